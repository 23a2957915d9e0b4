package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.lua.syntax.Exp;
import dev.keymapcard.lua.syntax.LuaParser;
import dev.keymapcard.text.LazyPattern;
import dev.keymapcard.text.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A call that returns no function, where the function itself is wanted. */
public final class CalledTooEarly implements LintCheck {
  public static final Code CODE =
      new Code(
          "called-too-early", Severity.WARNING, "An action is a call, where a function is wanted");

  /** Functions that return neither a function nor keys. Any other may. */
  private static final LazyPattern RETURNS_NO_ACTION =
      new LazyPattern(
          "print|vim\\.(cmd(\\.\\w+)?|notify(_once)?|schedule|defer_fn"
              + "|(diagnostic|lsp\\.(buf|codelens|inlay_hint))\\.\\w+"
              + "|ui\\.(input|select|open)|snippet\\.(expand|jump|stop)|fn\\.(setreg|feedkeys)"
              + "|api\\.nvim_(command|feedkeys|input|echo|put|buf_delete|win_close"
              + "|(buf_|win_)?set_\\w+))");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public Optional<Finding> ofEntry(Keymap keymap, LintContext context) {
    if (keymap.docOnly()
        || !(bare(actionOf(keymap).orElse(null)) instanceof Exp.Call call)
        || !RETURNS_NO_ACTION.matcher(nameOf(call.function())).matches()) {
      return Optional.empty();
    }
    String headline =
        nameOf(call.function())
            + " is called when "
            + keymap.key()
            + " is mapped, not when it is pressed";
    return Optional.of(
        Finding.of(CODE, headline)
            .about(keymap, Field.ACTION)
            .help("put the call inside function() … end")
            .build());
  }

  private static Optional<Exp> actionOf(Keymap keymap) {
    if (keymap.inScript()) {
      return keymap.knows(Field.ACTION) ? Optional.empty() : writtenAfterKey(keymap);
    }
    String lua = keymap.action().text();
    return keymap.knows(Field.ACTION) && keymap.action().lua() && !lua.startsWith("function")
        ? LuaParser.parseExpression(lua).tree()
        : Optional.empty();
  }

  /** Of a script's action only the value is kept, so the call is looked for in the entry's text. */
  public static Optional<Exp> writtenAfterKey(Keymap keymap) {
    Span entry = keymap.origin().entry();
    Exp written =
        entry == null ? null : LuaParser.parseExpression(entry.text()).tree().orElse(null);
    List<Exp> parts = written instanceof Exp.Call call ? call.arguments() : List.of();
    if (written instanceof Exp.Table row) {
      parts = new ArrayList<>();
      for (Exp.Field field : row.fields()) {
        if (field.key().isEmpty()) {
          parts.add(field.value());
        }
      }
    }
    for (int i = parts.size() - 2; i >= 0; i--) {
      if (parts.get(i) instanceof Exp.Str key && key.value().equals(keymap.key())) {
        return Optional.of(parts.get(i + 1));
      }
    }
    return Optional.empty();
  }

  private static @Nullable Exp bare(@Nullable Exp expression) {
    return expression instanceof Exp.Paren paren ? bare(paren.inner()) : expression;
  }

  /** The dotted name of a function; it holds a "?" where it is no plain name. */
  private static String nameOf(Exp function) {
    Deque<String> steps = new ArrayDeque<>();
    Exp rest = function;
    while (rest instanceof Exp.Index index && index.key() instanceof Exp.Str field) {
      steps.push(field.value());
      rest = index.target();
    }
    steps.push(rest instanceof Exp.Name name ? name.name() : "?");
    return String.join(".", steps);
  }
}
