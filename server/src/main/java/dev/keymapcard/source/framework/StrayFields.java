package dev.keymapcard.source.framework;

import dev.keymapcard.text.Wording;
import java.util.List;
import java.util.Optional;

/** The words for a field that an entry should not have. */
final class StrayFields {
  private StrayFields() {}

  /** Without advice the field is not surely a mistake, and nothing is said. */
  static Optional<String> complaint(String framework, String field, String advice) {
    return advice.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "a keymap of " + framework + " has no field " + Wording.quote(field) + advice);
  }

  static String guess(String field, List<String> known) {
    return field.equals("description") ? "; did you mean desc?" : Wording.didYouMean(field, known);
  }
}
