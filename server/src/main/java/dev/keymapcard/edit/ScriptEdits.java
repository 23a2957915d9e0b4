package dev.keymapcard.edit;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.check.lint.CalledTooEarly;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.lua.syntax.Exp;
import dev.keymapcard.lua.syntax.LuaParser;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways in which an entry in Lua or Vimscript might be changed, the least intrusive first. */
public final class ScriptEdits {
  private static final Pattern MAP_COMMAND =
      Pattern.compile(
          "(?<![\\w.])(?:([nvxsoitcl])?(nore)?map!?|([nvxoic])(?:no?|nor|nore))[ \\t]+");

  private final Keymap keymap;
  private final @Nullable Span entry;
  private final @Nullable Exp written;

  public ScriptEdits(Keymap keymap) {
    this.keymap = keymap;
    this.entry = keymap.origin().entry();
    this.written =
        entry == null ? null : LuaParser.parseExpression(entry.text()).tree().orElse(null);
  }

  /** Sets an option, by its name in {@code vim.keymap.set}. */
  public List<List<Edit>> option(String name, boolean value) {
    List<Edit> ways = new ArrayList<>(inLua(name, String.valueOf(value)));
    if (name.equals("remap")) {
      // The API and its wrappers know only the opposite.
      ways.addAll(inLua("noremap", String.valueOf(!value)));
    }
    inVimscript(name, value).ifPresent(ways::add);
    return ways.stream().map(List::of).toList();
  }

  /** Gives a row of a spec its modes. */
  public List<List<Edit>> modes(List<String> names) {
    String list = "{ '" + String.join("', '", names) + "' }";
    return inLua("mode", list).stream().map(List::of).toList();
  }

  /** Puts text round the action as it is written. */
  public List<List<Edit>> surroundAction(String before, String after) {
    return CalledTooEarly.writtenAfterKey(keymap).stream()
        .map(
            action ->
                List.of(
                    replace(action.start(), action.start(), before),
                    replace(action.end(), action.end(), after)))
        .toList();
  }

  /** Adds text to the action's literal, whose closing quote may have up to two characters. */
  public List<List<Edit>> endAction(String ending) {
    return keymap.origin().ownLiteral(Field.ACTION).stream()
        .flatMap(
            literal ->
                Stream.of(1, 0, 2)
                    .map(quote -> Edit.insert(literal.source(), literal.end() - quote, ending)))
        .map(List::of)
        .toList();
  }

  private List<Edit> inLua(String name, String lua) {
    if (written instanceof Exp.Table row) {
      return List.of(inTable(row, name, lua));
    }
    if (!(written instanceof Exp.Call call) || call.arguments().isEmpty()) {
      return List.of();
    }
    Exp last = call.arguments().get(call.arguments().size() - 1);
    if (last instanceof Exp.Table options) {
      return List.of(inTable(options, name, lua));
    }
    String table = "{ " + name + " = " + lua + " }";
    // Options that other entries share stay as they are.
    String extended = "vim.tbl_extend('force', " + textOf(last) + ", " + table + ")";
    return List.of(
        replace(last.end(), last.end(), ", " + table), replace(last.start(), last.end(), extended));
  }

  private Edit inTable(Exp.Table table, String name, String lua) {
    for (Exp.Field field : table.fields()) {
      if (field.key().orElse(null) instanceof Exp.Str key && key.value().equals(name)) {
        return replace(field.value().start(), field.value().end(), lua);
      }
    }
    if (table.fields().isEmpty()) {
      return replace(table.start() + 1, table.start() + 1, " " + name + " = " + lua + " ");
    }
    int end = table.fields().get(table.fields().size() - 1).end();
    return replace(end, end, ", " + name + " = " + lua);
  }

  private Optional<Edit> inVimscript(String name, boolean value) {
    Matcher command = MAP_COMMAND.matcher(entry == null ? "" : entry.text());
    if (!command.find()) {
      return Optional.empty();
    }
    if (name.equals("remap")) {
      String mode = Objects.toString(command.group(1), Objects.toString(command.group(3), ""));
      String ending = command.group().contains("!") ? "map! " : "map ";
      return Optional.of(
          replace(command.start(), command.end(), mode + (value ? "" : "nore") + ending));
    }
    if (value) {
      return Optional.of(replace(command.end(), command.end(), "<" + name + "> "));
    }
    Matcher argument = command.usePattern(Pattern.compile("<" + name + ">[ \\t]*"));
    return argument.find()
        ? Optional.of(replace(argument.start(), argument.end(), ""))
        : Optional.empty();
  }

  private String textOf(Exp part) {
    return requireNonNull(entry).text().substring(part.start(), part.end());
  }

  /** The offsets count from the entry's start. */
  private Edit replace(int start, int end, String text) {
    Span whole = requireNonNull(entry);
    return new Edit(whole.source().span(whole.start() + start, whole.start() + end), text);
  }
}
