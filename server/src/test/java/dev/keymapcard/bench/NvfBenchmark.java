package dev.keymapcard.bench;

import dev.keymapcard.nix.flake.StorePaths;
import dev.keymapcard.system.Resources;
import dev.keymapcard.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

  private static final String FLAKE =
      """
      { outputs = { nvf, ... }: {
          packages.x86_64-linux.default = (nvf.lib.neovimConfiguration { modules = [ ./. ]; }).neovim;
      }; }
      """;
  private static final String LOCK =
      """
      {"root": "root", "nodes": {"root": {"inputs": {"nvf": "nvf"}},
        "nvf": {"locked": {"type": "github", "owner": "NotAShelf", "repo": "nvf",
          "narHash": "sha256-AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA="}}}}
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
    Path store = box.path(".store");
    box.set("NIX_STORE_DIR", store.toString());
    measure(box, launcher, (what, figure) -> report.accept(what + ", without nvf", figure));
    Files.createDirectory(store);
    box.exec("cp", "-r", nvf, StorePaths.ofSource(store, "0".repeat(64)).toString());
    measure(box, launcher, (what, figure) -> report.accept(what + ", with nvf", figure));
    box.set("XDG_CACHE_HOME", "/dev/null");
    report.accept(
        "`export` with nvf and an empty cache",
        Benchmark.time(box, launcher, "export", "--show", "all"));
  }

  private static void measure(Sandbox box, String launcher, BiConsumer<String, String> report)
      throws IOException {
    report.accept("keymaps", "" + box.exec(launcher, "export", "--show", "all").entries().size());
    List<String> times =
        Benchmark.timeInTurns(
            box, List.of(List.of(launcher, "export", "--show", "all"), Benchmark.realNix()));
    report.accept("`export`, and the real Nix with the real nvf", String.join(", ", times));
    ServerBenchmark.run(
        box, List.of("env", "NIX_STORE_DIR=" + box.path(".store"), launcher, "lsp"), 2000, report);
  }

  private static void write(Sandbox box) {
    box.write("default.nix", ROOT).write("flake.nix", FLAKE).write("flake.lock", LOCK);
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
