package dev.keymapcard.lsp.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.card.KeyStyle;
import dev.keymapcard.check.FreeKeys;
import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.keys.TypedKeys;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The keyboard's rows with a dot for each key that is taken, and then what holds those. */
public final class FreeView {
  /** The rows of {@link FreeKeys#ROWS} that are typed without Shift. */
  private static final int UNSHIFTED_ROWS = 4;

  private final FreeKeys free;
  private final TypedKeys prefix;
  private final int width;
  private final ObjectNode view = Json.object();
  private final ArrayNode lines = view.putArray("lines");
  private final ArrayNode highlights = view.putArray("highlights");

  /** The leaders of {@code prefix} are left in. */
  public FreeView(FreeKeys free, TypedKeys prefix, int width) {
    this.free = free;
    this.prefix = prefix;
    this.width = Math.max(24, Math.min(1000, width));
    view.putArray("rows");
  }

  public ObjectNode in(Set<Mode> modes) {
    if (free.endsInKeymap(prefix.keys())) {
      text(
          "A keymap ends within " + prefix.keys() + "; any key after it would make that one wait.",
          "Notice");
    }
    // Ctrl and Shift make no difference between the cases of a letter.
    boolean oneCase = (prefix.held() & (Key.CTRL | Key.SHIFT)) != 0;
    List<String> rows = oneCase ? FreeKeys.ROWS.subList(0, UNSHIFTED_ROWS) : FreeKeys.ROWS;
    List<String> open = new ArrayList<>();
    Map<String, String> taken = new LinkedHashMap<>();
    rows.stream()
        .flatMap(row -> Arrays.stream(row.split("", 0)))
        .sorted(FreeKeys.LETTERS_FIRST)
        .forEach(
            key ->
                free.holderOf(prefix.keys().then(pressOf(key)))
                    .ifPresentOrElse(holder -> taken.put(key, holder), () -> open.add(key)));
    keyboard(rows, open);
    lines.add("");
    text(open.size() + " free; · is mapped, a prefix or built in", "Legend");
    holders(taken);
    view.set("free", Json.strings(open));
    String chord = pressOf("1").toString().replace("1>", "…>");
    return view.put(
        "title",
        "Free"
            + (prefix.keys().isEmpty() ? "" : " after " + KeyStyle.SPOKEN.print(prefix.keys()))
            + (prefix.held() == 0 ? "" : " as " + chord)
            + " in "
            + Wording.list(Mode.titles(modes), "and")
            + " mode");
  }

  private Keys pressOf(String key) {
    return new Keys(List.of(Key.of(key.charAt(0)).with(prefix.held())));
  }

  private void keyboard(List<String> rows, List<String> open) {
    for (int row = 0; row < rows.size(); row++) {
      if (row == UNSHIFTED_ROWS) {
        lines.add("");
      }
      String line = " ".repeat(1 + (row < UNSHIFTED_ROWS ? row : row - UNSHIFTED_ROWS + 1));
      for (String key : rows.get(row).split("", 0)) {
        line = open.contains(key) ? marked(line, key, "Keys") : marked(line, "·", "Rule");
        line += "  ";
      }
      lines.add(line.stripTrailing());
    }
  }

  private void holders(Map<String, String> taken) {
    ObjectNode byKey = view.putObject("taken");
    if (!taken.isEmpty()) {
      lines.add("");
    }
    taken.forEach(
        (key, holder) -> {
          byKey.put(key, holder);
          String margin = marked(" ", pressOf(key).toString(), "Keys") + "  ";
          for (String line : Display.wrap(Display.printable(holder), width - margin.length() - 1)) {
            lines.add(margin + line);
            margin = " ".repeat(margin.length());
          }
        });
  }

  private void text(String text, String group) {
    for (String line : Display.wrap(Display.printable(text), width - 2)) {
      lines.add(marked(" ", line, group));
    }
  }

  /** Extends the line that is added next by some highlighted text. */
  private String marked(String line, String text, String group) {
    highlights
        .addObject()
        .put("line", lines.size())
        .put("start", line.getBytes(UTF_8).length)
        .put("end", (line + text).getBytes(UTF_8).length)
        .put("group", "KeymapCard" + group);
    return line + text;
  }
}
