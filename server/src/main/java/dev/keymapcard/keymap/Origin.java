package dev.keymapcard.keymap;

import dev.keymapcard.text.Location;
import dev.keymapcard.text.Span;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where something was declared.
 *
 * @param entry the entry as the user wrote it; absent when only its location is on record
 * @param literals the literal behind each field that has one, which may stand inside a helper
 * @param accepted the finding codes that ignore comments accept here
 */
public record Origin(
    Location location, @Nullable Span entry, Map<Field, Span> literals, Set<String> accepted) {
  public static Origin at(Location location) {
    return new Origin(
        new Location(location.file(), Math.max(1, location.line()), location.column()),
        null,
        Map.of(),
        Set.of());
  }

  public static Origin at(Span span) {
    return new Origin(span.location(), span, Map.of(), Set.of());
  }

  /** The literal of a field, if it stands in the entry itself. */
  public Optional<Span> ownLiteral(Field field) {
    Span literal = literals.get(field);
    return literal != null && entry != null && entry.contains(literal)
        ? Optional.of(literal)
        : Optional.empty();
  }

  /** What to point at for a fault in a field. */
  public @Nullable Span focus(Field field) {
    return ownLiteral(field).orElse(entry);
  }
}
