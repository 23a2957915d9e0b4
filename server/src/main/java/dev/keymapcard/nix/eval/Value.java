package dev.keymapcard.nix.eval;

import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.text.Span;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A Nix value, or a promise of one. Strings, names and paths are bytes. */
public interface Value {
  /** The value itself, evaluated as far as its outermost form. */
  default Value force() {
    return this;
  }

  record Int(long value) implements Value {}

  record Real(double value) implements Value {}

  enum Bool implements Value {
    FALSE,
    TRUE;

    public static Bool of(boolean truth) {
      return truth ? TRUE : FALSE;
    }
  }

  enum Null implements Value {
    NULL
  }

  /**
   * A string.
   *
   * @param literal the literal that it is, if it was written out whole
   * @param ingredient for a string put together from others, a literal that was passed into it
   */
  record Str(
      String bytes, @Nullable Span literal, @Nullable Span ingredient, @Nullable Making making)
      implements Value {
    public Str(String bytes, @Nullable Span literal, @Nullable Span ingredient) {
      this(bytes, literal, ingredient, null);
    }

    public static Str made(String bytes, Making making) {
      return new Str(bytes, null, null, making);
    }

    public Str cut(int start, int end) {
      return made(bytes.substring(start, end), new Making.Cut(this, start));
    }

    public static Str of(String bytes) {
      return new Str(bytes, null, null);
    }

    public String text() {
      return Bytes.toText(bytes);
    }
  }

  /** An absolute, normalized path. */
  record FilePath(String bytes) implements Value {
    public static FilePath of(Path path) {
      return new FilePath(Bytes.of(path.toString()));
    }
  }

  /** The name of a forced value's type, as {@code builtins.typeOf} has it. */
  static String typeOf(Value value) {
    if (value instanceof Str) {
      return "string";
    }
    if (value instanceof Attrs) {
      return "set";
    }
    if (value instanceof Items) {
      return "list";
    }
    if (value instanceof Bool) {
      return "bool";
    }
    if (value instanceof Null) {
      return "null";
    }
    if (value instanceof Int) {
      return "int";
    }
    if (value instanceof Real) {
      return "float";
    }
    if (value instanceof FilePath) {
      return "path";
    }
    return value instanceof Unknown ? "unknown" : "lambda";
  }

  /** A forced value's type for a message, such as "a list". */
  static String describe(Value value) {
    return switch (typeOf(value)) {
      case "null" -> "null";
      case "int" -> "an integer";
      case "bool" -> "a Boolean";
      case "lambda" -> "a function";
      default -> "a " + typeOf(value);
    };
  }
}
