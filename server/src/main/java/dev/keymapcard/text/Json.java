package dev.keymapcard.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.Iterator;

/** Builds JSON trees and prints them, indented and safe for a terminal. */
public final class Json {
  private Json() {}

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  public static ArrayNode array() {
    return JsonNodeFactory.instance.arrayNode();
  }

  public static ArrayNode strings(Collection<String> texts) {
    ArrayNode array = array();
    for (String text : texts) {
      array.add(text);
    }
    return array;
  }

  public static String print(JsonNode node) {
    JsonWriter out = new JsonWriter();
    print(node, out);
    return out.finish();
  }

  public static String printOnOneLine(JsonNode node) {
    JsonWriter out = new JsonWriter("", "");
    print(node, out);
    return out.finish().strip();
  }

  private static void print(JsonNode node, JsonWriter out) {
    if (node.isTextual()) {
      out.text(node.asText());
    } else if (node.isObject()) {
      Iterator<String> names = node.fieldNames();
      out.open('{');
      for (JsonNode child : node) {
        print(child, out.name(names.next()));
      }
      out.close('}');
    } else if (!node.isArray()) {
      out.raw(node.asText());
    } else if (node.path(0).isValueNode()) {
      for (int i = 0; i < node.size(); i++) {
        print(node.get(i), out.raw(i == 0 ? "[" : ", "));
      }
      out.raw("]");
    } else {
      out.open('[');
      for (JsonNode child : node) {
        print(child, out.item());
      }
      out.close(']');
    }
  }
}
