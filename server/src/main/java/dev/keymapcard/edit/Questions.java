package dev.keymapcard.edit;

import dev.keymapcard.check.Finding;
import dev.keymapcard.check.FreeKeys;
import dev.keymapcard.check.lint.KeySpelling;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.Location;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Asks for descriptions and keys. A question is put only if its edit works with a stand-in, which
 * the user never sees; the edit for the real answer is verified again.
 */
public final class Questions {
  private static final String SOME_DESCRIPTION = "The answer goes here";
  private static final String SOME_KEY = "<C-A-S-F11>";

  private Questions() {}

  /** {@code edit} tries the change for a description on the bench that it is given. */
  static void forDescription(
      Workbench bench,
      String title,
      String key,
      String initial,
      BiConsumer<Workbench, String> edit) {
    String prompt = "Description of " + Display.printable(key);
    blankFor(bench, edit, SOME_DESCRIPTION)
        .ifPresent(
            blank ->
                bench.add(
                    new Question.Text(
                        title, null, prompt, initial, blank, text -> outcome(bench, edit, text))));
  }

  /** {@code edit} tries the change for a key, which nothing else has in the keymap's modes. */
  public static void forKey(
      Workbench bench,
      String title,
      @Nullable Finding fixes,
      Keymap keymap,
      BiConsumer<Workbench, String> edit) {
    String prompt = "New key for " + ModuleKeys.label(keymap);
    Function<String, Offer> outcome =
        key -> {
          requireUsable(bench, keymap, key);
          return outcome(bench, edit, key);
        };
    blankFor(bench, edit, SOME_KEY)
        .ifPresent(
            blank ->
                bench.add(new Question.Text(title, fixes, prompt, keymap.key(), blank, outcome)));
  }

  private static void requireUsable(Workbench bench, Keymap keymap, String key) {
    if (key.stripLeading().contains(" ")) {
      throw new Failure(
          "write the key as in the config, such as <Leader>f or <C-h>; a space is <Space>");
    }
    KeySpelling.faultOfKey(key)
        .ifPresent(
            fault -> {
              throw new Failure(
                  fault.explanation()
                      + (fault.corrected() == null ? "" : "; write " + fault.corrected()));
            });
    Keys keys = KeyNotation.parse(key);
    List<Keymap> holders = Effect.holdersOf(keys, keymap.modes(), bench.declarations());
    if (!holders.isEmpty()) {
      Keymap holder =
          holders.stream().filter(other -> !other.equals(keymap)).findFirst().orElse(keymap);
      Location place = holder.origin().location();
      throw new Failure(
          "that key is taken by "
              + ModuleKeys.label(holder)
              + " at "
              + place.file()
              + ":"
              + place.line());
    }
    if (bench.freeKeysFor(keymap).stateOf(keys) == FreeKeys.State.MAPPED) {
      throw new Failure(Display.printable(key) + " is taken by a keymap of the running Neovim");
    }
  }

  private static Optional<Blank> blankFor(
      Workbench bench, BiConsumer<Workbench, String> edit, String standIn) {
    return bench
        .attempt(spare -> edit.accept(spare, standIn))
        .map(change -> Blank.of((Change) change, standIn));
  }

  private static Offer outcome(Workbench bench, BiConsumer<Workbench, String> edit, String answer) {
    return bench
        .attempt(spare -> edit.accept(spare, answer))
        .orElseThrow(() -> Question.noEditFor(answer));
  }
}
