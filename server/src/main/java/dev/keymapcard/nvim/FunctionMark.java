package dev.keymapcard.nvim;

import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What an export keeps of a live function, to know it again. A part that is not known is empty.
 *
 * @param names a digest of the outer names that it uses
 */
public record FunctionMark(String plugin, String compiler, String shape, String names) {
  private static final Pattern WRITTEN =
      Pattern.compile("function(?: of (.+?))?(?: #(\\w+)\\.(\\w+)\\.(\\w*))?");

  public static FunctionMark of(LiveKeymap keymap) {
    LiveFunction function = keymap.function();
    FunctionBody body = function == null ? null : function.body();
    Setter setter = keymap.setter();
    String plugin = setter.kind() == Setter.Kind.PLUGIN ? setter.plugin() : "";
    // Neovim's own functions change with Neovim, and a stub gives way to the real action.
    if (function == null
        || body == null
        || keymap.isStub()
        || LuaAction.Name.isNeovims(function.file())) {
      return new FunctionMark(plugin, "", "", "");
    }
    String names =
        body.names().contains("")
            ? ""
            : Integer.toHexString(String.join(" ", body.names()).hashCode());
    return new FunctionMark(plugin, function.compiler(), body.shape(), names);
  }

  public static Optional<FunctionMark> parse(String text) {
    Matcher match = WRITTEN.matcher(text);
    IntFunction<String> part = group -> Objects.requireNonNullElse(match.group(group), "");
    return match.matches()
        ? Optional.of(new FunctionMark(part.apply(1), part.apply(2), part.apply(3), part.apply(4)))
        : Optional.empty();
  }

  public Verdict judge(LiveKeymap keymap) {
    FunctionMark live = of(keymap);
    if (!shape.isEmpty() && compiler.equals(live.compiler)) {
      return shape.equals(live.shape) && !differ(names, live.names) ? Verdict.SAME : Verdict.OTHER;
    }
    return differ(plugin, live.plugin) ? Verdict.OTHER : Verdict.UNDECIDED;
  }

  private static boolean differ(String one, String other) {
    return !one.isEmpty() && !other.isEmpty() && !one.equals(other);
  }

  @Override
  public String toString() {
    return "function"
        + (plugin.isEmpty() ? "" : " of " + plugin)
        + (shape.isEmpty() ? "" : " #" + compiler + "." + shape + "." + names);
  }
}
