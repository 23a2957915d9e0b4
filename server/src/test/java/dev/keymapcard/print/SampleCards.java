package dev.keymapcard.print;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.Wording;
import java.util.List;
import java.util.Random;

/** Sections JSON of any size, with descriptions of the lengths that people write. */
public final class SampleCards {
  private static final List<String> VERBS =
      List.of(
          "Open",
          "Close",
          "Find",
          "Toggle",
          "Next",
          "Previous",
          "Delete",
          "Rename",
          "Show",
          "Go to");
  private static final List<String> NOUNS =
      List.of(
          "file",
          "buffer",
          "hunk",
          "diagnostic",
          "split window",
          "symbol",
          "breakpoint",
          "quickfix item",
          "fold",
          "test under cursor");

  private SampleCards() {}

  public static String json(int rows, int sections) {
    Random random = new Random(rows);
    ObjectNode root = Json.object();
    for (int row = 0, section = 0; row < rows; row++) {
      section =
          Math.min(
              sections - 1,
              Math.max(
                  section,
                  (row * sections + (row == 0 ? 0 : random.nextInt(rows * 2 / 3))) / rows));
      String letters = "" + (char) ('a' + row / 26 % 26) + (char) ('a' + row % 26);
      root.withArray(
              (section + 1)
                  + "-"
                  + Wording.capitalize(NOUNS.get(section % 10))
                  + " "
                  + (section + 1))
          .addObject()
          .put("mode", row % 9 == 4 ? "v" : row % 13 == 7 ? "i" : "n")
          .put("key", (row % 5 == 0 ? "<C-w>" : row % 7 == 0 ? "g" : "<Leader>") + letters)
          .put("action", "x")
          .put(
              "desc",
              VERBS.get(random.nextInt(10))
                  + " "
                  + NOUNS.get(random.nextInt(10))
                  + " #"
                  + row
                  + ".");
    }
    return Json.print(root);
  }
}
