package dev.keymapcard.lua.eval;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lua's {@code string}. */
final class StringLibrary {
  private static final Pattern DIRECTIVE = Pattern.compile("%([-0]?)(\\d{0,2})(.?)");

  private StringLibrary() {}

  static void define() {
    Library.one("string.format", StringLibrary::format);
    Library.one("string.upper", given -> shifted(given, 'a', 'A'));
    Library.one("string.lower", given -> shifted(given, 'A', 'a'));
    Library.one("string.len", given -> Operators.unary("#", Value.of(given.text(0))));
    Library.one(
        "string.reverse",
        given ->
            Texts.madeFrom(given.get(0), new StringBuilder(given.ascii(0)).reverse().toString()));
    Library.one(
        "string.sub",
        given ->
            Texts.madeFrom(
                given.get(0), part(given.ascii(0), given.integer(1, 1), given.integer(2, -1))));
    Library.one("string.rep", StringLibrary::rep);
    Library.one("string.char", StringLibrary::characters);
    Library.many(
        "string.byte",
        given ->
            part(given.ascii(0), given.integer(1, 1), given.integer(2, given.integer(1, 1)))
                .chars()
                .mapToObj(Value::of)
                .toList());
    Library.many("string.find", Patterns::find);
    Library.many("string.match", Patterns::match);
    Library.one("string.gmatch", Patterns::gmatch);
    Library.many("string.gsub", Patterns::gsub);
  }

  /** Only ASCII letters have a case. */
  private static Value shifted(Arguments given, char from, char to) {
    char[] text = given.text(0).toCharArray();
    for (int i = 0; i < text.length; i++) {
      if (text[i] >= from && text[i] < from + 26) {
        text[i] = (char) (text[i] - from + to);
      }
    }
    return Texts.madeFrom(given.get(0), new String(text));
  }

  private static String part(String text, int from, int to) {
    int start = Math.max(1, from < 0 ? text.length() + from + 1 : from);
    int end = Math.min(text.length(), to < 0 ? text.length() + to + 1 : to);
    return start > end ? "" : text.substring(start - 1, end);
  }

  private static Value rep(Arguments given) {
    int count = Math.max(0, given.integer(1, 0));
    String separator = given.get(2).isNil() ? "" : given.text(2);
    Arguments.require(
        (long) count * (1 + given.text(0).length() + separator.length()) <= Texts.MAX_LENGTH);
    given.lua().budget().spend(count);
    return Texts.madeFrom(
        given.get(0), String.join(separator, Collections.nCopies(count, given.text(0))));
  }

  private static Value characters(Arguments given) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < given.all().size(); i++) {
      int code = given.integer(i, -1);
      Arguments.require(code >= 0 && code < 128);
      text.append((char) code);
    }
    return Value.of(text.toString());
  }

  private static Value format(Arguments given) {
    if (!(given.get(0) instanceof Value.Str template)) {
      throw new Arguments.NotConstant();
    }
    given.lua().budget().spend(template.text().length() / 16);
    List<Value> parts = new ArrayList<>();
    parts.add(new Value.Str("", template.anchor(), false, template.cause()));
    Matcher directive = DIRECTIVE.matcher(template.text());
    int done = 0;
    int next = 1;
    while (directive.find()) {
      parts.add(Value.of(template.text().substring(done, directive.start())));
      done = directive.end();
      parts.add(
          directive.group(3).equals("%") ? Value.of("%") : formatted(directive, given, next++));
    }
    parts.add(Value.of(template.text().substring(done)));
    return Texts.joined(parts);
  }

  private static Value formatted(Matcher directive, Arguments given, int index) {
    Value value = given.get(index);
    if (value.isVague()) {
      return value;
    }
    Value.Str plain =
        switch (directive.group(3)) {
          case "s" -> Texts.tostring(value);
          case "d", "i" -> Texts.tostring(Value.of((double) (long) given.number(index)));
          case "x" -> Value.of(Long.toHexString((long) given.number(index)));
          case "c" -> Texts.tostring(characters(new Arguments(given.lua(), List.of(value))));
          case "q" -> Value.of(Texts.quoted(given.text(index)));
          default -> throw new Arguments.NotConstant();
        };
    if (directive.group(2).isEmpty()) {
      return plain;
    }
    Arguments.require(!(plain.text().startsWith("-") && directive.group(1).equals("0")));
    int missing =
        Integer.parseInt(directive.group(2)) - plain.text().getBytes(StandardCharsets.UTF_8).length;
    Value padding =
        Value.of((directive.group(1).equals("0") ? "0" : " ").repeat(Math.max(0, missing)));
    return Texts.joined(
        directive.group(1).equals("-") ? List.of(plain, padding) : List.of(padding, plain));
  }
}
