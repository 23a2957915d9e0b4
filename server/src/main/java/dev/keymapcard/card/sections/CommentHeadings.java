package dev.keymapcard.card.sections;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.system.ListMaps;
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
  record Run(String heading, List<Member> members) {}

  private CommentHeadings() {}

  static List<Run> over(List<Member> members) {
    Map<SourceText, List<Member>> files = new LinkedHashMap<>();
    for (Member member : members) {
      Span entry = member.keymap.origin().entry();
      if (entry != null && !member.keymap.isPreset()) {
        ListMaps.at(files, entry.source()).add(member);
      }
    }
    List<Run> runs = new ArrayList<>();
    for (Map.Entry<SourceText, List<Member>> entries : files.entrySet()) {
      SourceText file = entries.getKey();
      if (file.mentions("#") || file.mentions("--") || file.mentions("\" ")) {
        read(file, byLine(file, entries.getValue()), runs);
      }
    }
    return runs;
  }

  private static NavigableMap<Integer, List<Member>> byLine(SourceText file, List<Member> members) {
    NavigableMap<Integer, List<Member>> byLine = new TreeMap<>();
    for (Member member : members) {
      ListMaps.at(byLine, file.lineOf(entryOf(member).start())).add(member);
    }
    return byLine;
  }

  private static Span entryOf(Member member) {
    return requireNonNull(member.keymap.origin().entry());
  }

  private static void read(
      SourceText file, NavigableMap<Integer, List<Member>> byLine, List<Run> runs) {
    Run run = null;
    int endOfLast = -1;
    for (Map.Entry<Integer, List<Member>> entries : byLine.entrySet()) {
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
        run.members().addAll(entries.getValue());
      }
      for (Member member : entries.getValue()) {
        endOfLast = Math.max(endOfLast, file.lineOf(entryOf(member).end()));
      }
    }
  }

  private static boolean isPunctuation(String line) {
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if ("(){},".indexOf(c) < 0) {
        return false;
      }
    }
    return true;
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
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!Character.isLetterOrDigit(c) && " /&-.,".indexOf(c) < 0) {
        return false;
      }
    }
    return !text.isEmpty() && text.split(" ", -1).length <= MAX_WORDS;
  }
}
