package dev.keymapcard.nix.builtins;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.keymapcard.nix.eval.Call;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Stuck;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.text.Wording;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** POSIX extended regular expressions, run by RE2/J: leftmost-longest, and in linear time. */
final class Regexes {
  private static final int MAX_PATTERN = 10_000;
  private static final int MAX_CACHED = 200;
  private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();

  private Regexes() {}

  static Value match(Call call) {
    Matcher matcher = matcher(call);
    return matcher.matches() ? groups(matcher) : Value.Null.NULL;
  }

  static Value split(Call call) {
    Matcher matcher = matcher(call);
    String text = call.string(1);
    List<Value> parts = new ArrayList<>();
    int at = 0;
    while (matcher.find()) {
      call.budget().spend(20 + 2L * matcher.groupCount());
      parts.add(Value.Str.of(text.substring(at, matcher.start())));
      parts.add(groups(matcher));
      at = matcher.end();
    }
    parts.add(Value.Str.of(text.substring(at)));
    return Items.of(parts);
  }

  private static Value groups(Matcher matcher) {
    List<Value> groups = new ArrayList<>();
    for (int i = 1; i <= matcher.groupCount(); i++) {
      groups.add(matcher.group(i) == null ? Value.Null.NULL : Value.Str.of(matcher.group(i)));
    }
    return Items.of(groups);
  }

  private static Matcher matcher(Call call) {
    String source = call.string(0);
    long size = expandedSize(source);
    if (size > MAX_PATTERN) {
      throw Stuck.error(
          "a regular expression is larger than the limit of "
              + MAX_PATTERN
              + " characters, repeats counted");
    }
    call.budget().spend(size * 4 + call.string(1).length() * (size + 8) / 16);
    if (COMPILED.size() > MAX_CACHED) {
      COMPILED.clear();
    }
    try {
      return COMPILED
          .computeIfAbsent(
              source,
              unused -> Pattern.compile(translate(source), Pattern.DOTALL | Pattern.LONGEST_MATCH))
          .matcher(call.string(1));
    } catch (PatternSyntaxException e) {
      throw Stuck.error("invalid regular expression " + Wording.quote(Bytes.toText(source)));
    }
  }

  /** A bound on the pattern's length with each {@code {n}} written out. */
  private static long expandedSize(String source) {
    Deque<Long> outer = new ArrayDeque<>();
    long size = 0;
    long last = 1;
    for (int i = 0; i < source.length() && size <= MAX_PATTERN; i++) {
      char c = source.charAt(i);
      int close = c == '{' ? source.indexOf('}', i) : -1;
      if (c == '(') {
        outer.push(size++);
      } else if (c == ')' && !outer.isEmpty()) {
        last = ++size - outer.pop();
      } else if (close > i && source.substring(i + 1, close).matches("(\\d{1,9},)?\\d{1,9},?")) {
        String[] bounds = source.substring(i + 1, close).split(",", 0);
        last *= Math.max(1, Long.parseLong(bounds[bounds.length - 1]));
        size += last;
        i = close;
      } else {
        last = c == '*' || c == '+' || c == '?' ? last : 1;
        size++;
      }
    }
    return size;
  }

  /** In a POSIX bracket a backslash is itself, and so is a "]" that comes first. */
  private static String translate(String source) {
    StringBuilder out = new StringBuilder();
    int bracketStart = -1;
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      int classEnd =
          bracketStart >= 0 && source.startsWith("[:", i) ? source.indexOf(":]", i + 2) : -1;
      if (classEnd > 0) {
        out.append(source, i, classEnd + 2);
        i = classEnd + 1;
      } else if (bracketStart >= 0) {
        boolean closes = c == ']' && i > bracketStart;
        out.append(!closes && (c == '\\' || c == '[' || c == ']') ? "\\" : "").append(c);
        bracketStart = closes ? -1 : bracketStart;
      } else if (c == '\\' && i + 1 < source.length()) {
        out.append(Pattern.quote(String.valueOf(source.charAt(++i))));
      } else {
        bracketStart = c != '[' ? -1 : source.startsWith("^", i + 1) ? i + 2 : i + 1;
        out.append(c);
      }
    }
    return out.toString();
  }
}
