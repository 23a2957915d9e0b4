package dev.keymapcard.print;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keymapcard.card.Card;
import dev.keymapcard.card.CardBuilder;
import dev.keymapcard.card.Shown;
import dev.keymapcard.card.Tailoring;
import dev.keymapcard.card.TextCard;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.source.json.JsonExport;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Palette;
import dev.keymapcard.text.Wording;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;

/** Makes the bytes of a card file. The same input gives the same bytes. */
public final class Printer {
  private static final int TEXT_WIDTH = 80;

  private final Environment environment;
  private final Typst typst;

  public Printer(Environment environment, String typstProgram) {
    this.environment = environment;
    this.typst = new Typst(typstProgram, environment);
  }

  public byte[] print(Declarations declarations, Settings settings, Format format) {
    Card card = CardBuilder.build(declarations, settings);
    String template = settings.get(CardOption.TEMPLATE);
    return switch (format) {
      case TEXT -> TextCard.print(card, TEXT_WIDTH, Palette.PLAIN).getBytes(UTF_8);
      case MARKDOWN -> MarkdownCard.print(card).getBytes(UTF_8);
      case HTML -> HtmlCard.print(card, settings).getBytes(UTF_8);
      case TYPST ->
          TypstCard.standalone(TypstCard.data(card, settings, date(), TypstCard.Sides.PAGES))
              .getBytes(UTF_8);
      case PDF, PNG, SVG ->
          !template.isEmpty()
              ? typst.runTemplate(
                  environment.resolve(template),
                  JsonExport.print(Shown.onCard(Tailoring.apply(declarations, settings))),
                  format)
              : typst.runOwn(
                  TypstCard.template(),
                  TypstCard.data(
                      card,
                      settings,
                      date(),
                      format == Format.PDF ? TypstCard.Sides.PAGES : TypstCard.Sides.STACKED),
                  format);
    };
  }

  private Optional<LocalDate> date() {
    return environment
        .variable("SOURCE_DATE_EPOCH")
        .map(
            seconds -> {
              if (!seconds.matches("[0-9]{1,11}")) {
                throw new Failure(
                    "SOURCE_DATE_EPOCH must be a number of seconds, not " + Wording.quote(seconds));
              }
              return LocalDate.ofInstant(
                  Instant.ofEpochSecond(Long.parseLong(seconds)), ZoneOffset.UTC);
            });
  }
}
