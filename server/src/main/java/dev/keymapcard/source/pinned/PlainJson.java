package dev.keymapcard.source.pinned;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Nix values as JSON and back. What is not plain data is {@code {"?": cause}}. */
final class PlainJson {
  static final String UNKNOWN = "?";
  private static final int MAX_WIDTH = 300;

  private PlainJson() {}

  static JsonNode of(Value lazy, int depth) {
    Value value = lazy.force();
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (value instanceof Value.Str string) {
      return nodes.textNode(string.text());
    }
    if (value instanceof Value.Bool) {
      return nodes.booleanNode(value == Value.Bool.TRUE);
    }
    if (value instanceof Value.Int number) {
      return nodes.numberNode(number.value());
    }
    if (value instanceof Items list
        && depth > 0
        && list.doubt() == null
        && list.slots().size() <= MAX_WIDTH) {
      ArrayNode items = Json.array();
      for (Slot item : list.slots()) {
        items.add(of(item.value(), depth - 1));
      }
      return items;
    }
    if (value instanceof Attrs set
        && depth > 0
        && set.rest() == null
        && set.slots().size() <= MAX_WIDTH) {
      ObjectNode fields = Json.object();
      for (Map.Entry<String, Slot> field : set.slots().entrySet()) {
        fields.set(
            Bytes.toText(field.getKey()), of(field.getValue().valueOr(Value.Null.NULL), depth - 1));
      }
      return fields;
    }
    return value == Value.Null.NULL
        ? nodes.nullNode()
        : unknown(value instanceof Unknown cause ? cause.cause() : Value.describe(value));
  }

  static JsonNode unknown(String cause) {
    return Json.object().put(UNKNOWN, cause);
  }

  /** Each string and name in it carries {@code mark}. */
  static Value toValue(JsonNode json, @Nullable Span mark) {
    if (json.isTextual()) {
      return new Value.Str(Bytes.of(json.asText()), mark, null);
    }
    if (json.isArray()) {
      List<Value> items = new ArrayList<>();
      json.forEach(item -> items.add(toValue(item, mark)));
      return Items.of(items);
    }
    if (json.has(UNKNOWN)) {
      return Unknown.opaque(json.path(UNKNOWN).asText());
    }
    if (json.isObject()) {
      NavigableMap<String, Slot> slots = new TreeMap<>();
      for (Map.Entry<String, JsonNode> field : json.properties()) {
        slots.put(
            Bytes.of(field.getKey()),
            new Slot(toValue(field.getValue(), mark), null, mark, null, false));
      }
      return new Attrs(slots, null);
    }
    return json.isBoolean()
        ? Value.Bool.of(json.asBoolean())
        : json.isNumber() ? new Value.Int(json.asLong()) : Value.Null.NULL;
  }
}
