package dev.keymapcard.nix.syntax;

import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.List;
import java.util.Set;

/** A parsed file. */
public record NixFile(SourceText source, Expr root, List<SyntaxError> errors, List<Span> comments) {
  public static final int MAX_BYTES = 4 * 1024 * 1024;

  /** Something that the grammar does not allow. */
  public record SyntaxError(Span span, String message) {}

  /**
   * Parses a text. Only if it has errors do guesses come in: first about which string was left
   * open, then, by indentation, about where the brackets that were left open should have ended.
   */
  public static NixFile parse(SourceText source) {
    NixFile strict = new Cursor(source, Cursor.Mode.STRICT, Set.of()).parseFile();
    if (strict.errors().isEmpty()) {
      return strict;
    }
    Cursor survey = new Cursor(source, Cursor.Mode.RECOVERING, Set.of());
    NixFile surveyed = survey.parseFile();
    NixFile mended =
        survey.suspects.isEmpty()
            ? surveyed
            : new Cursor(source, Cursor.Mode.RECOVERING, survey.suspects).parseFile();
    return mended.errors().isEmpty() ? strict : mended;
  }
}
