package dev.keymapcard.lua.eval;

import dev.keymapcard.text.MappedText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.regex.Pattern;

/** Values as text. */
public final class Texts {
  static final int MAX_LENGTH = 200_000;
  private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

  private Texts() {}

  static boolean isName(String text) {
    return NAME.matcher(text).matches();
  }

  static boolean isScalar(Value value) {
    return value.isNil()
        || value instanceof Value.Bool
        || value instanceof Value.Num
        || value.string().isPresent();
  }

  public static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }

  /** A value as it might be written, for names and messages. */
  public static String sketch(Value value) {
    if (value instanceof Unknown unknown) {
      return unknown.name();
    }
    if (value instanceof Value.Str str) {
      return quoted(str.text().replace(MappedText.GAP, '…'));
    }
    if (value instanceof Table) {
      return "{…}";
    }
    return isScalar(value) ? tostring(value).text().replace(MappedText.GAP, '…') : "…";
  }

  /** As Lua's {@code tostring}, with a gap for what is not known. */
  public static Value.Str tostring(Value value) {
    if (value instanceof Value.Str str) {
      return str;
    }
    if (value.isNil() || value instanceof Value.Bool) {
      return Value.of(value.isNil() ? "nil" : String.valueOf(value == Value.Bool.TRUE));
    }
    double number = value instanceof Value.Num num ? num.value() : Double.NaN;
    if (number == Math.rint(number) && Math.abs(number) < 1e14) {
      return Value.of(Long.toString((long) number));
    }
    if (Math.abs(number) >= 1e-4 && Math.abs(number) < 1e14) {
      return Value.of(
          new BigDecimal(number).round(new MathContext(14)).stripTrailingZeros().toPlainString());
    }
    return gap(value instanceof Value.Num ? Unknown.opaque("a number") : Unknown.behind(value));
  }

  static Value.Str gap(Unknown cause) {
    return new Value.Str(String.valueOf(MappedText.GAP), null, false, cause);
  }

  /** The parts, one after another. Only strings and numbers have a text here. */
  public static Value.Str joined(List<Value> parts) {
    StringBuilder text = new StringBuilder();
    Place anchor = null;
    Unknown cause = null;
    for (Value part : parts) {
      Value.Str str =
          part instanceof Value.Str || part instanceof Value.Num
              ? tostring(part)
              : gap(Unknown.behind(part));
      text.append(str.text());
      if (text.length() > MAX_LENGTH) {
        return gap(Unknown.opaque("a very long string"));
      }
      cause = cause == null ? str.cause() : cause;
      // In "<C-" .. key .. ">", it is the key that tells one result from another.
      if (str.anchor() != null && (anchor == null || !str.text().equals(">"))) {
        anchor = str.anchor();
      }
    }
    return new Value.Str(text.toString(), anchor, false, cause);
  }

  /** Another text that was made from a known string. */
  static Value.Str madeFrom(Value source, String text) {
    return new Value.Str(text, source instanceof Value.Str str ? str.anchor() : null, false, null);
  }
}
