package dev.keymapcard.print;

import dev.keymapcard.card.Card;
import dev.keymapcard.card.Printed;
import dev.keymapcard.text.Markdown;

/** The card as GitHub's Markdown, a table for each section. */
final class MarkdownCard {
  private MarkdownCard() {}

  static String print(Card card) {
    StringBuilder out =
        new StringBuilder("# " + Markdown.escape(Printed.withoutIcons(card.title())) + "\n");
    if (!card.legend().isEmpty()) {
      out.append('\n')
          .append(
              String.join(
                  " · ",
                  card.legend().stream()
                      .map(
                          term ->
                              Markdown.code(term.sign())
                                  + (card.leaders().contains(term)
                                      ? " is " + Markdown.code(term.meaning())
                                      : " " + term.meaning()))
                      .toList()))
          .append('\n');
    }
    for (Card.Section section : card.sections()) {
      boolean marked = section.rows().stream().anyMatch(row -> !row.mark().isEmpty());
      out.append("\n## ")
          .append(Markdown.escape(Printed.title(section)))
          .append(
              marked
                  ? "\n\n| Keys | Description | Mode |\n|---|---|---|\n"
                  : "\n\n| Keys | Description |\n|---|---|\n");
      for (Card.Row row : section.rows()) {
        String words = Printed.withoutIcons(row.description());
        String description =
            row.showsAction() && !words.isEmpty() ? codeCell(words) : Markdown.escape(words);
        out.append("| ")
            .append(codeCell(row.keys()))
            .append(" | ")
            .append(description)
            .append(marked ? " | " + row.mark() : "")
            .append(" |\n");
      }
    }
    return out.toString();
  }

  /** A bar ends a cell even inside code. */
  private static String codeCell(String text) {
    return text.contains("\\|")
        ? "<code>" + Markdown.escape(text).replace("\\\\", "&#92;") + "</code>"
        : Markdown.code(text).replace("|", "\\|");
  }
}
