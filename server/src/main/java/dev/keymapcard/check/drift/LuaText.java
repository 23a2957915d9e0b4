package dev.keymapcard.check.drift;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What can be told about Lua source without running it. */
final class LuaText {
  private static final Pattern FUNCTION =
      Pattern.compile(
          "\\s*(function\\b|(require\\s*\\(?\\s*[\"'][^\"']+[\"']\\s*\\)?|vim(?!\\.[gbwv]\\.))[\\w.]+\\s*$)");
  private static final Pattern STRING =
      Pattern.compile("\"([^\"\\\\\n]*)\"|'([^'\\\\\n]*)'|\\[\\[([^\\]]*)]]");

  private LuaText() {}

  /** Whether the source is a function, or the name of one in Neovim or in a module. */
  static boolean isFunction(String source) {
    return FUNCTION.matcher(source).lookingAt();
  }

  /** Whether the source names a function, rather than making one. */
  static boolean isName(String source) {
    return isFunction(source) && !source.strip().startsWith("function");
  }

  /** The value of a source that is one string with no escapes. */
  static Optional<String> stringLiteral(String source) {
    Matcher match = STRING.matcher(source.strip());
    if (!match.matches()) {
      return Optional.empty();
    }
    return Stream.of(match.group(1), match.group(2), match.group(3))
        .filter(Objects::nonNull)
        .findFirst();
  }
}
