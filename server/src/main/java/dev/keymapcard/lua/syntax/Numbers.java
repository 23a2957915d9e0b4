package dev.keymapcard.lua.syntax;

import dev.keymapcard.text.LazyPattern;
import java.math.BigInteger;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;

/** Reads number literals. */
final class Numbers {
  private static final String EXPONENT = "[-+]?0*(?:\\d{1,6}|10[0-3]\\d{4})";
  private static final String BITS = "0b(?=[01])0*+[01]{0,64}";
  private static final LazyPattern DECIMAL =
      new LazyPattern("(?:\\d++\\.?\\d*+|\\.\\d++)(?:e" + EXPONENT + ")?");
  private static final LazyPattern HEX =
      new LazyPattern("0x(?:[\\da-f]++\\.?[\\da-f]*+|\\.[\\da-f]++)(?:p" + EXPONENT + ")?");
  private static final LazyPattern BINARY = new LazyPattern(BITS);
  private static final LazyPattern LONG =
      new LazyPattern("(?:0*(\\d{1,20})|0x0*[\\da-f]{1,16}|" + BITS + ")(?:ll|ull|llu)");

  private Numbers() {}

  static Exp read(String written, int start, int end) {
    if (isSmallInteger(written)) {
      return new Exp.Num(Integer.parseInt(written), start, end);
    }
    if (written.indexOf(LuaParser.GAP) >= 0) {
      return new Exp.Gap(start, end);
    }
    String text = written.toLowerCase(Locale.ROOT);
    OptionalDouble value = plain(text);
    if (value.isPresent()) {
      return new Exp.Num(value.getAsDouble(), start, end);
    }
    if (isLong(text)
        || (text.endsWith("i") && plain(text.substring(0, text.length() - 1)).isPresent())) {
      return new Exp.Boxed(written, start, end);
    }
    throw new Refusal("malformed number", start, end);
  }

  private static boolean isSmallInteger(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < '0' || c > '9') {
        return false;
      }
    }
    return text.length() <= 9;
  }

  private static OptionalDouble plain(String text) {
    if (DECIMAL.matcher(text).matches()) {
      return OptionalDouble.of(Double.parseDouble(text));
    }
    if (HEX.matcher(text).matches()) {
      return OptionalDouble.of(Double.parseDouble(text.contains("p") ? text : text + "p0"));
    }
    return BINARY.matcher(text).matches()
        ? OptionalDouble.of(new BigInteger(text.substring(2), 2).doubleValue())
        : OptionalDouble.empty();
  }

  private static boolean isLong(String text) {
    Matcher number = LONG.matcher(text);
    return number.matches()
        && (number.group(1) == null || new BigInteger(number.group(1)).bitLength() <= 64);
  }
}
