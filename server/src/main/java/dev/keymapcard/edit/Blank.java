package dev.keymapcard.edit;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.nix.syntax.NixText;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.nio.file.Path;
import java.util.List;

/** Edits that leave an empty string for the user to fill, and the place between its quotes. */
public record Blank(List<Edit> edits, Span cursor) {
  /** From a change that was verified with a stand-in for the user's text. */
  static Blank of(Change change, String standIn) {
    String written = NixText.string(standIn);
    Edit holder =
        change.edits().stream()
            .filter(edit -> edit.text().contains(written))
            .findFirst()
            .orElseThrow();
    List<Edit> edits =
        change.edits().stream()
            .map(edit -> new Edit(edit.span(), edit.text().replace(written, NixText.string(""))))
            .toList();
    SourceText source = holder.span().source();
    int shift =
        edits.stream()
            .filter(edit -> edit.span().source().equals(source))
            .filter(edit -> edit.span().start() < holder.span().start())
            .mapToInt(edit -> edit.text().length() - edit.span().text().length())
            .sum();
    int offset = holder.span().start() + shift + holder.text().indexOf(written) + 1;
    Path path = source.path().orElseThrow();
    SourceText edited =
        new SourceText(source.name(), path, requireNonNull(Edit.apply(edits).get(path)));
    return new Blank(
        edits.stream().filter(edit -> !edit.text().equals(edit.span().text())).toList(),
        edited.span(offset, offset));
  }
}
