package dev.keymapcard.source;

import dev.keymapcard.nix.eval.Evaluator;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.source.session.NixSession;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Repository;
import java.nio.file.Path;
import java.util.Map;

/** Opens the package's evaluator set-up to other tests. */
public final class TestSessions {
  private TestSessions() {}

  public static Evaluator evaluator(Path folder) {
    return new NixSession(
            new NixSession.Setup(
                new Repository(folder),
                null,
                new ParsedFiles(new Environment(folder, Map.of())),
                () -> false))
        .evaluator;
  }

  public static Value lib(Evaluator evaluator) {
    return evaluator.imports().library(TestSessions.class, "the-lib.nix");
  }
}
