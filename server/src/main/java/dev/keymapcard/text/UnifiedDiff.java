package dev.keymapcard.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** A patch between two contents of a file. It works on bytes, so it applies in any encoding. */
public final class UnifiedDiff {
  private static final int CONTEXT = 3;

  /** A line with its sign, and how many lines of each side come before it. */
  private record Line(char sign, String text, int old, int fresh) {}

  private UnifiedDiff() {}

  public static byte[] of(String path, byte[] before, byte[] after) {
    List<Line> lines = align(linesOf(before), linesOf(after));
    BitSet shown = new BitSet();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).sign() != ' ') {
        shown.set(Math.max(0, i - CONTEXT), Math.min(lines.size(), i + CONTEXT + 1));
      }
    }
    StringBuilder out =
        new StringBuilder("--- " + quote("a/" + path) + "\n+++ " + quote("b/" + path) + "\n");
    for (int from = shown.nextSetBit(0);
        from >= 0;
        from = shown.nextSetBit(shown.nextClearBit(from))) {
      List<Line> hunk = lines.subList(from, shown.nextClearBit(from));
      out.append("@@ -").append(range(hunk.get(0).old(), hunk, '+'));
      out.append(" +").append(range(hunk.get(0).fresh(), hunk, '-')).append(" @@\n");
      for (Line line : hunk) {
        out.append(line.sign()).append(line.text());
        out.append(line.text().endsWith("\n") ? "" : "\n\\ No newline at end of file\n");
      }
    }
    return out.toString().getBytes(ISO_8859_1);
  }

  private static String range(int start, List<Line> hunk, char otherSide) {
    long count = hunk.stream().filter(line -> line.sign() != otherSide).count();
    return (count == 0 ? start : start + 1) + "," + count;
  }

  private static List<String> linesOf(byte[] bytes) {
    return bytes.length == 0
        ? List.of()
        : List.of(new String(bytes, ISO_8859_1).split("(?<=\n)", 0));
  }

  /** Fixes are small, so after a difference the nearest pair of equal lines is the right one. */
  private static List<Line> align(List<String> old, List<String> fresh) {
    List<Line> lines = new ArrayList<>();
    int i = 0;
    int j = 0;
    while (i < old.size() || j < fresh.size()) {
      Gap gap = gap(old.subList(i, old.size()), fresh.subList(j, fresh.size()));
      for (int end = i + gap.removed(); i < end; i++) {
        lines.add(new Line('-', old.get(i), i, j));
      }
      for (int end = j + gap.added(); j < end; j++) {
        lines.add(new Line('+', fresh.get(j), i, j));
      }
      if (i < old.size()) {
        lines.add(new Line(' ', old.get(i), i, j));
        i++;
        j++;
      }
    }
    return lines;
  }

  private record Gap(int removed, int added) {}

  private static Gap gap(List<String> old, List<String> fresh) {
    for (int sum = 0; sum < old.size() + fresh.size(); sum++) {
      for (int i = Math.max(0, sum - fresh.size() + 1); i <= sum && i < old.size(); i++) {
        if (old.get(i).equals(fresh.get(sum - i))) {
          return new Gap(i, sum - i);
        }
      }
    }
    return new Gap(old.size(), fresh.size());
  }

  /** In C's notation, which both git and patch read. */
  private static String quote(String path) {
    StringBuilder out = new StringBuilder();
    for (byte each : path.getBytes(UTF_8)) {
      boolean plain = each >= ' ' && each < 0x7F && each != '"' && each != '\\';
      out.append(
          plain ? Character.toString(each) : String.format(Locale.ROOT, "\\%03o", each & 0xFF));
    }
    return path.contentEquals(out) && !path.contains(" ") ? path : "\"" + out + "\"";
  }
}
