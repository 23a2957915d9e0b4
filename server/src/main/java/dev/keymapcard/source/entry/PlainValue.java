package dev.keymapcard.source.entry;

import dev.keymapcard.text.MappedText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Plain data from JSON or from Nix, so that one reader of entries serves both. */
public sealed interface PlainValue {

  /** Null, or a field that is not there. */
  enum Null implements PlainValue {
    VALUE
  }

  record Bool(boolean value, @Nullable Span span) implements PlainValue {}

  /** {@code source} is the text with the places of its pieces, in case it is code. */
  record Text(String value, @Nullable Span span, @Nullable MappedText source)
      implements PlainValue {
    public Text(String value, @Nullable Span span) {
      this(value, span, null);
    }
  }

  record Items(List<PlainValue> items, @Nullable Span span) implements PlainValue {}

  record Fields(Map<String, PlainValue> fields, @Nullable Span span) implements PlainValue {}

  /** A value of a type that no field takes, such as "a number". */
  record Other(String type, @Nullable Span span) implements PlainValue {}

  /** A value that depends on {@code name}; {@code sketch} is as much of its text as is known. */
  record Unknown(String name, String sketch, @Nullable Span span, @Nullable MappedText source)
      implements PlainValue {
    public Unknown(String name, String sketch, @Nullable Span span) {
      this(name, sketch, span, null);
    }
  }

  /** A value whose evaluation failed. */
  record Failed(String message, @Nullable Span span) implements PlainValue {}

  static PlainValue of(String text) {
    return new Text(text, null);
  }

  static PlainValue of(Map<String, PlainValue> fields) {
    return new Fields(fields, null);
  }

  /** A list with one string for each letter. */
  static PlainValue letters(String text) {
    return new Items(
        text.chars().mapToObj(letter -> of(Character.toString(letter))).toList(), null);
  }

  /** A text with more on both sides. What is no text stays as it is, to be reported. */
  default PlainValue between(String before, String after) {
    return this instanceof Text text ? of(before + text.value() + after) : this;
  }

  /** A text marked as Lua, in nixvim's way. */
  default PlainValue asLua() {
    return this instanceof Text ? of(Map.of("__raw", this)) : this;
  }

  default @Nullable Span span() {
    return null;
  }

  default @Nullable MappedText source() {
    return null;
  }

  default boolean isNull() {
    return this instanceof Null;
  }

  default boolean isTrue() {
    return this instanceof Bool bool && bool.value();
  }

  default String textOr(String fallback) {
    return this instanceof Text text ? text.value() : fallback;
  }

  /** A field of a set. What is unknown or failed has unknown or failed fields. */
  default PlainValue get(String name) {
    if (this instanceof Fields set) {
      return set.fields().getOrDefault(name, Null.VALUE);
    }
    return this instanceof Unknown || this instanceof Failed ? this : Null.VALUE;
  }

  default boolean has(String name) {
    return this instanceof Fields set && set.fields().containsKey(name);
  }

  /** The strings of a list, or the one string. */
  default List<String> texts() {
    List<String> texts = new ArrayList<>();
    for (PlainValue item : this instanceof Items list ? list.items() : List.of(this)) {
      if (item instanceof Text text) {
        texts.add(text.value());
      }
    }
    return texts;
  }

  default String typeName() {
    if (this instanceof Other other) {
      return other.type();
    }
    if (this instanceof Bool) {
      return "a Boolean";
    }
    if (this instanceof Text) {
      return "a string";
    }
    if (this instanceof Items) {
      return "a list";
    }
    return this instanceof Fields ? "a set" : "null";
  }
}
