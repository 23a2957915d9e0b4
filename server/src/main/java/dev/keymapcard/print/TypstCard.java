package dev.keymapcard.print;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.card.Card;
import dev.keymapcard.card.Printed;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.system.Resources;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.Json;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** Our Typst template, and the JSON that it reads. Users' text never becomes markup. */
final class TypstCard {
  static final String DATA_FILE = "card.json";

  /** A row cannot be split between columns, so one with more than this goes on in further rows. */
  private static final int MAX_DESCRIPTION_CELLS = 300;

  private static final int MAX_PRESSES = 24;

  /** How the sides of the card are given out. */
  enum Sides {
    PAGES,
    STACKED
  }

  private TypstCard() {}

  static String template() {
    return Resources.text(TypstCard.class, "card.typ");
  }

  /** The template with the JSON inside it, as one string. */
  static String standalone(String data) {
    String literal = '"' + data.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    return template()
        .replace(
            "json(\"" + DATA_FILE + "\")",
            "{\n  let data = "
                + literal
                + "\n  if sys.version < version(0, 13) { json.decode(data) } else { json(bytes(data)) }\n}");
  }

  static String data(Card card, Settings settings, Optional<LocalDate> date, Sides sides) {
    String columns = settings.get(CardOption.COLUMNS);
    ObjectNode root =
        Json.object()
            .put("title", Printed.withoutIcons(card.title()))
            .put("paper", settings.get(CardOption.PAPER))
            .put("columns", columns.isEmpty() ? null : Integer.valueOf(columns))
            .put("stacked", sides == Sides.STACKED)
            .put("gap", settings.get(CardOption.KEYS).equals("vim") ? "" : " ");
    root.set(
        "date",
        date.<JsonNode>map(
                day ->
                    Json.object()
                        .put("year", day.getYear())
                        .put("month", day.getMonthValue())
                        .put("day", day.getDayOfMonth()))
            .orElse(NullNode.getInstance()));
    ArrayNode legend = root.putArray("legend");
    card.legend()
        .forEach(
            term ->
                legend
                    .addObject()
                    .put("sign", term.sign())
                    .put("meaning", term.meaning())
                    .put("key", card.leaders().contains(term)));
    ArrayNode sections = root.putArray("sections");
    for (Card.Section section : card.sections()) {
      ObjectNode printed = sections.addObject().put("title", Printed.title(section));
      printed.set("prefix", Json.strings(section.prefix()));
      ArrayNode rows = printed.putArray("rows");
      section.rows().forEach(row -> addRow(Printed.row(section.prefix(), row), rows));
    }
    return Json.print(root);
  }

  private static void addRow(Card.Row row, ArrayNode rows) {
    List<String> parts = Display.wrap(row.description(), MAX_DESCRIPTION_CELLS);
    List<String> presses =
        row.presses().stream().flatMap(press -> Display.wrap(press, 60).stream()).toList();
    for (int i = 0; i < parts.size() || i * MAX_PRESSES < presses.size(); i++) {
      rows.addObject()
          .put("description", i < parts.size() ? parts.get(i) : "")
          .put("action", row.showsAction())
          .put("mark", i == 0 ? row.mark() : "")
          .set(
              "keys",
              Json.strings(
                  presses.subList(
                      Math.min(presses.size(), i * MAX_PRESSES),
                      Math.min(presses.size(), (i + 1) * MAX_PRESSES))));
    }
  }
}
