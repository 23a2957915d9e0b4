package dev.keymapcard.card;

import dev.keymapcard.text.LazyPattern;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;

/** Words for Lua that names one function, or makes one call. */
final class LuaWords {
  private static final LazyPattern FUNCTION =
      new LazyPattern("function ?\\(\\) ?(?:return )?(.*?);? ?end");
  private static final LazyPattern MODULE =
      new LazyPattern("require ?(?:\\( ?[\"']([\\w./-]+)[\"'] ?\\)|[\"']([\\w./-]+)[\"'])");
  private static final LazyPattern INDEX = new LazyPattern("\\[[\"'](\\w+)[\"']]");
  private static final LazyPattern CALL =
      new LazyPattern("([A-Za-z_][\\w.:/-]*+) ?(?:\\((.*)\\))?");
  private static final LazyPattern BARE_ARGUMENT =
      new LazyPattern("^([\\w.:/-]++) ?(\\{[^{}]*}|\"[^\"]*\")$");
  private static final LazyPattern LITERAL =
      new LazyPattern("[\"']@?([A-Za-z][\\w. -]*)[\"']|(\\d+)");
  private static final LazyPattern STRING = new LazyPattern("\"([^\"]*)\"|'([^']*)'");
  private static final LazyPattern COUNT = new LazyPattern("count ?= ?(-?)\\d");
  private static final LazyPattern FILLER =
      new LazyPattern("\\b(?:builtin|extensions|api|actions|picker)\\.");

  private LuaWords() {}

  static Optional<String> of(String source) {
    Matcher function = FUNCTION.matcher(source);
    String body = function.matches() ? function.group(1) : source;
    String plain = INDEX.matcher(MODULE.matcher(body).replaceAll("$1$2")).replaceAll(".$1");
    Matcher call =
        CALL.matcher(
            BARE_ARGUMENT.matcher(plain.replace("():", ":").strip()).replaceFirst("$1($2)"));
    if (!call.matches()) {
      return Optional.empty();
    }
    String name = call.group(1);
    String arguments = Objects.requireNonNullElse(call.group(2), "").strip();
    if (!isBalanced(arguments)) {
      return Optional.empty();
    }
    return name.startsWith("vim.") ? ofNeovim(name, arguments) : ofPlugin(name, arguments);
  }

  private static Optional<String> ofNeovim(String name, String arguments) {
    Matcher string = STRING.matcher(arguments);
    String text = string.matches() ? arguments.substring(1, arguments.length() - 1) : arguments;
    if (name.equals("vim.cmd") || name.startsWith("vim.cmd.")) {
      return string.matches() || arguments.isEmpty()
          ? CommandWords.of(
              (name.substring("vim.cmd".length()).replace(".", "") + " " + text).strip())
          : Optional.empty();
    }
    Matcher count = COUNT.matcher(arguments);
    if (name.equals("vim.diagnostic.jump") && count.find()) {
      return ofNeovim(
          "vim.diagnostic.goto_" + (count.group(1).isEmpty() ? "next" : "prev"), arguments);
    }
    String kind =
        arguments.contains("ERROR")
            ? "error"
            : arguments.contains("WARN") ? "warning" : "diagnostic";
    return WordTable.find(WordTable.Part.LUA, name)
        .map(words -> words.replace("diagnostic", kind))
        .or(
            () ->
                name.startsWith("vim.lsp.buf.")
                    ? Optional.of(NameWords.phrase(name.substring("vim.lsp.buf.".length())))
                    : Optional.empty());
  }

  private static Optional<String> ofPlugin(String name, String arguments) {
    String path =
        FILLER.matcher(name.replace("_G.", "").replace(':', '.').replace('/', '.')).replaceAll("");
    Matcher literal = LITERAL.matcher(arguments);
    String detail =
        literal.lookingAt()
            ? " " + Objects.requireNonNullElse(literal.group(1), literal.group(2))
            : "";
    int dot = path.indexOf('.');
    if (dot >= 0) {
      return Optional.of(
          NameWords.phrase(
              NameWords.plugin(path.substring(0, dot)), path.substring(dot + 1) + detail));
    }
    // One short word, such as "print" or "f", says less than the code does.
    return Optional.of(NameWords.phrase(path + detail))
        .filter(unused -> NameWords.phrase(path).contains(" "));
  }

  /** Whether the text is within one pair of brackets, which {@code a) b(c} is not. */
  private static boolean isBalanced(String arguments) {
    int depth = 0;
    for (int i = 0; i < arguments.length() && depth >= 0; i++) {
      depth += arguments.charAt(i) == '(' ? 1 : arguments.charAt(i) == ')' ? -1 : 0;
    }
    return depth == 0;
  }
}
