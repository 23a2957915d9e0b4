package dev.keymapcard.source.revision;

import dev.keymapcard.keymap.IgnoreMarker;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.nix.syntax.Trees;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How a file differs from the version that was evaluated: in some list items, and nowhere else. */
final class FileChange {
  /** An item, and what stands in its place now. */
  record Replacement(Expr before, Expr after) {
    int growth() {
      return length(after) - length(before);
    }
  }

  private final SourceText before;
  private final SourceText after;
  private final List<Replacement> replacements = new ArrayList<>();

  /** {@code items} are those that may be replaced, in the order of the file. */
  FileChange(NixFile evaluated, NixFile edited, List<Expr> items) {
    before = evaluated.source();
    after = edited.source();
    NotRevisable.unless(
        evaluated.errors().isEmpty()
            && edited.errors().isEmpty()
            && before.mentionsTheSameAs(after));
    Map<Integer, Expr> editedItems = itemsByStart(edited);
    int end = 0;
    int shift = 0;
    for (Expr item : items) {
      int start = item.span().start();
      Expr now = editedItems.get(start + shift);
      if (now == null || start < end || !isSame(end, start, shift)) {
        throw new NotRevisable();
      }
      end = item.span().end();
      if (length(now) != length(item) || !isSame(start, end, shift)) {
        Replacement replacement = new Replacement(item, now);
        NotRevisable.unless(staysWithinItself(replacement));
        replacements.add(replacement);
        shift += replacement.growth();
      }
    }
    int length = before.content().length();
    NotRevisable.unless(after.content().length() == length + shift && isSame(end, length, shift));
  }

  SourceText before() {
    return before;
  }

  List<Replacement> replacements() {
    return replacements;
  }

  /** Where a stretch of the evaluated text is now. One inside a replaced item is nowhere. */
  Span moved(Span span) {
    return after.span(moved(span.start()), moved(span.end()));
  }

  private int moved(int offset) {
    int moved = offset;
    for (Replacement replacement : replacements) {
      Span item = replacement.before().span();
      NotRevisable.unless(offset <= item.start() || offset >= item.end());
      moved += offset >= item.end() ? replacement.growth() : 0;
    }
    return moved;
  }

  private boolean isSame(int start, int end, int shift) {
    return before.content().regionMatches(start, after.content(), start + shift, end - start);
  }

  /** The search for a config follows paths, and an ignore comment reaches by lines. */
  private boolean staysWithinItself(Replacement replacement) {
    return !namesFiles(replacement.before())
        && !namesFiles(replacement.after())
        && (!after.mentions(IgnoreMarker.TEXT) || hasLinesToItself(replacement.before()));
  }

  private static boolean namesFiles(Expr item) {
    for (Expr part : Trees.all(item)) {
      if (part instanceof Expr.PathLiteral
          || (part instanceof Expr.Var variable && variable.name().equals("self"))) {
        return true;
      }
    }
    return false;
  }

  private boolean hasLinesToItself(Expr item) {
    Span span = item.span();
    String text = before.content();
    return text.substring(before.lineStart(before.lineOf(span.start())), span.start()).isBlank()
        && text.substring(span.end(), before.lineEnd(before.lineOf(span.end()))).isBlank();
  }

  private static Map<Integer, Expr> itemsByStart(NixFile file) {
    Map<Integer, Expr> items = new HashMap<>();
    for (Expr expression : Trees.all(file.root())) {
      if (expression instanceof Expr.ListLiteral list) {
        for (Expr item : list.items()) {
          items.put(item.span().start(), item);
        }
      }
    }
    return items;
  }

  private static int length(Expr expression) {
    return expression.span().end() - expression.span().start();
  }
}
