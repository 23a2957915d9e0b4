package dev.keymapcard.nvim;

import dev.keymapcard.lua.syntax.Exp;
import dev.keymapcard.lua.syntax.LuaParser;
import dev.keymapcard.lua.syntax.Stat;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What can be told of a Lua action without running it.
 *
 * @param name the name that it is, or that it does nothing but call
 * @param spellings texts that are each exactly one function expression, and do what it does
 * @param string its value, if it is a string
 */
public record LuaAction(
    String text, Kind kind, @Nullable Name name, List<String> spellings, @Nullable String string) {
  /** The form of the expression. */
  public enum Kind {
    FUNCTION,
    NAME,
    OTHER
  }

  /** Fields that lead from a module, or from the globals if {@code module} is empty. */
  public record Name(String module, List<String> path) {
    private static final Pattern NEOVIMS = Pattern.compile("(^|/lua/)vim/");

    static boolean isNeovims(String file) {
      return NEOVIMS.matcher(file).find();
    }

    /** Whether no local of a file can be meant. */
    boolean isAbsolute() {
      return !module.isEmpty() || path.get(0).equals("vim");
    }

    /** Whether a file belongs to the plugin that has this name, or to Neovim if that has it. */
    boolean owns(String file) {
      String root = module.isEmpty() ? path.get(0) : module.split("[./]", -1)[0];
      return root.equals("vim")
          ? isNeovims(file)
          : isAbsolute()
              && (file.contains("lua/" + root + "/") || file.endsWith("lua/" + root + ".lua"));
    }
  }

  public static LuaAction of(String text) {
    Exp expression = LuaParser.parseExpression(text).tree().orElse(null);
    while (expression instanceof Exp.Paren paren) {
      expression = paren.inner();
    }
    if (expression == null || text.indexOf(LuaParser.GAP) >= 0) {
      return new LuaAction(text, Kind.OTHER, null, List.of(), null);
    }
    String bare = text.substring(expression.start(), expression.end());
    if (expression instanceof Exp.Function function) {
      return new LuaAction(text, Kind.FUNCTION, calledBy(function), List.of(bare), null);
    }
    Name name = nameOf(expression);
    if (name != null) {
      return new LuaAction(
          text,
          Kind.NAME,
          name,
          List.of("function() " + bare + "() end", "function() return " + bare + "() end"),
          null);
    }
    return new LuaAction(
        text,
        Kind.OTHER,
        null,
        List.of(),
        expression instanceof Exp.Str string ? string.value() : null);
  }

  /** Whether it cannot be a string of keys, as a variable or the result of a call can. */
  public boolean isSurelyFunction() {
    return kind == Kind.FUNCTION
        || (name != null
            && name.isAbsolute()
            && !String.join(".", name.path()).matches("vim\\.([gbwtv]|env)\\..*"));
  }

  private static @Nullable Name calledBy(Exp.Function function) {
    List<Stat> body = function.body().statements();
    Stat only = body.size() == 1 ? body.get(0) : null;
    Exp value =
        only instanceof Stat.Call call
            ? call.call()
            : only instanceof Stat.Return result && result.values().size() == 1
                ? result.values().get(0)
                : null;
    return value instanceof Exp.Call call && call.arguments().isEmpty()
        ? nameOf(call.function())
        : null;
  }

  private static @Nullable Name nameOf(Exp expression) {
    Deque<String> path = new ArrayDeque<>();
    Exp root = expression;
    while (root instanceof Exp.Index index && index.key() instanceof Exp.Str field) {
      path.push(field.value());
      root = index.target();
    }
    if (root instanceof Exp.Name global) {
      path.push(global.name());
      List<String> fields = List.copyOf(path);
      boolean isLoaded =
          fields.size() > 2 && fields.subList(0, 2).equals(List.of("package", "loaded"));
      return isLoaded
          ? new Name(fields.get(2), fields.subList(3, fields.size()))
          : new Name("", fields);
    }
    return root instanceof Exp.Call call
            && call.function() instanceof Exp.Name callee
            && callee.name().equals("require")
            && call.arguments().size() == 1
            && call.arguments().get(0) instanceof Exp.Str module
            && !module.value().isEmpty()
        ? new Name(module.value(), List.copyOf(path))
        : null;
  }
}
