package dev.keymapcard.lua.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Makes random Lua from a grammar, and breaks some of it. */
final class Programs {
  private static final Map<String, List<String>> RULES =
      Map.of(
          "BLOCK",
          choices("|STAT|STAT STAT|STAT ; STAT STAT|STAT LAST|LAST"),
          "LAST",
          choices("return|return EXP|return EXP , EXP ;|break|goto LABEL|:: LABEL ::"),
          "STAT",
          choices(
              """
              f ( )|VAR = EXP|VAR , VAR = EXP , EXP|CALL|local NAME|local NAME , NAME = EXP|do BLOCK end
              while EXP do BLOCK end|repeat BLOCK until EXP|if EXP then BLOCK end|goto LABEL|:: LABEL ::
              if EXP then BLOCK elseif EXP then BLOCK else BLOCK end|for NAME = EXP , EXP do BLOCK end
              for NAME = 1 , 2 , EXP do BLOCK end|for NAME , NAME in EXP do BLOCK end|function NAME BODY
              function NAME . NAME : NAME BODY|local function NAME BODY|do goto l STAT :: l :: end
              do goto l STAT :: l :: :: m :: STAT end|repeat goto m STAT :: m :: until a|do :: l :: BLOCK end"""),
          "BODY",
          choices(
              "( ) end|( ) BLOCK end|( NAME , ... ) BLOCK end|( ... ) BLOCK end|( NAME , NAME ) BLOCK end"),
          "EXP",
          choices(
              """
              nil|true|...|LITERAL|LITERAL|LITERAL|VAR|CALL|function BODY|( EXP )|not EXP|- EXP|# EXP|{ }
              EXP SIGN EXP|{ EXP , NAME = EXP ; [ EXP ] = EXP , }|{ CALL }"""),
          "VAR",
          choices("a|NAME|NAME|VAR . NAME|VAR [ EXP ]|CALL . NAME"),
          "CALL",
          choices("f ( )|VAR ( EXP , EXP )|VAR : NAME ( )|VAR 's'|VAR { EXP }|( EXP ) ( )"),
          "SIGN",
          choices("+|-|*|/|%|^|..|==|~=|<|<=|>|>=|and|or"),
          "NAME",
          choices("a|b|_c1|é|名|goto|continue"),
          "LABEL",
          choices("l|l|m|goto"));
  private static final List<String> LITERALS =
      choices(
          """
          1|1.|.5|1e3|1.5E-3|0x1f|0X.8p-1|0xAp2|0xe|0b101|1LL|0x1ull|1llu|0b1LL|2i|1.5e1I|18446744073709551615ULL
          ''|"a'"|'\\n\\\\\\''|'\\65\\0659'|'\\x41'|'\\u{1F600}'|'\\u{0000041}'|[[a]]|[==[]]]=]]==]|'é'""");
  private static final List<String> STRAYS =
      choices(
          """
          end|do|then|else|until|in|=|,|;|(|)|{|}|[|]|.|:|::|...|!=|~|&|//|@|\\|"|'|[[|[=|--|--[[|--[=[]]|]]|<const>
          1..2|1e|0x|0b2|0b|1L|1U|1.0LL|1f|0x1p|18446744073709551616LL|0x10000000000000000LL|1e1048576|break|return
          '\\q'|'\\256'|'\\x4'|'\\u{}'|'\\u{110000}'|'\\u{D800}'|'\\u41'|local|function|goto""");
  private static final List<String> BLANKS =
      List.of("\n", "\n", "\r\n", "\r", "\t", "", " --c\n", " --[[\n]] ");
  private static final int MAX_DEPTH = 6;

  private final Random random;

  Programs(long seed) {
    random = new Random(seed);
  }

  private static List<String> choices(String text) {
    return List.of(text.split("[|\n]", -1));
  }

  String next() {
    List<String> words = new ArrayList<>();
    expand("STAT BLOCK", 0, words);
    int at = random.nextInt(words.size());
    switch (random.nextInt(7)) {
      case 0 -> words.remove(at);
      case 1 -> words.add(at, pick(STRAYS));
      case 2 -> words.set(at, pick(STRAYS));
      case 3 -> words.add("a = " + scrambledLiteral());
      default -> {}
    }
    StringBuilder program = new StringBuilder();
    words.forEach(word -> program.append(word).append(random.nextInt(6) == 0 ? pick(BLANKS) : " "));
    return program.toString();
  }

  private String scrambledLiteral() {
    StringBuilder literal = new StringBuilder(pick(LITERALS));
    List<String> parts =
        List.of(
            "0", "9", ".", "e", "p", "x", "b", "-", "L", "U", "i", "\\", "\\z\n ", "\\\n", "\n");
    return literal.insert(random.nextInt(literal.length() + 1), pick(parts)).toString();
  }

  /** The first choice of each rule ends the recursion. */
  private void expand(String form, int depth, List<String> words) {
    for (String word : form.split(" ", -1)) {
      List<String> rule = RULES.get(word);
      if (rule != null) {
        expand(depth < MAX_DEPTH ? pick(rule) : rule.get(0), depth + 1, words);
      } else if (!word.isEmpty()) {
        words.add(word.equals("LITERAL") ? pick(LITERALS) : word);
      }
    }
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
