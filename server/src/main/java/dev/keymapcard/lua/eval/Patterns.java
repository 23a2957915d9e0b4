package dev.keymapcard.lua.eval;

import static dev.keymapcard.lua.eval.Value.Nil.NIL;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * Lua's patterns, as regular expressions. Those with {@code %b}, {@code %f} or {@code ()} are
 * unknown.
 */
final class Patterns {
  private static final int MAX_PATTERN = 200;
  private static final Map<Character, String> CLASSES =
      Map.of(
          'a', "Alpha", 'c', "Cntrl", 'd', "Digit", 'g', "Graph", 'l', "Lower", 'p', "Punct", 's',
          "Space", 'u', "Upper", 'w', "Alnum", 'x', "XDigit");

  /** A text that charges for each look, so that backtracking cannot go on for ever. */
  private record Metered(String text, Budget budget) implements CharSequence {
    @Override
    public int length() {
      return text.length();
    }

    @Override
    public char charAt(int index) {
      budget.spend(1);
      return text.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  private Patterns() {}

  static List<Value> find(Arguments given) {
    boolean plain = given.get(3) == Value.Bool.TRUE;
    Matcher matcher = matcher(given, plain ? Pattern.quote(given.ascii(1)) : regex(given.ascii(1)));
    if (!findFrom(matcher, given)) {
      return List.of(NIL);
    }
    List<Value> results =
        new ArrayList<>(List.of(Value.of(matcher.start() + 1), Value.of(matcher.end())));
    results.addAll(matcher.groupCount() == 0 ? List.of() : captures(given, matcher));
    return results;
  }

  static List<Value> match(Arguments given) {
    Matcher matcher = matcher(given, regex(given.ascii(1)));
    return findFrom(matcher, given) ? captures(given, matcher) : List.of(NIL);
  }

  static Value gmatch(Arguments given) {
    Matcher matcher = matcher(given, regex(given.ascii(1)));
    List<List<Value>> rows = new ArrayList<>();
    while (matcher.find()) {
      rows.add(captures(given, matcher));
    }
    return new Value.Rows(rows);
  }

  static List<Value> gsub(Arguments given) {
    Matcher matcher = matcher(given, regex(given.ascii(1)));
    String text = given.text(0);
    List<Value> parts = new ArrayList<>(List.of(Texts.madeFrom(given.get(0), "")));
    int done = 0;
    int count = 0;
    for (; count < given.integer(3, Integer.MAX_VALUE) && matcher.find(); count++) {
      parts.add(Value.of(text.substring(done, matcher.start())));
      parts.add(replacement(given, matcher));
      done = matcher.end();
    }
    parts.add(Value.of(text.substring(done)));
    return List.of(Texts.joined(parts), Value.of(count));
  }

  private static Value replacement(Arguments given, Matcher matcher) {
    List<Value> captures = captures(given, matcher);
    Value how = given.get(2);
    if (!(how instanceof Value.Str)) {
      Value value =
          how instanceof Table
              ? given.lua().index(how, captures.get(0))
              : Value.at(given.lua().call(how, captures), 0);
      return value.isNil() || value == Value.Bool.FALSE ? Value.of(matcher.group()) : value;
    }
    String template = given.text(2);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < template.length(); i++) {
      boolean escaped = template.charAt(i) == '%' && i + 1 < template.length();
      char c = template.charAt(escaped ? ++i : i);
      if (escaped && c >= '0' && c <= '9') {
        text.append(
            c == '0' ? matcher.group() : Texts.tostring(Value.at(captures, c - '1')).text());
        Arguments.require(text.length() <= Texts.MAX_LENGTH);
      } else {
        text.append(c);
      }
    }
    given.lua().budget().spend(text.length());
    return Value.of(text.toString());
  }

  private static boolean findFrom(Matcher matcher, Arguments given) {
    int length = given.text(0).length();
    int from = given.integer(2, 1);
    int start = Math.min(length, Math.max(0, from < 0 ? length + from : from - 1));
    return matcher.region(start, length).find();
  }

  private static List<Value> captures(Arguments given, Matcher matcher) {
    List<Value> captures = new ArrayList<>();
    for (int i = Math.min(1, matcher.groupCount()); i <= matcher.groupCount(); i++) {
      captures.add(Texts.madeFrom(given.get(0), Objects.requireNonNullElse(matcher.group(i), "")));
    }
    return captures;
  }

  private static Matcher matcher(Arguments given, String regex) {
    try {
      return Pattern.compile(regex, Pattern.DOTALL)
          .matcher(new Metered(given.ascii(0), given.lua().budget()));
    } catch (PatternSyntaxException malformed) {
      throw new Arguments.NotConstant();
    }
  }

  private static String regex(String pattern) {
    Arguments.require(pattern.length() <= MAX_PATTERN);
    StringBuilder regex = new StringBuilder();
    boolean repeatable = false;
    int setStart = -1;
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      boolean item = true;
      if (c == '%') {
        Arguments.require(++i < pattern.length());
        regex.append(escaped(pattern.charAt(i)));
      } else if (setStart >= 0) {
        boolean closes = c == ']' && i > setStart;
        regex.append(closes || c == '-' ? String.valueOf(c) : literal(c));
        setStart = closes ? -1 : setStart;
      } else if (c == '[') {
        boolean negated = pattern.startsWith("[^", i);
        regex.append(negated ? "[^" : "[");
        i += negated ? 1 : 0;
        setStart = i + 1;
      } else {
        Arguments.require(!pattern.startsWith("()", i));
        String special = special(c, repeatable, i == 0, i == pattern.length() - 1);
        item = special.isEmpty();
        regex.append(!item ? special : c == '.' ? "." : literal(c));
      }
      repeatable = item;
    }
    return regex.toString();
  }

  private static String special(char c, boolean repeatable, boolean first, boolean last) {
    return switch (c) {
      case '(', ')' -> String.valueOf(c);
      case '*', '+', '?' -> repeatable ? String.valueOf(c) : "";
      case '-' -> repeatable ? "*?" : "";
      case '^' -> first ? "^" : "";
      case '$' -> last ? "\\z" : "";
      default -> "";
    };
  }

  private static String escaped(char c) {
    String name = CLASSES.get(Character.toLowerCase(c));
    if (name != null) {
      return (Character.isUpperCase(c) ? "\\P{" : "\\p{") + name + "}";
    }
    Arguments.require(!Character.isLetterOrDigit(c));
    return literal(c);
  }

  private static String literal(char c) {
    return "\\x{" + Integer.toHexString(c) + "}";
  }
}
