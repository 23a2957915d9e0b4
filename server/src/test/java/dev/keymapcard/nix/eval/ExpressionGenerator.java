package dev.keymapcard.nix.eval;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Well-typed random expressions, some of which throw. Operators go without parentheses where they
 * can.
 */
final class ExpressionGenerator {
  /** For each type, its leaves and then its forms; a capital after % is a hole of that type. */
  private static final Map<Character, List<List<String>>> GRAMMAR =
      Map.of(
          'I',
              List.of(
                  List.of("0", "1", "2", "7", "n"),
                  List.of(
                      "%I + %I",
                      "%I - %I",
                      "2 * %I",
                      "%I / 3",
                      "-%I",
                      "(%I)",
                      "builtins.length (%L)",
                      "builtins.stringLength (%S)",
                      "(%A).a or (%I)",
                      "(let m = %I; in m + %I)",
                      "(n: %I) (%I)",
                      "(if %B then %I else %I)",
                      "builtins.foldl' builtins.add 0 (%L)",
                      "(with %A; %I)",
                      "(({ a ? %I, ... }: a) (%A))",
                      "(assert %B; %I)",
                      "(%I |> (n: %I))")),
          'B',
              List.of(
                  List.of("true", "false", "true"),
                  List.of(
                      "%B && %B",
                      "%B || %B",
                      "%B -> %B",
                      "!(%B)",
                      "(%I < %I)",
                      "(%S >= %S)",
                      "(%L == %L)",
                      "(%A != %A)",
                      "(%A) ? b",
                      "builtins.elem (%I) (%L)",
                      "builtins.any (n: %B) (%L)",
                      "(builtins.match \"a.*\" (%S) == null)")),
          'S',
              List.of(
                  List.of("\"\"", "\"ab\"", "\"a\\n$\"", "''\n  a\n   b''"),
                  List.of(
                      "%S + %S",
                      "\"<${%S}>\"",
                      "''\n  ${%S}\n    c\n''",
                      "toString (%I)",
                      "toString (%L)",
                      "builtins.toJSON (%A)",
                      "builtins.substring 1 3 (%S)",
                      "builtins.replaceStrings [ \"a\" \"\" ] [ (%S) \"-\" ] (%S)",
                      "builtins.concatStringsSep (%S) (builtins.attrNames (%A))",
                      "(if %B then %S else throw \"no\")")),
          'L',
              List.of(
                  List.of("[ ]", "[ 3 1 2 ]", "[ n ]"),
                  List.of(
                      "%L ++ %L",
                      "[ (%I) (%I) ]",
                      "map (n: %I) (%L)",
                      "builtins.filter (n: %B) (%L)",
                      "builtins.sort builtins.lessThan (%L)",
                      "builtins.attrValues (%A)",
                      "builtins.concatMap (n: %L) (%L)",
                      "builtins.genList (n: %I) 2")),
          'A',
              List.of(
                  List.of("{ }", "{ a = 1; b = n; }"),
                  List.of(
                      "%A // %A",
                      "{ a = %I; ${\"k\" + %S} = %I; }",
                      "rec { a = b; b = %I; }",
                      "builtins.mapAttrs (_: n: %I) (%A)",
                      "removeAttrs (%A) [ \"a\" ]",
                      "{ inherit n; inherit ({ b = %I; }) b; }")));

  private final Random random;

  ExpressionGenerator(Random random) {
    this.random = random;
  }

  String next() {
    return "let n = 5; in " + expression("IBSLA".charAt(random.nextInt(5)), 4);
  }

  private String expression(char type, int depth) {
    List<String> forms = GRAMMAR.get(type).get(depth == 0 || random.nextInt(6) == 0 ? 0 : 1);
    return Pattern.compile("%([A-Z])")
        .matcher(forms.get(random.nextInt(forms.size())))
        .replaceAll(
            hole -> Matcher.quoteReplacement(expression(hole.group(1).charAt(0), depth - 1)));
  }
}
