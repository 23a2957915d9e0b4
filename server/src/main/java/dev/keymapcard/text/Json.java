package dev.keymapcard.text;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.HexFormat;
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
    StringBuilder out = new StringBuilder();
    print(node, "\n", out);
    // Outside strings there is no "#"; inside one, a CI runner would take "##[" for a command.
    return out.append('\n').toString().replace("##[", "#\\u0023[");
  }

  private static void print(JsonNode node, String newline, StringBuilder out) {
    if (node.isTextual()) {
      quote(node.asText(), out);
      return;
    }
    if (!node.isContainerNode()) {
      out.append(node.asText());
      return;
    }
    boolean inline = node.isEmpty() || (node.isArray() && node.get(0).isValueNode());
    String inner = newline + "  ";
    String separator = inline ? "" : inner;
    String later = inline ? ", " : "," + inner;
    Iterator<String> names = node.fieldNames();
    out.append(node.isArray() ? '[' : '{');
    for (JsonNode child : node) {
      out.append(separator);
      if (node.isObject()) {
        quote(names.next(), out);
        out.append(": ");
      }
      print(child, inner, out);
      separator = later;
    }
    out.append(inline ? "" : newline).append(node.isArray() ? ']' : '}');
  }

  private static void quote(String text, StringBuilder out) {
    out.append('"');
    for (char c : JsonStringEncoder.getInstance().quoteAsString(text)) {
      if (c >= 0x7F && Display.isControl(c)) {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }
}
