package dev.keymapcard.settings;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.FileBytes;
import dev.keymapcard.system.Repository;
import dev.keymapcard.text.Decoding;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Wording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads and checks {@code .keymap-card.json}. */
final class SettingsReader {
  private static final int FORMAT_VERSION = 1;

  private final Path folder;
  private final SourceText source;
  private final SettingsFile json;

  private SettingsReader(Path folder, SourceText source) {
    this.folder = folder;
    this.source = source;
    this.json = new SettingsFile(source);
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
    JsonNode root = json.root();
    json.requireOptions(
        root, "the settings", List.of("source", "card", "accept", "version", "$schema"));
    if (root.has("version") && root.get("version").asInt() != FORMAT_VERSION) {
      throw json.invalid(
          root, "format version " + root.get("version").asText() + " needs a newer keymap-card");
    }
    Path module = root.hasNonNull("source") ? path(root, "source") : null;
    return new Settings(
        source.name(),
        source.path().orElseThrow(),
        module,
        root.hasNonNull("card") ? card(root.get("card")) : Map.of(),
        root.hasNonNull("card")
            ? new CardEditsReader(json, root.get("card")).read()
            : CardEdits.NONE,
        accepted(root));
  }

  private Map<CardOption, String> card(JsonNode card) {
    List<String> known = new ArrayList<>();
    for (CardOption option : CardOption.values()) {
      known.add(option.setting());
    }
    known.addAll(CardEdits.OPTIONS);
    json.requireOptions(card, "\"card\"", known);
    Map<CardOption, String> options = new EnumMap<>(CardOption.class);
    for (CardOption option : CardOption.values()) {
      JsonNode value = card.path(option.setting());
      if (value.isMissingNode() || value.isNull()) {
        continue;
      }
      String text =
          value.canConvertToExactIntegral()
              ? Long.toString(value.asLong())
              : value.isNumber() ? value.asText() : json.text(card, option.setting());
      if (!option.choices().isEmpty() && !option.choices().contains(text)) {
        throw json.invalid(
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
      throw json.invalid(root, "\"accept\" must be a list");
    }
    List<Settings.Acceptance> accepted = new ArrayList<>();
    for (JsonNode item : root.path("accept")) {
      if (item.isTextual()) {
        accepted.add(new Settings.Acceptance(item.asText(), null, Set.of()));
        continue;
      }
      json.requireOptions(
          item, "each item of \"accept\"", List.of("code", "key", "mode", "reason"));
      Keys keys = item.hasNonNull("key") ? KeyNotation.parse(json.text(item, "key")) : null;
      accepted.add(
          new Settings.Acceptance(
              json.text(item, "code"),
              keys,
              item.hasNonNull("mode") ? json.modes(item) : Set.of()));
    }
    return accepted;
  }

  private Path path(JsonNode object, String name) {
    String text = json.text(object, name);
    Path path = new Environment(folder, Map.of()).resolve(text);
    if (Settings.isFlakeReference(text) && !Files.exists(path)) {
      throw json.invalid(
          object.get(name),
          "a flake reference would run Nix, so it can only be given on the command line");
    }
    if (!Repository.around(folder, folder).allows(path)) {
      throw json.invalid(object.get(name), Wording.quote(text) + " lies outside the repository");
    }
    return path;
  }
}
