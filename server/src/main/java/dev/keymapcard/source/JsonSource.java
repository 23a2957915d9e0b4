package dev.keymapcard.source;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keymap.Sections;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.JsonDocument;
import dev.keymapcard.text.Location;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads keymaps from JSON: an object of sections, or one flat nvf or nixvim list. */
final class JsonSource {
  private final SourceText source;
  private final JsonDocument document;
  private final List<Keymap> keymaps = new ArrayList<>();
  private final List<Declarations.Section> sections = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();

  private JsonSource(SourceText source) {
    this.source = source;
    this.document = new JsonDocument(source);
  }

  static Declarations read(SourceText source) {
    JsonSource reader = new JsonSource(source);
    JsonNode root = reader.document.root();
    if (root.isTextual() && root.asText().stripLeading().matches("(?s)[\\[{].*")) {
      // "nix eval --json" of a builtins.toJSON result is JSON inside a string.
      return read(new SourceText(source.name(), null, root.asText()));
    }
    int entries = root.isArray() ? root.size() : 0;
    for (JsonNode section : root.isObject() ? root : Json.array()) {
      entries += Math.max(1, section.size());
    }
    Declarations.requireCount(source.name(), entries);
    if (root.isArray()) {
      reader.readFlatList(root);
    } else if (root.isObject()) {
      reader.readSections(root);
    } else {
      throw new Failure(
          source.name()
              + ": expected an object of sections or a list of keymaps, not "
              + reader.datum(root).typeName());
    }
    return new Declarations(
        source.name(),
        reader.keymaps,
        reader.sections,
        Leaders.UNKNOWN,
        List.of(),
        Map.of(),
        reader.problems);
  }

  private void readSections(JsonNode root) {
    for (Map.Entry<String, JsonNode> section : root.properties()) {
      String label = "section " + Wording.quote(section.getKey());
      JsonNode list = section.getValue();
      if (!list.isArray()) {
        Span at = spanOr(list, root);
        problems.add(
            new Problem(
                Problem.Kind.INVALID_ENTRY,
                Problem.Cost.KEYMAPS,
                label + " must be a list of keymaps, not " + datum(list).typeName(),
                null,
                Origin.at(at),
                at));
        continue;
      }
      sections.add(new Declarations.Section(section.getKey(), null, null));
      for (int i = 0; i < list.size(); i++) {
        Datum entry = datum(list.get(i));
        EntryForm form = EntryForm.looksLikeNixvim(entry) ? EntryForm.NIXVIM : EntryForm.NVF;
        readEntry(
            entry,
            site(
                list.get(i), list, form, section.getKey(), label + ", entry " + (i + 1), Set.of()));
      }
    }
  }

  private void readFlatList(JsonNode list) {
    List<Datum> entries = ((Datum.Items) datum(list)).items();
    boolean nvf = false;
    boolean nixvim = false;
    boolean modeLeftOut = false;
    for (Datum entry : entries) {
      nvf |= EntryForm.looksLikeNvf(entry);
      nixvim |= EntryForm.looksLikeNixvim(entry);
      modeLeftOut |= !entry.has("mode");
    }
    nixvim |= modeLeftOut && !nvf;
    // The frameworks disagree on the default of "silent", so a list that fits both has none.
    Set<Field> unknown = nvf || nixvim ? Set.of() : Set.of(Field.SILENT);
    String section = source.path().map(path -> Sections.ofFile(path.toString())).orElse("Keymaps");
    for (int i = 0; i < entries.size(); i++) {
      Datum entry = entries.get(i);
      boolean asNixvim =
          EntryForm.looksLikeNixvim(entry) || (nixvim && !EntryForm.looksLikeNvf(entry));
      readEntry(
          entry,
          site(
              list.get(i),
              list,
              asNixvim ? EntryForm.NIXVIM : EntryForm.NVF,
              section,
              "entry " + (i + 1),
              unknown));
    }
  }

  private void readEntry(Datum entry, EntrySite site) {
    EntryReader.read(entry, site, problems).ifPresent(keymaps::add);
  }

  /** Takes in the fields that {@link JsonExport} adds, so that an export reads back whole. */
  private EntrySite site(
      JsonNode entry,
      JsonNode list,
      EntryForm form,
      String section,
      String label,
      Set<Field> untrusted) {
    Span span = spanOr(entry, list);
    Route.Scope scope = Route.Scope.GLOBAL;
    for (Route.Scope candidate : Route.Scope.values()) {
      if (candidate.label().equals(entry.path("scope").asText())) {
        scope = candidate;
      }
    }
    Route route =
        new Route(
            text(entry, "option", form.isNvf() ? "vim.keymaps" : "keymaps"),
            scope,
            text(entry, "event", ""));
    Guard guard =
        entry.path("conditional").asBoolean()
            ? new Guard(
                List.of(new Guard.Condition(text(entry, "guard", "a condition"), entry, false)))
            : Guard.NONE;
    Set<Field> unknown = EnumSet.noneOf(Field.class);
    unknown.addAll(untrusted);
    for (String name : datum(entry.path("unknown")).texts()) {
      Arrays.stream(Field.values())
          .filter(field -> field.label().equals(name))
          .forEach(unknown::add);
    }
    JsonNode place = entry.path("source");
    boolean exported = place.path("file").isTextual() && place.path("line").asInt() > 0;
    Location location =
        exported
            ? new Location(
                place.path("file").asText(),
                place.path("line").asInt(),
                Math.max(1, place.path("column").asInt()))
            : span.location();
    Origin origin =
        new Origin(
            location,
            exported ? null : span,
            Map.of(),
            Set.copyOf(datum(entry.path("ignore")).texts()));
    return new EntrySite(form, route, section, guard, origin, label + ": ", unknown);
  }

  private static String text(JsonNode object, String name, String fallback) {
    return object.path(name).isTextual() ? object.path(name).asText() : fallback;
  }

  private Span spanOr(JsonNode node, JsonNode parent) {
    return document.spanOf(node).orElse(document.spanOf(parent).orElseThrow());
  }

  private Datum datum(JsonNode node) {
    Span span = document.spanOf(node).orElse(null);
    if (node.isTextual()) {
      return new Datum.Text(node.asText(), span);
    }
    if (node.isBoolean()) {
      return new Datum.Bool(node.asBoolean(), null);
    }
    if (node.isArray()) {
      List<Datum> items = new ArrayList<>();
      for (JsonNode item : node) {
        items.add(datum(item));
      }
      return new Datum.Items(items, span);
    }
    if (node.isObject()) {
      Map<String, Datum> fields = new HashMap<>();
      for (Map.Entry<String, JsonNode> field : node.properties()) {
        fields.put(field.getKey(), datum(field.getValue()));
      }
      return new Datum.Fields(fields, span);
    }
    return node.isNumber() ? new Datum.Other("a number", null) : Datum.Null.VALUE;
  }
}
