package dev.keymapcard.nix.builtins;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Budget;
import dev.keymapcard.nix.eval.Value;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Version strings, as Nix splits and orders them. */
final class Versions {
  private Versions() {}

  static List<String> split(String version, Budget budget) {
    budget.spend(2L * version.length());
    return Pattern.compile("[0-9]+|[^0-9.-]+")
        .matcher(version)
        .results()
        .map(java.util.regex.MatchResult::group)
        .toList();
  }

  static int compare(String first, String second, Budget budget) {
    List<String> a = split(first, budget);
    List<String> b = split(second, budget);
    for (int i = 0; i < Math.max(a.size(), b.size()); i++) {
      String left = i < a.size() ? a.get(i) : "";
      String right = i < b.size() ? b.get(i) : "";
      if (before(left, right) || before(right, left)) {
        return before(left, right) ? -1 : 1;
      }
    }
    return 0;
  }

  private static boolean before(String a, String b) {
    boolean firstIsNumber = a.matches("[0-9]{1,9}");
    boolean secondIsNumber = b.matches("[0-9]{1,9}");
    if (firstIsNumber && secondIsNumber) {
      return Long.parseLong(a) < Long.parseLong(b);
    }
    if (a.equals("pre") || b.equals("pre")) {
      return !b.equals("pre");
    }
    return secondIsNumber || (!firstIsNumber && a.compareTo(b) < 0);
  }

  static Value parseName(String name) {
    Matcher dash = Pattern.compile("-[^a-zA-Z]").matcher(name);
    int at = dash.find() ? dash.start() : name.length();
    return Attrs.of(
        Map.of(
            "name",
            Value.Str.of(name.substring(0, at)),
            "version",
            Value.Str.of(name.substring(Math.min(name.length(), at + 1)))));
  }
}
