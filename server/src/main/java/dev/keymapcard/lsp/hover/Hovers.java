package dev.keymapcard.lsp.hover;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.text.Span;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;

/**
 * Finds what is under the cursor: an entry, a section, a switch, or an expression that makes
 * entries.
 */
public final class Hovers {
  private Hovers() {}

  public static Optional<Hover> at(OpenFile file, int offset) {
    Optional<Hover> found = inMarkdown(file, offset);
    return file.workspace().capabilities().markdownHover() ? found : found.map(Hovers::plain);
  }

  private static Hover plain(Hover hover) {
    hover.setContents(
        new MarkupContent(
            MarkupKind.PLAINTEXT, PlainText.of(hover.getContents().getRight().getValue())));
    return hover;
  }

  private static Optional<Hover> inMarkdown(OpenFile file, int offset) {
    List<Keymap> keymaps = file.keymapsAt(offset);
    if (file.nix() == null && keymaps.stream().anyMatch(keymap -> isInLuaAction(keymap, offset))) {
      return Optional.empty();
    }
    if (!keymaps.isEmpty()) {
      return Optional.of(
          hover(
              OpenFile.entryOf(keymaps.get(0)),
              keymaps.size() == 1
                  ? EntryHover.of(file, keymaps.get(0))
                  : GroupHover.of(file, keymaps)));
    }
    for (Declarations.Section section : file.analysis().arranged().declarations().sections()) {
      Span name = section.nameSpan();
      if (name != null && name.contains(file.source().span(offset, offset + 1))) {
        return Optional.of(
            hover(
                name,
                GroupHover.of(
                    file,
                    file.analysis()
                        .declarations()
                        .bySection()
                        .getOrDefault(section.name(), List.of()))));
      }
    }
    Optional<String> whyOff = SwitchedOff.at(file, offset);
    if (whyOff.isPresent()) {
      return Optional.of(new Hover(new MarkupContent(MarkupKind.MARKDOWN, whyOff.get())));
    }
    List<Keymap> defaults = file.defaultsAt(offset);
    if (!defaults.isEmpty()) {
      return Optional.of(
          hover(OpenFile.entryOf(defaults.get(0)), GroupHover.ofDefaults(file, defaults)));
    }
    return maker(file, offset)
        .map(call -> hover(call, GroupHover.of(file, file.keymapsWithin(call))));
  }

  /** The code that a key runs is for Lua's own server to explain. */
  private static boolean isInLuaAction(Keymap keymap, int offset) {
    return keymap.action().lua()
        && keymap
            .origin()
            .ownLiteral(Field.ACTION)
            .filter(action -> action.start() <= offset && offset < action.end())
            .isPresent();
  }

  private static Hover hover(Span span, String markdown) {
    return new Hover(new MarkupContent(MarkupKind.MARKDOWN, markdown), Wire.range(span));
  }

  /**
   * The innermost call with entries in it, if the offset is on its function or in a function that
   * it is given.
   */
  private static Optional<Span> maker(OpenFile file, int offset) {
    Span cursor = file.source().span(offset, offset + 1);
    Span found = null;
    for (Expr expression : file.keymaps().isEmpty() ? List.<Expr>of() : file.expressions()) {
      if (expression instanceof Expr.Apply call
          && call.span().contains(cursor)
          && !file.keymapsWithin(call.span()).isEmpty()) {
        Stream<Expr> functions =
            call.arguments().stream()
                .filter(
                    argument ->
                        !(argument.unwrapped() instanceof Expr.AttrSet)
                            && file.keymapsWithin(argument.span()).isEmpty());
        found =
            Stream.concat(Stream.of(call.function()), functions)
                    .anyMatch(function -> function.span().contains(cursor))
                ? call.span()
                : null;
      }
    }
    return Optional.ofNullable(found);
  }
}
