package dev.keymapcard.cli;

import dev.keymapcard.card.LiveSections;
import dev.keymapcard.card.Shown;
import dev.keymapcard.check.drift.Drift;
import dev.keymapcard.check.drift.Inventory;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.nvim.Neovim;
import dev.keymapcard.nvim.Probes;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.source.Config;
import dev.keymapcard.source.json.JsonExport;
import dev.keymapcard.system.Failure;

/** The export command. */
final class ExportCommand {
  private ExportCommand() {}

  static int run(Invocation arguments, Terminal terminal) {
    Inputs.requireLiveForNeovim(Command.EXPORT, arguments);
    boolean live = arguments.has(Flag.LIVE);
    String show = arguments.cardOptions().getOrDefault(CardOption.SHOW, live ? "all" : "own");
    if (live && show.equals("own")) {
      throw new Failure("--live exports everybody's keymaps, and cannot be used with --show own");
    }
    Config config = Inputs.wholeConfig(arguments, terminal);
    Inputs.vouchFor(config, terminal);
    Declarations all = live ? ofNeovim(config, arguments, terminal) : config.declarations();
    terminal.print(JsonExport.print(show.equals("all") ? all : Shown.own(all)));
    return Cli.CLEAN;
  }

  private static Declarations ofNeovim(Config config, Invocation arguments, Terminal terminal) {
    Declarations declared = config.declarations();
    // Nothing says which keys plugins will bring, so their timers are always waited for.
    Probes probes = new Probes(Drift.probes(declared).events(), snapshot -> false);
    Snapshot live;
    try (Neovim neovim = Inputs.neovim(arguments, terminal.environment()).get()) {
      live = Inputs.snapshot(neovim, declared, probes, arguments, terminal.environment());
    }
    Inputs.warnOfStartupError(live, terminal);
    Inventory inventory = Inventory.of(declared, config.sources(), live);
    if (!inventory.lost().isEmpty()) {
      terminal.say(
          "warning: left out what Neovim does not have as declared (drift says why): "
              + String.join(" ", inventory.lost()));
    }
    return LiveSections.join(
        declared, inventory.declared(), inventory.others(), live, config.settings());
  }
}
