package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.LuaAsKeys;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.edit.Effect.Aspect;
import dev.keymapcard.edit.FieldEdits;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.lua.syntax.Exp;
import dev.keymapcard.lua.syntax.LuaParser;
import dev.keymapcard.nix.syntax.NixText;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Marks an action as Lua. The frameworks evaluate such an action at start-up and map its value, so
 * all that is not surely a function is put inside one.
 */
final class MarkAsLua implements Fix {
  private static final String OPENER = "function() ";
  private static final Pattern BINDING = Pattern.compile("(action|__unkeyed-\\d)\\s*=\\s*$");

  /** Names that are never nil at start-up, where a nil action stops the rest of the config. */
  private static final Pattern KNOWN_FUNCTION =
      Pattern.compile(
          "vim\\.((cmd|fn)\\.[A-Za-z]\\w*|diagnostic\\.(open_float|setloclist|setqflist)"
              + "|lsp\\.buf\\.(hover|definition|declaration|type_definition|implementation|references"
              + "|rename|code_action|signature_help|format|document_symbol|workspace_symbol))");

  /** A field of a module or of Neovim's API; options and variables cannot be called. */
  private static final Pattern FUNCTION_NAME =
      Pattern.compile(
          "(require\\s*\\(?\\s*[\"'][^\"']+[\"']\\s*\\)?|vim(?!\\.([gbwtv]|[gbw]?o|opt\\w*|env)\\b))(\\.\\w+)+");

  @Override
  public boolean answers(Code code) {
    return code == LuaAsKeys.CODE;
  }

  /** Until then the source is typed as keys. */
  @Override
  public boolean isSafeUnasked() {
    return true;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    Keymap keymap = finding.keymap();
    if (keymap == null) {
      return;
    }

    String source = keymap.action().text().strip();
    FieldEdits edits = new FieldEdits(bench, keymap);
    if (isFunction(source) || KNOWN_FUNCTION.matcher(source).matches()) {
      List<List<Edit>> ways = new ArrayList<>(flagged(edits));
      keymap
          .origin()
          .ownLiteral(Field.ACTION)
          .map(List::of)
          .orElseGet(edits::strings)
          .forEach(string -> ways.addAll(raw(edits, string, string.text())));
      bench.offer(
          "Mark the action as Lua",
          finding,
          keymap,
          ways,
          Set.of(Aspect.LUA),
          now -> now.action().lua());
    } else if (!keymap.flags().expr()) {
      // The body of an expr map would have to return keys, and only its author knows which.
      wrap(bench, finding, keymap, source);
    }
  }

  /** Whether it is one function and no more; a comment after it would swallow what follows. */
  private static boolean isFunction(String source) {
    return LuaParser.parseExpression(source)
        .tree()
        .filter(tree -> tree instanceof Exp.Function && tree.end() == source.length())
        .isPresent();
  }

  private static void wrap(Workbench bench, Finding finding, Keymap keymap, String source) {
    String call = FUNCTION_NAME.matcher(source).matches() ? "()" : "";
    String closer = call + (source.contains("--") ? "\nend" : " end");
    String function = OPENER + source + closer;
    if (!isFunction(function)) {
      return;
    }
    FieldEdits edits = new FieldEdits(bench, keymap);
    List<Edit> rewrites = new ArrayList<>();
    for (Span string : edits.strings()) {
      rewrites.add(new Edit(string, FieldEdits.surround(string, OPENER, closer)));
    }
    edits.replace(Field.ACTION, NixText.string(function)).forEach(rewrites::addAll);
    // Each way costs an evaluation, so the action's own string goes first.
    rewrites.sort(
        Comparator.comparing(edit -> !edit.span().equals(keymap.origin().focus(Field.ACTION))));
    List<List<Edit>> ways = new ArrayList<>();
    for (Edit rewrite : rewrites) {
      flagged(edits)
          .forEach(flag -> ways.add(Stream.concat(flag.stream(), Stream.of(rewrite)).toList()));
      ways.addAll(raw(edits, rewrite.span(), rewrite.text()));
    }
    bench.offer(
        "Mark the action as Lua, inside a function",
        finding,
        keymap,
        ways,
        Set.of(Aspect.LUA, Aspect.ACTION),
        now -> now.action().lua() && now.action().text().strip().equals(function));
  }

  /** The ways of marking that leave the string alone. */
  private static List<List<Edit>> flagged(FieldEdits edits) {
    return FieldEdits.concat(
        edits.callInstead(name -> name.toLowerCase(Locale.ROOT).matches(".*(lua|raw).*")),
        edits.hasFieldsBesideKey() ? edits.bind(List.of("lua"), "true") : List.of());
  }

  /** nixvim's ways, in which {@code nix} takes the place of the string. */
  private static List<List<Edit>> raw(FieldEdits edits, Span string, String nix) {
    if (edits.hasFieldsBesideKey()) {
      return List.of();
    }
    SourceText source = string.source();
    List<Edit> inSet = List.of(new Edit(string, "{ __raw = " + nix + "; }"));
    Matcher name =
        BINDING.matcher(source.content()).region(Math.max(0, string.start() - 80), string.start());
    return name.find()
        ? List.of(List.of(Edit.insert(source, name.end(1), ".__raw"), new Edit(string, nix)), inSet)
        : List.of(inSet);
  }
}
