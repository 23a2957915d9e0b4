package dev.keymapcard.cli;

import dev.keymapcard.lsp.Server;
import dev.keymapcard.system.DeepStack;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.Resources;
import java.util.List;

/** Runs one command line. */
public final class Cli {
  static final int CLEAN = 0;
  static final int FINDINGS = 1;
  static final int FAILED = 2;

  private Cli() {}

  public static int run(List<String> words, Terminal terminal) {
    try {
      return DeepStack.call(() -> dispatch(words, terminal));
    } catch (Failure failure) {
      terminal.say(failure.getMessage());
    } catch (OutOfMemoryError e) {
      terminal.say(Failure.OUT_OF_MEMORY);
    } catch (RuntimeException | StackOverflowError bug) {
      terminal.say(Failure.describeBug(bug));
    }
    return FAILED;
  }

  private static int dispatch(List<String> words, Terminal terminal) {
    if (words.isEmpty()) {
      throw new Failure("no command given; try keymap-card --help");
    }
    String first = words.get(0);
    if (first.equals("--version") || first.equals("-V")) {
      terminal.print("keymap-card " + Resources.version() + "\n");
      return CLEAN;
    }
    if (first.equals("--help") || first.equals("-h") || first.equals("help")) {
      terminal.print(words.size() > 1 ? Help.of(Command.named(words.get(1))) : Help.overview());
      return CLEAN;
    }
    Command command = Command.named(first);
    Invocation arguments = new Invocation(command, words.subList(1, words.size()));
    if (arguments.has(Flag.HELP)) {
      terminal.print(Help.of(command));
      return CLEAN;
    }
    return switch (command) {
      case DRIFT -> CheckCommands.drift(arguments, terminal);
      case LINT -> CheckCommands.lint(arguments, terminal);
      case RENDER -> RenderCommand.run(arguments, terminal);
      case EXPORT -> ExportCommand.run(arguments, terminal);
      case LSP ->
          Server.serve(
              terminal.input(),
              terminal.output(),
              terminal.environment(),
              arguments.overriddenInputs(terminal.environment()),
              terminal::say);
    };
  }
}
