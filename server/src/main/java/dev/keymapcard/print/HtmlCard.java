package dev.keymapcard.print;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.card.Card;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.system.Resources;
import dev.keymapcard.text.Display;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The card as one HTML file that needs no network. Users' text is only ever element content or an
 * attribute.
 */
final class HtmlCard {
  private HtmlCard() {}

  static String print(Card card, Settings settings) {
    Set<Mode> modes = EnumSet.noneOf(Mode.class);
    card.rows().forEach(row -> modes.addAll(row.modes()));
    Map<String, String> parts =
        Map.of(
            "title", escape(card.title()),
            "style", Resources.text(HtmlCard.class, "card.css"),
            "script", Resources.text(HtmlCard.class, "card.js"),
            "paper", settings.get(CardOption.PAPER),
            "columns", settings.get(CardOption.COLUMNS),
            "modes",
                modes.stream()
                    .map(
                        mode ->
                            "<option value=\"" + mode.letter() + "\">" + mode.title() + "</option>")
                    .collect(Collectors.joining()),
            "legend",
                card.legend().stream()
                    .map(term -> term(term, card))
                    .collect(Collectors.joining("\n")),
            "sections",
                card.sections().stream().map(HtmlCard::section).collect(Collectors.joining("\n")));
    return Pattern.compile("\\{\\{(\\w+)}}")
        .matcher(Resources.text(HtmlCard.class, "card.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(parts.get(slot.group(1)))));
  }

  private static String term(Card.Term term, Card card) {
    return card.leaders().contains(term)
        ? "<span><kbd>"
            + escape(term.sign())
            + "</kbd> is <kbd>"
            + escape(term.meaning())
            + "</kbd></span>"
        : "<span><i>" + escape(term.sign()) + "</i> " + term.meaning() + "</span>";
  }

  private static String section(Card.Section section) {
    return "<section><h2>"
        + escape(section.title())
        + "</h2><dl>\n"
        + section.rows().stream().map(HtmlCard::row).collect(Collectors.joining("\n"))
        + "\n</dl></section>";
  }

  private static String row(Card.Row row) {
    String spellings =
        String.join("", row.presses()) + " " + Display.printable(row.keymaps().get(0).key());
    String description =
        row.showsAction()
            ? "<code>" + escape(row.description()) + "</code>"
            : escape(row.description());
    return "<div data-modes=\""
        + String.join(" ", Mode.letters(row.modes()))
        + "\" data-keys=\""
        + escape(spellings)
        + "\"><dt>"
        + description
        + (row.mark().isEmpty() ? "" : " <i>" + row.mark() + "</i>")
        + "</dt><dd><kbd>"
        + escape(row.keys())
        + "</kbd></dd></div>";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
