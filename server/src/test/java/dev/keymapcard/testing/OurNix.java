package dev.keymapcard.testing;

import dev.keymapcard.nix.eval.Closure;
import dev.keymapcard.nix.eval.Evaluator;
import dev.keymapcard.nix.eval.Thunk;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.system.DeepStack;
import java.nio.file.Path;
import java.util.List;

/** Our evaluator, with the library, on files as they are. */
public final class OurNix {
  private OurNix() {}

  /** A file's value as JSON; "error" or "unknown", with the cause, if it has none. */
  public static String json(Path file) {
    return DeepStack.call(
        () -> {
          Evaluator evaluator = dev.keymapcard.source.TestSessions.evaluator(file.getParent());
          Value value = Thunk.of(() -> evaluator.imports().load(file)).force();
          if (value instanceof Closure) {
            value =
                evaluator.apply(
                    value, List.of(dev.keymapcard.source.TestSessions.lib(evaluator)), null);
          }
          Value print = evaluator.imports().library(OurNix.class, "to-json.nix");
          Value text = evaluator.apply(print, List.of(value), null);
          return text instanceof Unknown unknown
              ? (unknown.failed() ? "error: " : "unknown: ") + unknown.name()
              : ((Value.Str) text).text();
        });
  }
}
