package dev.keymapcard.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.system.Resources;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.testing.Sandbox;
import dev.keymapcard.testing.Tools;
import java.util.function.BiConsumer;

/** Times the window in a Neovim that has the plugin and 1,000 keymaps. */
final class PaletteBenchmark {
  private PaletteBenchmark() {}

  static void run(Sandbox box, BiConsumer<String, String> report) {
    GeneratedConfig.write(box, 1000);
    box.write("palette.lua", Resources.text(PaletteBenchmark.class, "palette.lua"));
    Outcome outcome =
        box.set("PLUGIN", Tools.ROOT.toString())
            .exec(
                Nvim.NEWEST.path(),
                "--headless",
                "-i",
                "NONE",
                "--cmd",
                "set rtp^=$PLUGIN",
                "-u",
                "init.lua",
                "-S",
                "palette.lua");
    assertThat(outcome.status()).as(outcome.err()).isZero();
    outcome
        .out()
        .lines()
        .map(line -> line.split("\t", 2))
        .forEach(row -> report.accept(row[0], row[1]));
  }
}
