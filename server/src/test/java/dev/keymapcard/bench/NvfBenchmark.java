package dev.keymapcard.bench;

import dev.keymapcard.system.Resources;
import dev.keymapcard.testing.Sandbox;
import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * What the real nvf's keymaps cost: 100 keymaps of the user's in ten files, and twelve of nvf's
 * modules.
 */
final class NvfBenchmark {
  private static final String ROOT =
      """
      {
        imports = map (name: ./plugins/${name}) (builtins.attrNames (builtins.readDir ./plugins));
        vim = {
          telescope.enable = true;
          git.enable = true;
          lsp = { enable = true; trouble.enable = true; };
          binds.whichKey.enable = true;
          comments.comment-nvim.enable = true;
          tabline.nvimBufferline.enable = true;
          terminal.toggleterm.enable = true;
          debugger.nvim-dap.enable = true;
          notes.todo-comments.enable = true;
          navigation.harpoon.enable = true;
          utility.motion.leap.enable = true;
        };
      }
      """;

  private NvfBenchmark() {}

  static void run(
      Sandbox box, String launcher, String nvf, String library, BiConsumer<String, String> report)
      throws IOException {
    write(box);
    box.write(
        "real.nix",
        "(%s) { nvf = \"%s\"; library = \"%s\"; config = ./.; }"
            .formatted(Resources.text(NvfBenchmark.class, "real-nvf.nix"), nvf, library));
    report.accept("real Nix with the real nvf", Benchmark.timeNix(box));
    String[] export = {launcher, "export", "--show", "all", "--override-input", "nvf", nvf};
    report.accept("`export` without nvf", Benchmark.time(box, launcher, "export"));
    report.accept("`export` with the real nvf", Benchmark.time(box, export));
    box.set("XDG_CACHE_HOME", "/dev/null");
    report.accept("the same with an empty cache", Benchmark.time(box, export));
    box.set("XDG_CACHE_HOME", box.path(".home/.cache").toString());
    ServerBenchmark.run(
        box,
        List.of(launcher, "lsp"),
        2000,
        (what, figure) -> report.accept(what + ", without nvf", figure));
    ServerBenchmark.run(
        box,
        List.of(launcher, "lsp", "--override-input", "nvf", nvf),
        2000,
        (what, figure) -> report.accept(what + ", with nvf", figure));
  }

  private static void write(Sandbox box) {
    box.write("default.nix", ROOT);
    for (int file = 0; file < 10; file++) {
      StringBuilder entries = new StringBuilder();
      for (int n = 0; n < 10; n++) {
        entries.append(
            "  { mode = \"n\"; key = \"<leader>%d%d\"; action = \"<cmd>Run %d<cr>\"; desc = \"Run task %d\"; }\n"
                .formatted(file, n, n, n));
      }
      box.write("plugins/plugin" + file + ".nix", "{ vim.keymaps = [\n" + entries + "]; }\n");
    }
  }
}
