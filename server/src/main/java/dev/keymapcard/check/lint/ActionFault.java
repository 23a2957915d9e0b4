package dev.keymapcard.check.lint;

import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Mode;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is wrong with an action that is keys, and the entry as it was surely or likely meant. */
public record ActionFault(
    String complaint, String help, Set<Mode> modes, boolean proven, @Nullable Cure cure) {
  /**
   * The entry as it was meant.
   *
   * @param safe whether it cannot change what a working key does
   */
  public record Cure(String title, String action, boolean expr, boolean silent, boolean safe) {
    static Cure rewriting(Keymap keymap, String title, String action, boolean safe) {
      return new Cure(title, action, keymap.flags().expr(), keymap.flags().silent(), safe);
    }
  }

  ActionFault(Keymap keymap, String complaint, String help, @Nullable Cure cure) {
    this(complaint, help, keymap.modes(), true, cure);
  }

  /** The cure for a finding, if its check has one. */
  public static Optional<Cure> cureFor(Finding finding) {
    Keymap keymap = finding.keymap();
    return keymap == null
        ? Optional.empty()
        : Lint.actionChecks().stream()
            .filter(check -> check.code() == finding.code())
            .flatMap(check -> check.faultOf(keymap).stream())
            .findFirst()
            .map(ActionFault::cure);
  }
}
