package dev.keymapcard.card;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.settings.Settings;
import java.util.Optional;

/** Says why a keymap has no row. */
public final class Omission {
  private Omission() {}

  /** A clause in Markdown, for one of the arranged keymaps that the card lacks. */
  public static String why(Keymap keymap, Declarations arranged, Settings settings) {
    if (keymap.hidden()) {
      return keymap.isPreset()
          ? "the card has only your own keymaps"
          : keymap.desc().isEmpty() ? "it has no description" : "it sets `hidden = true`";
    }
    Optional<String> option = Tailoring.hiding(keymap, arranged, settings);
    if (option.isPresent()) {
      return "`card." + option.get() + "` in `" + Settings.FILE_NAME + "` hides it";
    }
    return new Needless(arranged)
        .reason(keymap)
        .map(Omission::words)
        .orElse("another keymap has its keys");
  }

  private static String words(Needless.Reason reason) {
    return switch (reason) {
      case WHICH_KEY -> "which-key is told to hide it";
      case INTERNAL -> "its key cannot be typed";
      case NOP -> "it is mapped to `<Nop>`";
      case GROUP -> "it only names a group of keys";
      case TRIGGER -> "it only loads a plugin, and another entry has the row for its keys";
      case REPLACED -> "a later keymap on the same keys replaces it";
    };
  }
}
