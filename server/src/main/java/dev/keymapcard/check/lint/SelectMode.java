package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.LazyPattern;
import java.util.EnumSet;
import java.util.Optional;

/** A printable key that mode "v" also takes in Select mode. */
public final class SelectMode implements LintCheck {
  public static final Code CODE =
      new Code("select-mode", Severity.INFO, "A printable key is mapped in Select mode");

  private static final LazyPattern WORD = new LazyPattern("\\w+");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public Optional<Finding> ofEntry(Keymap keymap, LintContext context) {
    if (keymap.docOnly()
        || !keymap.mode().names().contains("v")
        || keymap.mode().names().contains("s")) {
      return Optional.empty();
    }
    if (!startsText(keymap.keys())) {
      return Optional.empty();
    }
    return Optional.of(
        Finding.of(CODE, keymap.key() + " also fires while typing over a snippet placeholder")
            .about(keymap, Field.MODE)
            .modes(EnumSet.of(Mode.SELECT))
            .help("mode \"x\" is Visual mode alone")
            .build());
  }

  /** Whether what replaces a placeholder may begin so: with one sign, or with a word. */
  private static boolean startsText(Keys keys) {
    return keys.size() == 1
        ? keys.get(0).isPrintable() && !keys.get(0).isNamed()
        : !keys.toString().startsWith("<") && WORD.matcher(keys.toString()).matches();
  }
}
