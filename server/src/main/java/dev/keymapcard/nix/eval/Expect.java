package dev.keymapcard.nix.eval;

import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.text.Wording;

/** Forces a value to a type, or abandons the operation that needed it. */
public final class Expect {
  private Expect() {}

  public static Value known(Value lazy) {
    Value value = lazy.force();
    if (value instanceof Unknown unknown) {
      throw new Stuck(unknown.derived());
    }
    return value;
  }

  public static String string(Value lazy) {
    if (lazy.force() instanceof Value.Str string) {
      return string.bytes();
    }
    throw Stuck.expected("a string", lazy.force());
  }

  public static long integer(Value lazy) {
    if (lazy.force() instanceof Value.Int number) {
      return number.value();
    }
    throw Stuck.expected("an integer", lazy.force());
  }

  public static double number(Value lazy) {
    if (lazy.force() instanceof Value.Int number) {
      return (double) number.value();
    }
    if (lazy.force() instanceof Value.Real number) {
      return number.value();
    }
    throw Stuck.expected("a number", lazy.force());
  }

  public static boolean truth(Value lazy) {
    if (lazy.force() instanceof Value.Bool truth) {
      return truth == Value.Bool.TRUE;
    }
    throw Stuck.expected("a Boolean", lazy.force());
  }

  /** A Boolean, or an unknown value that is no error. */
  public static Value condition(Value lazy) {
    Value value = lazy.force();
    return value instanceof Unknown unknown && !unknown.failed()
        ? unknown
        : Value.Bool.of(truth(value));
  }

  public static Value attribute(Attrs set, String name) {
    if (set.has(name) == Value.Bool.FALSE) {
      throw new Stuck(missing(set, name));
    }
    return set.get(
        name,
        new Unknown(Unknown.Kind.THROWN, "attribute '" + Bytes.toText(name) + "' is missing"));
  }

  static Unknown missing(Attrs set, String name) {
    return Unknown.error(
        "attribute '"
            + Wording.excerpt(Bytes.toText(name))
            + "' is missing"
            + (set.slots().size() > 500
                ? ""
                : Wording.didYouMean(Wording.excerpt(name), set.slots().keySet())));
  }
}
