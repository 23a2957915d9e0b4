package dev.keymapcard.settings;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads and checks the options under "card" that rename, merge, order and hide. */
final class CardEditsReader {
  private final SettingsFile json;
  private final JsonNode card;

  CardEditsReader(SettingsFile json, JsonNode card) {
    this.json = json;
    this.card = card;
  }

  CardEdits read() {
    List<CardEdits.Move> moves = new ArrayList<>();
    for (Map.Entry<String, JsonNode> field : fields(CardEdits.RENAME, "{\"Old\": \"New\"}")) {
      String title = name(field.getValue(), "the new name of " + Wording.quote(field.getKey()));
      moves.add(new CardEdits.Move(CardEdits.RENAME, field.getKey(), title));
    }
    for (Map.Entry<String, JsonNode> field :
        fields(CardEdits.MERGE, "{\"Code\": [\"LSP\", \"Format\"]}")) {
      if (field.getKey().isBlank()) {
        throw json.invalid(field.getValue(), "a merged section needs a name");
      }
      for (String part :
          names(field.getValue(), "what is merged into " + Wording.quote(field.getKey()))) {
        moves.add(new CardEdits.Move(CardEdits.MERGE, part, field.getKey()));
      }
    }
    requireDistinct(moves.stream().map(CardEdits.Move::from).toList(), "\"rename\" and \"merge\"");
    List<String> order = optionalNames(CardEdits.ORDER);
    requireDistinct(order, Wording.quote(CardEdits.ORDER));
    return new CardEdits(moves, order, optionalNames(CardEdits.HIDE_SECTIONS), hiddenKeys());
  }

  private Set<Map.Entry<String, JsonNode>> fields(String option, String example) {
    if (card.hasNonNull(option) && !card.get(option).isObject()) {
      throw json.invalid(card, Wording.quote(option) + " must be an object, such as " + example);
    }
    return card.path(option).properties();
  }

  private List<String> optionalNames(String option) {
    return card.hasNonNull(option) ? names(card.get(option), Wording.quote(option)) : List.of();
  }

  private List<String> names(JsonNode list, String subject) {
    if (!list.isArray()) {
      throw json.invalid(list, subject + " must be a list of section names");
    }
    List<String> names = new ArrayList<>();
    for (JsonNode item : list) {
      names.add(name(item, "each item of " + subject));
    }
    return names;
  }

  private String name(JsonNode value, String subject) {
    if (!value.isTextual() || value.asText().isBlank()) {
      throw json.invalid(value, subject + " must be a string that is not blank");
    }
    return value.asText();
  }

  private void requireDistinct(List<String> names, String where) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name.strip().toLowerCase(Locale.ROOT))) {
        throw json.invalid(card, Wording.quote(name) + " is named twice in " + where);
      }
    }
  }

  private List<CardEdits.HiddenKey> hiddenKeys() {
    if (card.hasNonNull(CardEdits.HIDE_KEYS) && !card.get(CardEdits.HIDE_KEYS).isArray()) {
      throw json.invalid(card, "\"hideKeys\" must be a list");
    }
    List<CardEdits.HiddenKey> hidden = new ArrayList<>();
    for (JsonNode item : card.path(CardEdits.HIDE_KEYS)) {
      CardEdits.HiddenKey key =
          item.isTextual()
              ? new CardEdits.HiddenKey(item.asText(), false, Set.of())
              : detailed(item);
      if (key.text().isEmpty()) {
        throw json.invalid(item, "a key in \"hideKeys\" cannot be empty");
      }
      hidden.add(key);
    }
    return hidden;
  }

  private CardEdits.HiddenKey detailed(JsonNode item) {
    json.requireOptions(
        item, "an item of \"hideKeys\" that is no string", List.of("key", "prefix", "mode"));
    boolean isPrefix = item.has("prefix");
    if (isPrefix == item.has("key")) {
      throw json.invalid(item, "an item of \"hideKeys\" needs either \"key\" or \"prefix\"");
    }
    return new CardEdits.HiddenKey(
        json.text(item, isPrefix ? "prefix" : "key"),
        isPrefix,
        item.hasNonNull("mode") ? json.modes(item) : Set.of());
  }
}
