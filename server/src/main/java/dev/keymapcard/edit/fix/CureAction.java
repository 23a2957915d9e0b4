package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.ActionFault;
import dev.keymapcard.check.lint.FailingAction;
import dev.keymapcard.check.lint.HiddenPrompt;
import dev.keymapcard.check.lint.TypedAsText;
import dev.keymapcard.check.lint.UnterminatedCommand;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.edit.Effect;
import dev.keymapcard.edit.FieldEdits;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.nix.syntax.NixText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Writes the action and the options that a check of actions found to be meant. */
record CureAction(boolean isSafeUnasked) implements Fix {
  /** Each way costs an evaluation. */
  private static final int MOST_PLACES = 4;

  @Override
  public boolean answers(Code code) {
    return List.of(
            TypedAsText.CODE, FailingAction.CODE, HiddenPrompt.CODE, UnterminatedCommand.CODE)
        .contains(code);
  }

  @Override
  public boolean edits(boolean script) {
    return true;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    Keymap keymap = finding.keymap();
    ActionFault.Cure cure = ActionFault.cureFor(finding).orElse(null);
    if (keymap == null || cure == null || cure.safe() != isSafeUnasked) {
      return;
    }
    Flags old = keymap.flags();
    Flags wanted =
        new Flags(cure.silent(), old.noremap(), cure.expr(), old.nowait(), old.replacesKeycodes());
    List<List<Edit>> ways = rewrites(bench, keymap, cure.action());
    for (Field flag : Flags.FIELDS) {
      if (wanted.get(flag) != old.get(flag)) {
        ways = product(ways, new FieldEdits(bench, keymap).option(flag.label(), wanted.get(flag)));
      }
    }
    bench.offer(
        cure.title(),
        finding,
        keymap,
        ways,
        Set.of(Effect.Aspect.ACTION, Effect.Aspect.FLAGS),
        now -> now.action().text().equals(cure.action()) && now.flags().equals(wanted));
  }

  private static List<List<Edit>> rewrites(Workbench bench, Keymap keymap, String action) {
    String old = keymap.action().text();
    if (action.equals(old)) {
      return List.of(List.of());
    }
    List<Span> literal = keymap.origin().ownLiteral(Field.ACTION).stream().toList();
    if (keymap.inScript()) {
      return patches(literal, old, action);
    }
    FieldEdits edits = new FieldEdits(bench, keymap);
    return FieldEdits.concat(
        patches(literal.isEmpty() ? edits.strings() : literal, old, action),
        edits.replace(Field.ACTION, NixText.string(action)));
  }

  /** Replaces only the part that differs, which keeps a string's quoting and interpolations. */
  private static List<List<Edit>> patches(List<Span> strings, String old, String action) {
    int head = Math.min(old.length() - 1, Arrays.mismatch(old.toCharArray(), action.toCharArray()));
    int tail = 0;
    while (head + tail < Math.min(old.length() - 1, action.length())
        && old.charAt(old.length() - 1 - tail) == action.charAt(action.length() - 1 - tail)) {
      tail++;
    }
    String from = old.substring(head, old.length() - tail);
    String to = action.substring(head, action.length() - tail);
    List<List<Edit>> ways = new ArrayList<>();
    for (Span string : strings) {
      String text = string.text();
      for (int at = text.indexOf(from);
          at >= 0 && ways.size() < MOST_PLACES;
          at = text.indexOf(from, at + 1)) {
        int start = string.start() + at;
        Span part = string.source().span(start, start + from.length());
        // Whether a backslash must be doubled depends on the string's quotes.
        Stream.of(to, to.replace("\\", "\\\\"))
            .distinct()
            .forEach(spelt -> ways.add(List.of(new Edit(part, spelt))));
      }
    }
    return ways;
  }

  private static List<List<Edit>> product(List<List<Edit>> first, List<List<Edit>> second) {
    return first.stream()
        .flatMap(
            one ->
                second.stream().map(other -> Stream.concat(one.stream(), other.stream()).toList()))
        .toList();
  }
}
