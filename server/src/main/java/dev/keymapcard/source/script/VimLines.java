package dev.keymapcard.source.script;

import dev.keymapcard.lua.eval.Chunk;
import dev.keymapcard.lua.eval.Place;
import dev.keymapcard.text.MappedText;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits Vimscript into commands: it knows continuations, comments, bars and here documents. */
final class VimLines {
  private static final Pattern HEAD =
      Pattern.compile("[\\s:]*+(py3|python3|[A-Za-z]*+)(!?)[ \\t]*+");
  private static final Pattern HERE_DOCUMENT =
      Pattern.compile("(?:\\S+\\s*=)?<<\\s*+(?:(?:trim|eval)\\b\\s*+){0,2}(\\S*)\\s*");
  private static final Set<String> MODIFIERS =
      Set.of("silent", "unsilent", "keepjumps", "noautocmd");
  private static final Set<String> EMBEDDING =
      Set.of("lua", "python", "py3", "python3", "perl", "ruby", "let");
  private static final Set<String> TAKE_THE_LINE =
      Set.of(
          "autocmd", "command", "normal", "global", "vglobal", "lua", "python", "py3", "python3",
          "perl", "ruby");
  private static final Set<String> TAKE_EXPRESSIONS =
      Set.of(
          "if", "elseif", "while", "for", "let", "call", "execute", "return", "echo", "echomsg",
          "echoerr");

  private final MappedText source;
  private final String text;
  private final List<VimCommand> commands = new ArrayList<>();
  private int next;

  private VimLines(MappedText source) {
    this.source = source;
    this.text = source.text();
  }

  static List<VimCommand> commands(MappedText source) {
    VimLines lines = new VimLines(source);
    while (lines.next < lines.text.length()) {
      lines.split(new Chunk(lines.joinedLine()));
    }
    return lines.commands;
  }

  /** Moves past a line, and gives the offset at which its text ends. */
  private int skipLine() {
    int end = text.indexOf('\n', next) < 0 ? text.length() : text.indexOf('\n', next);
    int start = next;
    next = Math.min(text.length(), end + 1);
    return end > start && text.charAt(end - 1) == '\r' ? end - 1 : end;
  }

  private MappedText joinedLine() {
    List<MappedText> parts = new ArrayList<>(List.of(source.slice(next, skipLine())));
    while (!parts.get(0).text().contains("<<")
        || !parts.get(0).text().strip().matches("(lua|let|py).*")) {
      int first = next;
      while (first < text.length() && (text.charAt(first) == ' ' || text.charAt(first) == '\t')) {
        first++;
      }
      if (text.startsWith("\\", first)) {
        parts.add(source.slice(first + 1, skipLine()));
      } else if (text.startsWith("\"\\ ", first)) {
        skipLine();
      } else {
        break;
      }
    }
    return parts.size() == 1 ? parts.get(0) : MappedText.join(parts);
  }

  private void split(Chunk line) {
    String written = line.text().text();
    Matcher head = HEAD.matcher(written);
    int at = 0;
    while (at < written.length() && head.region(at, written.length()).lookingAt()) {
      String name = VimCommand.fullName(head.group(1));
      int start = head.end();
      if (MODIFIERS.contains(name)) {
        at = start;
        continue;
      }
      boolean shell = head.group(1).isEmpty() && !head.group(2).isEmpty();
      // "autocmd!" alone may be followed by another command.
      int end =
          shell || (TAKE_THE_LINE.contains(name) && !written.startsWith("|", start))
              ? written.length()
              : endOf(name, written, start);
      Place argument = line.place(start, end);
      Matcher document = HERE_DOCUMENT.matcher(argument.text());
      if (EMBEDDING.contains(name) && argument.text().length() < 200 && document.matches()) {
        argument = hereDocument(document.group(1).isEmpty() ? "." : document.group(1));
      }
      if (!name.isEmpty()) {
        commands.add(
            new VimCommand(
                name, !head.group(2).isEmpty(), line.place(head.start(1), end), argument));
      }
      at = written.startsWith("|", end) ? end + 1 : written.length();
    }
  }

  /** Where a bar or a comment ends a command. */
  private static int endOf(String name, String line, int start) {
    boolean expression = TAKE_EXPRESSIONS.contains(name);
    for (int i = start; i < line.length(); i++) {
      char c = line.charAt(i);
      if (expression && (c == '"' || c == '\'')) {
        int close = VimExpression.endOfString(line, i);
        if (close < 0) {
          return i;
        }
        i = close - 1;
      } else if (expression
          ? line.startsWith("||", i)
          : line.startsWith("\\|", i) || c == '\u0016') {
        i++;
      } else if (c == '|' || (c == '"' && !VimCommand.isOfMapFamily(name))) {
        return i;
      }
    }
    return line.length();
  }

  private Place hereDocument(String marker) {
    int start = next;
    int end = text.length();
    while (next < text.length() && end == text.length()) {
      int line = next;
      end = text.substring(line, skipLine()).strip().equals(marker) ? line : end;
    }
    return new Chunk(source).place(start, end);
  }
}
