package dev.keymapcard.source.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.EntrySyntax;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Hint;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keymap.Sections;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.source.entry.Entries;
import dev.keymapcard.source.entry.EntryForm;
import dev.keymapcard.source.entry.EntryReader;
import dev.keymapcard.source.entry.EntrySite;
import dev.keymapcard.source.entry.PlainValue;
import dev.keymapcard.source.framework.Frameworks;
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
import java.util.Optional;
import java.util.Set;

/** Reads keymaps from JSON: an object of sections, or one flat nvf or nixvim list. */
public final class JsonSource {
  private final SourceText source;
  private final JsonDocument document;
  private final List<Keymap> keymaps = new ArrayList<>();
  private final List<Declarations.Section> sections = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();

  private JsonSource(SourceText source) {
    this.source = source;
    this.document = new JsonDocument(source);
  }

  public static Declarations read(SourceText source) {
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
              + reader.plain(root).typeName());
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
                label + " must be a list of keymaps, not " + plain(list).typeName(),
                null,
                Origin.at(at),
                at));
        continue;
      }
      boolean arranged = list.path(0).path("arranged").asBoolean();
      sections.add(new Declarations.Section(section.getKey(), null, null, false, arranged));
      for (int i = 0; i < list.size(); i++) {
        PlainValue entry = plain(list.get(i));
        EntryForm form = Frameworks.formOf(entry);
        readEntry(
            entry,
            hintOf(list.get(i)),
            site(
                list.get(i), list, form, section.getKey(), label + ", entry " + (i + 1), Set.of()));
      }
    }
  }

  private void readFlatList(JsonNode list) {
    List<PlainValue> entries = ((PlainValue.Items) plain(list)).items();
    Optional<EntryForm> form = Frameworks.formOf(entries);
    // The frameworks disagree on the default of "silent", so a list that fits both has none.
    Set<Field> unknown = form.isPresent() ? Set.of() : Set.of(Field.SILENT);
    String section = source.path().map(path -> Sections.ofFile(path.toString())).orElse("Keymaps");
    for (int i = 0; i < entries.size(); i++) {
      PlainValue entry = entries.get(i);
      readEntry(
          entry,
          Hint.NONE,
          site(
              list.get(i),
              list,
              Frameworks.formOf(entry, form),
              section,
              "entry " + (i + 1),
              unknown));
    }
  }

  private void readEntry(PlainValue entry, Hint hint, EntrySite site) {
    Entries read = EntryReader.read(entry, site);
    read.keymaps().forEach(keymap -> keymaps.add(hint.on(keymap)));
    problems.addAll(read.problems());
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
    String option = text(entry, "option", form.mainOption());
    EntrySyntax syntax =
        entry.path("script").asBoolean() ? EntrySyntax.SCRIPT : Frameworks.syntaxOf(option);
    Route route = new Route(option, scope, text(entry, "event", ""), syntax, makerOf(entry));
    Guard guard =
        entry.path("conditional").asBoolean()
            ? new Guard(
                List.of(new Guard.Condition(text(entry, "guard", "a condition"), entry, false)))
            : Guard.NONE;
    Set<Field> unknown = EnumSet.noneOf(Field.class);
    unknown.addAll(untrusted);
    for (String name : plain(entry.path("unknown")).texts()) {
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
            Set.copyOf(plain(entry.path("ignore")).texts()));
    // An export is in the card's order.
    return new EntrySite(
        form,
        exported ? route.inSequence("") : route,
        section,
        guard,
        origin,
        label + ": ",
        unknown);
  }

  private static Hint hintOf(JsonNode entry) {
    JsonNode given = entry.path("whichKey");
    return new Hint(text(given, "desc", ""), given.path("hidden").asBoolean());
  }

  private static Maker makerOf(JsonNode entry) {
    Maker.Owner owner = Maker.Owner.USER;
    for (Maker.Owner candidate : Maker.Owner.values()) {
      if (candidate.label().equals(entry.path("owner").asText())) {
        owner = candidate;
      }
    }
    String keyOption = text(entry, "keyOption", "");
    return new Maker(owner, owner == Maker.Owner.FRAMEWORK || !keyOption.isEmpty(), keyOption);
  }

  private static String text(JsonNode object, String name, String fallback) {
    return object.path(name).isTextual() ? object.path(name).asText() : fallback;
  }

  private Span spanOr(JsonNode node, JsonNode parent) {
    return document.spanOf(node).orElse(document.spanOf(parent).orElseThrow());
  }

  private PlainValue plain(JsonNode node) {
    Span span = document.spanOf(node).orElse(null);
    if (node.isTextual()) {
      return new PlainValue.Text(node.asText(), span);
    }
    if (node.isBoolean()) {
      return new PlainValue.Bool(node.asBoolean(), null);
    }
    if (node.isArray()) {
      List<PlainValue> items = new ArrayList<>();
      for (JsonNode item : node) {
        items.add(plain(item));
      }
      return new PlainValue.Items(items, span);
    }
    if (node.isObject()) {
      Map<String, PlainValue> fields = new HashMap<>();
      for (Map.Entry<String, JsonNode> field : node.properties()) {
        fields.put(field.getKey(), plain(field.getValue()));
      }
      return new PlainValue.Fields(fields, span);
    }
    return node.isNumber() ? new PlainValue.Other("a number", null) : PlainValue.Null.VALUE;
  }
}
