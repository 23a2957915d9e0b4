package dev.keymapcard.text;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.Collection;
import java.util.HexFormat;

/** Writes JSON piece by piece, indented and safe for a terminal. */
public final class JsonWriter {
  private final StringBuilder out = new StringBuilder();

  /** A line break, and the indent of the members of what is open. */
  private String newline;

  private final String step;

  private boolean isEmpty = true;

  public JsonWriter() {
    this("\n", "  ");
  }

  JsonWriter(String newline, String step) {
    this.newline = newline;
    this.step = step;
  }

  public JsonWriter open(char bracket) {
    out.append(bracket);
    newline = newline.concat(step);
    isEmpty = true;
    return this;
  }

  public JsonWriter close(char bracket) {
    newline = newline.substring(0, newline.length() - step.length());
    if (!isEmpty) {
      out.append(newline);
    }
    out.append(bracket);
    isEmpty = false;
    return this;
  }

  /** Starts the next member of an array. */
  public JsonWriter item() {
    if (!isEmpty) {
      out.append(',');
    }
    out.append(newline);
    isEmpty = false;
    return this;
  }

  /** Starts the next member of an object. */
  public JsonWriter name(String name) {
    item().text(name).out.append(": ");
    return this;
  }

  /** As {@link #name}, for one of our own names, in which nothing needs escaping. */
  public JsonWriter field(String name) {
    item().out.append('"').append(name).append("\": ");
    return this;
  }

  /** Writes something that is JSON already. */
  JsonWriter raw(String json) {
    out.append(json);
    return this;
  }

  public JsonWriter flag(boolean value) {
    return raw(value ? "true" : "false");
  }

  public JsonWriter number(int value) {
    out.append(value);
    return this;
  }

  /** Writes an array on one line. */
  public JsonWriter texts(Collection<String> texts) {
    String separator = "";
    out.append('[');
    for (String text : texts) {
      raw(separator).text(text);
      separator = ", ";
    }
    return raw("]");
  }

  public JsonWriter text(String text) {
    out.append('"').append(isPlain(text) ? text : escaped(text)).append('"');
    return this;
  }

  private static boolean isPlain(String text) {
    // Until this is compiled, a copy costs less than a call for each character.
    char[] chars = text.toCharArray();
    for (char c : chars) {
      if (c < ' ' || c >= 0x7F || c == '"' || c == '#' || c == '\\') {
        return false;
      }
    }
    return true;
  }

  private static String escaped(String text) {
    StringBuilder escaped = new StringBuilder();
    for (char c : JsonStringEncoder.getInstance().quoteAsString(text)) {
      if (c >= 0x7F && Display.isControl(c)) {
        escaped.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        escaped.append(c);
      }
    }
    // A CI runner would take "##[" for a command.
    return escaped.toString().replace("##[", "#\\u0023[");
  }

  /** Ends the last line, and returns all that was written. */
  public String finish() {
    return out.append('\n').toString();
  }
}
