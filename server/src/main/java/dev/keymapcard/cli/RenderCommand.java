package dev.keymapcard.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keymapcard.card.Card;
import dev.keymapcard.card.CardBuilder;
import dev.keymapcard.card.TextCard;
import dev.keymapcard.source.Config;
import dev.keymapcard.system.AtomicFile;
import dev.keymapcard.text.Palette;
import java.util.Optional;

/** The render command. */
final class RenderCommand {
  private RenderCommand() {}

  static int run(Arguments arguments, Terminal terminal) {
    Config config = Inputs.soundConfig(arguments, terminal);
    Card card = CardBuilder.build(config.declarations(), config.settings());
    Optional<String> file = arguments.get(Flag.OUTPUT);
    if (file.isPresent()) {
      AtomicFile.write(
          terminal.environment().resolve(file.get()),
          TextCard.print(card, 80, Palette.PLAIN).getBytes(UTF_8),
          file.get());
    } else {
      terminal.print(TextCard.print(card, terminal.width(), terminal.palette()));
    }
    return Cli.CLEAN;
  }
}
