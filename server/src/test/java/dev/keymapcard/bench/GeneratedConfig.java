package dev.keymapcard.bench;

import dev.keymapcard.testing.Sandbox;

/** A nixvim config of any size, with helpers and guards, and the Lua that sets the same keymaps. */
public final class GeneratedConfig {
  private static final String LETTERS = "abcdefghijklmnopqrstuvwxyz";

  private GeneratedConfig() {}

  /** Writes default.nix, its modules and init.lua: 110 files for 700 keymaps, and in proportion. */
  public static void write(Sandbox box, int keymaps) {
    int modules = keymaps * 110 / 700 - 2;
    StringBuilder lua = new StringBuilder("vim.g.mapleader = ' '\n");
    for (int module = 0; module < modules; module++) {
      StringBuilder entries = new StringBuilder();
      for (int n = module * keymaps / modules; n < (module + 1) * keymaps / modules; n++) {
        String key =
            "<leader>"
                + LETTERS.charAt(n / 676 % 26)
                + LETTERS.charAt(n / 26 % 26)
                + LETTERS.charAt(n % 26);
        entries.append(
            n % 3 == 0
                ? "      (command \"%s\" \"Plugin%d run %d\" \"Run task %d\")\n"
                    .formatted(key, module, n, n)
                : """
                  {
                    mode = "n";
                    key = "%s";
                    action = "<cmd>Plugin%d run %d<cr>";
                    options = { desc = "Run task %d"; silent = true; };
                  }
            """
                    .formatted(key, module, n, n));
        lua.append(
            """
            vim.keymap.set('n', '%s', '<cmd>Plugin%d run %d<cr>', \
            { desc = 'Run task %d', silent = true })
            """
                .formatted(key, module, n, n));
      }
      box.write(
          "plugins/plugin%d.nix".formatted(module),
          """
          { config, lib, command, ... }:
          {
            options.features.plugin@ = lib.mkOption { type = lib.types.bool; default = true; };

            config = lib.mkIf config.features.plugin@ {
              globals.plugin@ = { border = "rounded"; width = 80; ignored = [ "help" "markdown" ]; };
              extraConfigLua = ''
                require("plugin@").setup({ level = ${toString @} })
              '';
              keymaps = lib.optionals config.features.keys [
          """
                  .replace("@", Integer.toString(module))
              + entries
              + """
                    ];
                  };
                }
                """);
    }
    box.write(
            "helpers.nix",
            """
        { _module.args.command = key: name: desc:
            { mode = "n"; inherit key; action = "<cmd>${name}<cr>"; options = { inherit desc; silent = true; }; }; }
        """)
        .write(
            "default.nix",
            """
        { lib, ... }: {
          imports = [ ./helpers.nix ]
            ++ map (name: ./plugins/${name}) (builtins.attrNames (builtins.readDir ./plugins));
          options.features.keys = lib.mkEnableOption "keymaps";
          config = { features.keys = true; globals.mapleader = " "; };
        }
        """)
        .write("init.lua", lua.toString());
  }
}
