package dev.keymapcard.lsp;

import dev.keymapcard.card.CardBuilder;
import dev.keymapcard.card.Grouping;
import dev.keymapcard.check.lint.Lint;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.source.discovery.ConfigFinder;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.source.session.NixSession;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Repository;
import java.nio.file.Path;

/** Loads the classes and parses the library that the first hover will need, on a sample. */
final class Preparation {
  private static final String SAMPLE =
      """
      { config, lib, ... }: {
        options.on = lib.mkOption { type = lib.types.bool; default = true; };
        config = lib.mkIf config.on {
          extraConfigLua = "require('a').setup({ b = 1 })";
          keymaps = lib.optionals true (map (key: {
            # Files
            key = "<leader>f${key}"; action = "<cmd>Find ${key}<cr>"; options.desc = "Find file";
          }) [ "a" "b" "c" ]);
        };
      }""";

  private Preparation() {}

  static void run(Environment environment) {
    Path sample = Repository.real(environment.directory()).resolve("sample.nix");
    ParsedFiles files = new ParsedFiles(environment);
    files.setBuffer(sample, SAMPLE);
    NixSession.Setup setup =
        new NixSession.Setup(
            new Repository(Repository.real(environment.directory())), null, files, () -> false);
    Declarations declarations = new ConfigFinder(setup, "").ofRoot(sample).declarations();
    Lint.check(declarations);
    CardBuilder.build(Grouping.arrange(declarations, Settings.NONE), Settings.NONE);
  }
}
