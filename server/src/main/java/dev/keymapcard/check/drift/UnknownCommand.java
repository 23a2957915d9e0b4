package dev.keymapcard.check.drift;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.Commands;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.text.Wording;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** A keymap that is there, but runs a command or a plug that is not. */
public final class UnknownCommand extends SightingCheck {
  public static final Code CODE =
      new Code("unknown-command", Severity.INFO, "A keymap runs a command that Neovim lacks");

  UnknownCommand() {
    super(CODE, Field.ACTION);
  }

  @Override
  Optional<Finding.Builder> judge(Sighting seen, Comparison comparison) {
    Keymap entry = seen.keymap();
    if (seen.state() != Sighting.State.PRESENT
        || entry.owner() != Maker.Owner.USER
        || entry.route().maker().byModule()
        || entry.route().scope() == Route.Scope.LAZY
        || !entry.knows(Field.ACTION)
        || entry.action().lua()
        || seen.live().flags().expr()) {
      return Optional.empty();
    }
    Keys action = KeyNotation.parseAction(entry.action().text());
    if (action.size() > 1 && action.get(0).is("<Plug>")) {
      return ofPlug(entry, action, comparison);
    }
    Commands commands = comparison.live().editor().commands();
    for (String name : CommandNames.of(action, seen.mode())) {
      if (!isExpanded(name, seen, comparison) && !commands.mayHave(name)) {
        return Optional.of(finding(entry, ":", name, commands.names()));
      }
    }
    return Optional.empty();
  }

  /** With remap, what is typed on the command line goes through its abbreviations. */
  private static boolean isExpanded(String name, Sighting seen, Comparison comparison) {
    return !seen.live().flags().noremap()
        && Mode.named("ca").stream()
            .anyMatch(mode -> comparison.live().effective(mode, Keys.literal(name)).isPresent());
  }

  private static Optional<Finding.Builder> ofPlug(
      Keymap entry, Keys action, Comparison comparison) {
    String name = action.from(1).toString();
    Set<String> plugs = new TreeSet<>();
    for (LiveKeymap keymap : comparison.live().keymaps()) {
      if (keymap.keys().isInternal()) {
        plugs.add(keymap.keys().from(1).toString());
      }
    }
    for (Keymap keymap : comparison.declarations().keymaps()) {
      if (keymap.keys().isInternal()) {
        plugs.add(keymap.keys().from(1).toString());
      }
    }
    return plugs.stream().anyMatch(name::startsWith)
            || comparison.live().editor().commands().mayMapPlug(name)
        ? Optional.empty()
        : Optional.of(finding(entry, "<Plug>", name, plugs));
  }

  private static Finding.Builder finding(
      Keymap entry, String mark, String name, Set<String> known) {
    return Finding.of(
            CODE,
            entry.key() + " runs " + mark + Wording.excerpt(name) + ", which this Neovim lacks")
        .help(
            Wording.closest(name, known)
                .map(match -> "did you mean " + mark + match + "?")
                .orElse("enable the plugin that brings it, or remove the keymap"));
  }
}
