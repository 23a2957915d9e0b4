package dev.keymapcard.edit;

import dev.keymapcard.card.ActionSummary;
import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.nix.syntax.NixText;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Moves a keymap of a framework's module, or switches it off, by writing its option. */
public final class ModuleKeys {
  private final Workbench bench;
  private final Keymap keymap;
  private final String option;
  private final @Nullable Finding fixes;

  /** {@code fixes} is the finding that either change would mend. */
  public ModuleKeys(Workbench bench, Keymap keymap, @Nullable Finding fixes) {
    this.bench = bench;
    this.keymap = keymap;
    this.option = keymap.route().maker().keyOption();
    this.fixes = fixes;
  }

  /** One keymap for each option that holds the key of some of these. */
  public static List<Keymap> movable(List<Keymap> keymaps) {
    Set<String> options = new HashSet<>(Set.of(""));
    return keymaps.stream()
        .filter(keymap -> options.add(keymap.route().maker().keyOption()))
        .toList();
  }

  /** A keymap as a menu names it. */
  public static String label(Keymap keymap) {
    return Display.printable(
        keymap.key()
            + " ("
            + Wording.excerpt(keymap.desc().isBlank() ? ActionSummary.of(keymap) : keymap.desc())
            + ")");
  }

  public void offerMove() {
    Questions.forKey(
        bench,
        "Move " + name() + " to another key…",
        fixes,
        keymap,
        (spare, key) ->
            spare.offer(
                "Move " + name() + " to " + key,
                fixes,
                ways(NixText.string(key)),
                effect -> effect.moves(option, key)));
  }

  public void offerSwitchOff() {
    bench.offer("Switch off " + name(), fixes, ways("null"), effect -> effect.switchesOff(option));
  }

  private String name() {
    return (keymap.owner() == Maker.Owner.FRAMEWORK ? "the default " : "") + label(keymap);
  }

  private List<List<Edit>> ways(String nix) {
    OptionEdits edits = new OptionEdits(bench, option, nix);
    Span place = keymap.origin().entry();
    if (keymap.owner() != Maker.Owner.FRAMEWORK) {
      return edits.replace(place);
    }
    // A module that is on by itself, or through an input, has no switch in the user's files.
    Span rival = fixes == null || fixes.origin() == null ? null : fixes.origin().entry();
    return FieldEdits.concat(edits.beside(place), edits.beside(rival));
  }
}
