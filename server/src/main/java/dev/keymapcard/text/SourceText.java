package dev.keymapcard.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The decoded content of one file or stream, with its lines. */
public final class SourceText {
  private final String name;
  private final @Nullable Path path;
  private final String content;
  private final boolean hasSurrogates;
  private final Map<Pattern, Boolean> matched = new ConcurrentHashMap<>();
  private final Map<String, Boolean> mentioned = new ConcurrentHashMap<>();
  private volatile int @Nullable [] lineStarts;

  public SourceText(String name, @Nullable Path path, String content) {
    this.name = name;
    this.path = path;
    this.content = content;
    this.hasSurrogates = content.codePointCount(0, content.length()) != content.length();
  }

  /** The name that reports show. */
  public String name() {
    return name;
  }

  /** The file, unless the text came from a stream. */
  public Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  public String content() {
    return content;
  }

  /**
   * Whether the text has a word in it. The answer is kept, since a file outlives many evaluations.
   */
  public boolean mentions(String word) {
    Boolean known = mentioned.get(word);
    if (known == null) {
      known = content.contains(word);
      mentioned.put(word, known);
    }
    return known;
  }

  /** As {@link #mentions}, for a pattern that is a constant. */
  public boolean mentions(Pattern pattern) {
    return matched.computeIfAbsent(pattern, unused -> pattern.matcher(content).find());
  }

  /** Whether another text gives the same answers to all that this one was asked to mention. */
  public boolean mentionsTheSameAs(SourceText other) {
    return mentioned.entrySet().stream()
            .allMatch(word -> other.mentions(word.getKey()) == word.getValue())
        && matched.entrySet().stream()
            .allMatch(pattern -> other.mentions(pattern.getKey()) == pattern.getValue());
  }

  public int lineCount() {
    return lineStarts().length;
  }

  /** The line that holds an offset, counted from 0. */
  public int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts(), offset);
    return found >= 0 ? found : -found - 2;
  }

  public int lineStart(int line) {
    return line < lineCount() ? lineStarts()[line] : content.length();
  }

  /** The offset just before a line's terminator. */
  public int lineEnd(int line) {
    int end = lineStart(line + 1);
    while (end > lineStart(line)
        && (content.charAt(end - 1) == '\n' || content.charAt(end - 1) == '\r')) {
      end--;
    }
    return end;
  }

  public Location locate(int offset) {
    int line = lineOf(offset);
    int start = lineStart(line);
    int column = hasSurrogates ? content.codePointCount(start, offset) : offset - start;
    return new Location(name, line + 1, column + 1);
  }

  public Span span(int start, int end) {
    return new Span(this, start, end);
  }

  private int[] lineStarts() {
    int[] starts = lineStarts;
    if (starts == null) {
      starts = findLineStarts(content.toCharArray());
      lineStarts = starts;
    }
    return starts;
  }

  private static int[] findLineStarts(char[] text) {
    int[] starts = new int[64];
    int count = 1;
    for (int i = 0; i < text.length; i++) {
      char c = text[i];
      if (c == '\n' || (c == '\r' && (i + 1 == text.length || text[i + 1] != '\n'))) {
        if (count == starts.length) {
          starts = Arrays.copyOf(starts, count * 2);
        }
        starts[count++] = i + 1;
      }
    }
    return Arrays.copyOf(starts, count);
  }
}
