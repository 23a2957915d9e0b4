package dev.keymapcard.settings;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.JsonDocument;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Wording;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The JSON of a settings file, with checks of shape whose errors say where. */
final class SettingsFile {
  private final SourceText source;
  private final JsonDocument document;

  SettingsFile(SourceText source) {
    this.source = source;
    this.document = new JsonDocument(source);
  }

  JsonNode root() {
    return document.root();
  }

  Set<Mode> modes(JsonNode item) {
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

  String text(JsonNode object, String name) {
    if (!object.path(name).isTextual()) {
      throw invalid(object, Wording.quote(name) + " must be a string");
    }
    return object.get(name).asText();
  }

  void requireOptions(JsonNode object, String subject, List<String> known) {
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

  Failure invalid(JsonNode at, String message) {
    return new Failure(
        document.spanOf(at).map(span -> span.location().toString()).orElse(source.name())
            + ": "
            + message);
  }
}
