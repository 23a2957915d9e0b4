package dev.keymapcard.card.sections;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The comments that head runs of entries, in Nix, Lua or Vimscript. */
final class CommentHeadings {
  private static final int MAX_WORDS = 4;
  private static final int MAX_LINES_ABOVE = 12;
  private static final String DECORATION = "#-=*~/\"[]{}:.─━═│ \t";

  /** A heading, and the entries that stand under it. */
  record Run(String heading, List<Keymap> keymaps) {}

  private CommentHeadings() {}

  static List<Run> over(List<Keymap> keymaps) {
    Map<SourceText, NavigableMap<Integer, List<Keymap>>> files = new LinkedHashMap<>();
    for (Keymap keymap : keymaps) {
      Span entry = keymap.origin().entry();
      if (entry != null && !keymap.isPreset()) {
        files
            .computeIfAbsent(entry.source(), unused -> new TreeMap<>())
            .computeIfAbsent(entry.source().lineOf(entry.start()), unused -> new ArrayList<>())
            .add(keymap);
      }
    }
    List<Run> runs = new ArrayList<>();
    files.forEach((file, byLine) -> read(file, byLine, runs));
    return runs;
  }

  private static void read(
      SourceText file, NavigableMap<Integer, List<Keymap>> byLine, List<Run> runs) {
    Run run = null;
    int endOfLast = -1;
    for (Map.Entry<Integer, List<Keymap>> entries : byLine.entrySet()) {
      int line = entries.getKey() - 1;
      int floor = Math.max(Math.max(endOfLast, file.lineOf(0) - 1), line - MAX_LINES_ABOVE);
      String heading = "";
      for (; line > floor; line--) {
        String text = file.content().substring(file.lineStart(line), file.lineEnd(line)).strip();
        if (text.startsWith("#") || text.startsWith("--") || text.startsWith("\" ")) {
          String words = undecorated(text);
          heading = isHeading(words) ? words : heading;
        } else if (!isPunctuation(text)) {
          break;
        }
      }
      if (!heading.isEmpty()) {
        run = new Run(heading, new ArrayList<>());
        runs.add(run);
      } else if (line > endOfLast) {
        // Other code has come between, so this is another list.
        run = null;
      }
      if (run != null) {
        run.keymaps().addAll(entries.getValue());
      }
      for (Keymap keymap : entries.getValue()) {
        Span entry = keymap.origin().entry();
        endOfLast = entry == null ? endOfLast : Math.max(endOfLast, file.lineOf(entry.end()));
      }
    }
  }

  private static boolean isPunctuation(String line) {
    return line.chars().allMatch(c -> "(){},".indexOf(c) >= 0);
  }

  private static String undecorated(String comment) {
    int start = 0;
    int end = comment.length();
    while (start < end && DECORATION.indexOf(comment.charAt(start)) >= 0) {
      start++;
    }
    while (end > start && DECORATION.indexOf(comment.charAt(end - 1)) >= 0) {
      end--;
    }
    int aside = comment.indexOf(" (", start);
    return comment.substring(start, aside > 0 && aside < end ? aside : end);
  }

  /** Prose, code that is switched off and directives are not headings. */
  private static boolean isHeading(String text) {
    return !text.isEmpty()
        && text.chars().allMatch(c -> Character.isLetterOrDigit(c) || " /&-.,".indexOf(c) >= 0)
        && text.split(" ", -1).length <= MAX_WORDS;
  }
}
