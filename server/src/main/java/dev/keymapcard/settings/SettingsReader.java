package dev.keymapcard.settings;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.FileBytes;
import dev.keymapcard.system.Repository;
import dev.keymapcard.text.Decoding;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.JsonDocument;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Wording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads and checks {@code .keymap-card.json}. */
final class SettingsReader {
  private static final int FORMAT_VERSION = 1;

  private final Path folder;
  private final SourceText source;
  private final JsonDocument document;

  private SettingsReader(Path folder, SourceText source) {
    this.folder = folder;
    this.source = source;
    this.document = new JsonDocument(source);
  }

  static Settings read(Path file, Environment environment) {
    String name = environment.display(file);
    Path folder = requireNonNull(file.getParent());
    if (!Repository.around(folder, folder).allows(file)) {
      throw new Failure(name + " is a link that leads out of the repository");
    }
    return new SettingsReader(
            folder, new SourceText(name, file, Decoding.decode(FileBytes.read(file, name), name)))
        .read();
  }

  private Settings read() {
    JsonNode root = document.root();
    requireOptions(root, "the settings", List.of("source", "card", "accept", "version", "$schema"));
    if (root.has("version") && root.get("version").asInt() != FORMAT_VERSION) {
      throw invalid(
          root, "format version " + root.get("version").asText() + " needs a newer keymap-card");
    }
    Path module = root.hasNonNull("source") ? path(root, "source") : null;
    return new Settings(
        source.name(),
        source.path().orElseThrow(),
        module,
        root.hasNonNull("card") ? card(root.get("card")) : Map.of(),
        accepted(root));
  }

  private Map<CardOption, String> card(JsonNode card) {
    requireOptions(
        card, "\"card\"", Arrays.stream(CardOption.values()).map(CardOption::setting).toList());
    Map<CardOption, String> options = new EnumMap<>(CardOption.class);
    for (CardOption option : CardOption.values()) {
      JsonNode value = card.path(option.setting());
      if (value.isMissingNode() || value.isNull()) {
        continue;
      }
      String text =
          value.canConvertToExactIntegral()
              ? Long.toString(value.asLong())
              : value.isNumber() ? value.asText() : text(card, option.setting());
      if (!option.choices().isEmpty() && !option.choices().contains(text)) {
        throw invalid(
            card,
            Wording.quote(option.setting())
                + " must be "
                + Wording.list(option.choices(), "or")
                + ", not "
                + Wording.quote(text));
      }
      options.put(
          option, option == CardOption.TEMPLATE ? path(card, option.setting()).toString() : text);
    }
    return options;
  }

  private List<Settings.Acceptance> accepted(JsonNode root) {
    if (root.hasNonNull("accept") && !root.get("accept").isArray()) {
      throw invalid(root, "\"accept\" must be a list");
    }
    List<Settings.Acceptance> accepted = new ArrayList<>();
    for (JsonNode item : root.path("accept")) {
      if (item.isTextual()) {
        accepted.add(new Settings.Acceptance(item.asText(), null, Set.of()));
        continue;
      }
      requireOptions(item, "each item of \"accept\"", List.of("code", "key", "mode", "reason"));
      Keys keys = item.hasNonNull("key") ? KeyNotation.parse(text(item, "key")) : null;
      accepted.add(
          new Settings.Acceptance(
              text(item, "code"), keys, item.hasNonNull("mode") ? modes(item) : Set.of()));
    }
    return accepted;
  }

  private Set<Mode> modes(JsonNode item) {
    Set<Mode> modes = EnumSet.noneOf(Mode.class);
    JsonNode given = item.get("mode");
    for (JsonNode name : given.isArray() ? given : Json.array().add(given)) {
      if (!name.isTextual() || Mode.named(name.asText()).isEmpty()) {
        throw invalid(item, Wording.quote(name.asText()) + " is not a mode");
      }
      modes.addAll(Mode.named(name.asText()));
    }
    return modes;
  }

  private Path path(JsonNode object, String name) {
    String text = text(object, name);
    Path path = new Environment(folder, Map.of()).resolve(text);
    if (Settings.isFlakeReference(text) && !Files.exists(path)) {
      throw invalid(
          object.get(name),
          "a flake reference would run Nix, so it can only be given on the command line");
    }
    if (!Repository.around(folder, folder).allows(path)) {
      throw invalid(object.get(name), Wording.quote(text) + " lies outside the repository");
    }
    return path;
  }

  private String text(JsonNode object, String name) {
    if (!object.path(name).isTextual()) {
      throw invalid(object, Wording.quote(name) + " must be a string");
    }
    return object.get(name).asText();
  }

  private void requireOptions(JsonNode object, String subject, List<String> known) {
    if (!object.isObject()) {
      throw invalid(object, subject + " must be an object");
    }
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      if (!known.contains(field.getKey())) {
        String advice =
            Wording.closest(field.getKey(), known)
                .map(name -> "did you mean " + Wording.quote(name) + "?")
                .orElse("the options here are " + Wording.list(known, "and"));
        JsonNode at = document.spanOf(field.getValue()).isPresent() ? field.getValue() : object;
        throw invalid(at, "unknown option " + Wording.quote(field.getKey()) + "; " + advice);
      }
    }
  }

  private Failure invalid(JsonNode at, String message) {
    return new Failure(
        document.spanOf(at).map(span -> span.location().toString()).orElse(source.name())
            + ": "
            + message);
  }
}
