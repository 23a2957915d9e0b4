package dev.keymapcard.print;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.card.Card;
import dev.keymapcard.card.Printed;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.system.Resources;
import dev.keymapcard.text.Display;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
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
  private static final Pattern CODE_BREAK = Pattern.compile("(?<=\\w[.(/,])(?=[\\w'\"])");

  /**
   * A longer section may go on in the next column, if its rows do not need the heading's prefix.
   */
  private static final int LONGEST_WHOLE_SECTION = 14;

  /**
   * The columns and type size that put a card on two printed sides, going by its count of lines.
   */
  private record Density(String columns, String size) {
    static Density of(Card card) {
      int lines = card.rows().size() + 3 * card.sections().size();
      if (lines <= 240) {
        return new Density("3", "8.5pt");
      }
      return lines <= 380 ? new Density("4", "7.5pt") : new Density("5", "6.5pt");
    }
  }

  private HtmlCard() {}

  static String print(Card card, Settings settings) {
    Set<Mode> modes = EnumSet.noneOf(Mode.class);
    card.rows().forEach(row -> modes.addAll(row.modes()));
    String columns = settings.get(CardOption.COLUMNS);
    Density density = Density.of(card);
    Map<String, String> parts =
        Map.of(
            "title",
            escape(Printed.withoutIcons(card.title())),
            "style",
            Resources.text(HtmlCard.class, "card.css"),
            "script",
            Resources.text(HtmlCard.class, "card.js"),
            "paper",
            settings.get(CardOption.PAPER),
            "columns",
            columns.isEmpty() ? density.columns() : columns,
            "size",
            density.size(),
            "modes",
            modes.stream()
                .map(
                    mode -> "<option value=\"" + mode.letter() + "\">" + mode.title() + "</option>")
                .collect(Collectors.joining()),
            "legend",
            card.legend().stream().map(term -> term(term, card)).collect(Collectors.joining("\n")),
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
    String prefix = Printed.prefix(section);
    return (prefix.isEmpty() && section.rows().size() > LONGEST_WHOLE_SECTION
            ? "<section class=\"long\">"
            : "<section>")
        + "<h2>"
        + escape(Printed.title(section))
        + (prefix.isEmpty() ? "" : " <kbd>" + escape(prefix) + " …</kbd>")
        + "</h2><dl>\n"
        + section.rows().stream()
            .map(row -> row(section.prefix(), row))
            .collect(Collectors.joining("\n"))
        + "\n</dl></section>";
  }

  private static String row(List<String> prefix, Card.Row whole) {
    Card.Row row = Printed.row(prefix, whole);
    String spellings =
        String.join("", whole.presses())
            + whole.keymaps().stream()
                .map(keymap -> " " + Display.printable(keymap.key()))
                .distinct()
                .collect(Collectors.joining());
    String description =
        row.showsAction()
            ? "<code>" + code(row.description()) + "</code>"
            : escape(row.description());
    return "<div data-modes=\""
        + String.join(" ", Mode.letters(row.modes()))
        + "\" data-keys=\""
        + escape(spellings)
        + "\"><dt>"
        + description
        + (row.mark().isEmpty() ? "" : " <i>" + row.mark() + "</i>")
        + "</dt><dd><kbd>"
        + keys(row)
        + "</kbd></dd></div>";
  }

  /** A line may break between presses, but not at the hyphen inside one. */
  private static String keys(Card.Row row) {
    return Arrays.stream(row.keys().split(" ", -1))
        .map(press -> press.contains("-") ? "<span>" + escape(press) + "</span>" : escape(press))
        .collect(Collectors.joining(" "));
  }

  /** Long code breaks after punctuation before it breaks inside a word. */
  private static String code(String text) {
    return CODE_BREAK
        .splitAsStream(text)
        .map(HtmlCard::escape)
        .collect(Collectors.joining("<wbr>"));
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
