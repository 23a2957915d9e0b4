package dev.keymapcard.lsp.window;

import dev.keymapcard.card.KeyWords;
import dev.keymapcard.keymap.Action;
import dev.keymapcard.keymap.DeclaredMode;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.BuiltIns;
import dev.keymapcard.text.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Neovim's own commands, in the shape of keymaps so that they can be rows. */
final class BuiltInKeys {
  private static final Flags NO_FLAGS = new Flags(false, false, false, false, false);

  private BuiltInKeys() {}

  /** From the editor's help; without that, the commands that the card has words for. */
  static List<Keymap> of(BuiltIns index) {
    List<Keymap> keymaps = new ArrayList<>();
    if (index.isEmpty()) {
      KeyWords.NORMAL.forEach(
          (keys, words) -> keymaps.add(keymap(keys, Set.of(Mode.NORMAL), words, "")));
    }
    Map<BuiltIns.Command, Set<Mode>> modes = new HashMap<>();
    for (Mode mode : Mode.values()) {
      // In Select mode, a printable key replaces the selection.
      for (BuiltIns.Command command :
          mode == Mode.SELECT ? List.<BuiltIns.Command>of() : index.in(mode)) {
        modes.computeIfAbsent(command, unused -> EnumSet.noneOf(Mode.class)).add(mode);
      }
    }
    modes.forEach(
        (command, in) ->
            keymaps.add(
                keymap(
                    command.keys(),
                    in,
                    describe(command, in),
                    command.tag().isEmpty() ? "" : ":help " + command.tag())));
    keymaps.sort(
        Comparator.comparing((Keymap keymap) -> keymap.keys().size())
            .thenComparing(Keymap::key)
            .thenComparing(Keymap::desc));
    return keymaps;
  }

  private static String describe(BuiltIns.Command command, Set<Mode> modes) {
    String words = modes.contains(Mode.NORMAL) ? KeyWords.NORMAL.get(command.keys()) : null;
    return words == null || words.equalsIgnoreCase(command.meaning())
        ? command.meaning()
        : words + ": " + command.meaning();
  }

  private static Keymap keymap(Keys keys, Set<Mode> modes, String description, String help) {
    return new Keymap(
        DeclaredMode.of(Mode.shortNames(modes)),
        keys.toString(),
        keys,
        new Action(help, false),
        description,
        NO_FLAGS,
        new Keymap.Listing(false, false),
        "",
        Route.global(""),
        Guard.NONE,
        Set.of(),
        Origin.at(new Location("", 1, 1)));
  }
}
