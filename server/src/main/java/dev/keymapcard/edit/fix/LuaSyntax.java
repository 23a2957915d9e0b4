package dev.keymapcard.edit.fix;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells whether LuaJIT would load some source. What it is not sure of, such as goto, it refuses.
 */
final class LuaSyntax {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<skip>\\s+|--\\[(?<c>=*)\\[(?s:.*?)]\\k<c>]|--(?!\\[=*\\[)[^\\r\\n]*)"
              + "|(?<string>\\[(?<s>=*)\\[(?s:.*?)]\\k<s>]|(?<q>[\"'])(?:(?!\\k<q>)[^\\\\\\r\\n]"
              + "|\\\\(?:[abfnrtvz\\\\\"'\\n]|x\\p{XDigit}{2}|u\\{\\p{XDigit}{1,5}}"
              + "|[01]\\d\\d|2[0-4]\\d|25[0-5]|\\d\\d?(?!\\d)))*+\\k<q>)"
              + "|(?<number>(?>0[xX]\\p{XDigit}+|(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)(?![\\w.]))"
              + "|(?<word>[A-Za-z_]\\w*)|\\.{1,3}+(?!\\d)|[=~<>]=|-(?!-)|\\[(?![=\\[])|[+*/%^#<>=(){}\\];:,]");
  private static final Pattern KEYWORD =
      Pattern.compile(
          "and|break|do|else|elseif|end|false|for|function|goto|if|in|local|nil|not|or|repeat|return"
              + "|then|true|until|while");
  private static final Set<String> BINARY =
      Set.of("+", "-", "*", "/", "%", "^", "..", "==", "~=", "<", "<=", ">", ">=", "and", "or");
  private static final Set<String> BLOCK_ENDS = Set.of("end", "else", "elseif", "until");
  private static final String NAME = "a name";
  private static final String STRING = "a string";
  private static final String NUMBER = "a number";
  private static final int MAX_DEPTH = 60;

  /** How an expression that starts with a name or a parenthesis ends. */
  private enum Suffix {
    VARIABLE,
    CALL,
    PARENTHESIS
  }

  private record Token(String kind, boolean startsLine) {}

  private final List<Token> tokens = new ArrayList<>();
  private int at;
  private int depth;
  private boolean failed;
  private boolean inLoop;
  private boolean hasVarargs;

  private LuaSyntax(String source) {
    Matcher token = TOKEN.matcher(source);
    boolean startsLine = false;
    for (int i = 0; i < source.length(); i = token.end()) {
      if (!token.region(i, source.length()).lookingAt()) {
        failed = true;
        return;
      }
      boolean skipped = token.group("skip") != null;
      if (!skipped) {
        tokens.add(new Token(kindOf(token), startsLine));
      }
      startsLine = skipped && (startsLine || token.group().contains("\n"));
    }
  }

  /**
   * Whether the source is one function and no more; a comment after it would swallow what follows.
   */
  static boolean isFunction(String source) {
    LuaSyntax parser = new LuaSyntax(source + " ,");
    parser.expect("function");
    parser.functionBody();
    parser.expect(",");
    return !parser.failed && parser.at == parser.tokens.size();
  }

  private static String kindOf(Matcher token) {
    if (token.group("word") != null && !KEYWORD.matcher(token.group()).matches()) {
      return NAME;
    }
    return token.group("string") != null
        ? STRING
        : token.group("number") != null ? NUMBER : token.group();
  }

  /** After a failure nothing is left to read, which ends every loop. */
  private String peek(int ahead) {
    return failed || at + ahead >= tokens.size() ? "" : tokens.get(at + ahead).kind();
  }

  private boolean take(String... kinds) {
    boolean found = List.of(kinds).contains(peek(0));
    at += found ? 1 : 0;
    return found;
  }

  private void expect(String kind) {
    require(take(kind));
  }

  private void require(boolean holds) {
    failed = failed || !holds;
  }

  // '(' [names [',' '...'] | '...'] ')' block 'end'
  private void functionBody() {
    boolean outerLoop = inLoop;
    boolean outerVarargs = hasVarargs;
    inLoop = false;
    hasVarargs = false;
    expect("(");
    if (!take(")")) {
      do {
        hasVarargs = take("...");
        require(hasVarargs || take(NAME));
      } while (!hasVarargs && take(","));
      expect(")");
    }
    block();
    expect("end");
    inLoop = outerLoop;
    hasVarargs = outerVarargs;
  }

  // {statement [';']} [('return' [expressions] | 'break') [';']]
  private void block() {
    require(++depth < MAX_DEPTH);
    boolean last = false;
    while (!failed && !last && !BLOCK_ENDS.contains(peek(0))) {
      last = peek(0).equals("return") || peek(0).equals("break");
      statement();
      take(";");
    }
    depth--;
  }

  private void statement() {
    if (take("return")) {
      if (!BLOCK_ENDS.contains(peek(0)) && !peek(0).equals(";")) {
        expressions();
      }
    } else if (take("break")) {
      require(inLoop);
    } else if (take("do")) {
      block();
      expect("end");
    } else if (take("if")) {
      do {
        expression();
        expect("then");
        block();
      } while (take("elseif"));
      if (take("else")) {
        block();
      }
      expect("end");
    } else if (take("while")) {
      expression();
      expect("do");
      loopBody("end");
    } else if (take("repeat")) {
      loopBody("until");
      expression();
    } else if (take("for")) {
      forHead();
      expect("do");
      loopBody("end");
    } else if (take("function")) {
      names(".");
      require(!take(":") || take(NAME));
      functionBody();
    } else if (take("local")) {
      local();
    } else {
      callOrAssignment();
    }
  }

  // name '=' expression ',' expression [',' expression] | names 'in' expressions
  private void forHead() {
    if (names(",") == 1 && take("=")) {
      int bounds = expressions();
      require(bounds == 2 || bounds == 3);
    } else {
      expect("in");
      expressions();
    }
  }

  private void loopBody(String closer) {
    boolean outer = inLoop;
    inLoop = true;
    block();
    inLoop = outer;
    expect(closer);
  }

  // 'function' name body | names ['=' expressions]
  private void local() {
    if (take("function")) {
      expect(NAME);
      functionBody();
    } else {
      names(",");
      if (take("=")) {
        expressions();
      }
    }
  }

  // call | variable {',' variable} '=' expressions
  private void callOrAssignment() {
    Suffix first = suffixed();
    if (first != Suffix.CALL) {
      require(first == Suffix.VARIABLE);
      while (take(",")) {
        require(suffixed() == Suffix.VARIABLE);
      }
      expect("=");
      expressions();
    }
  }

  private int names(String separator) {
    int count = 0;
    do {
      expect(NAME);
      count++;
    } while (take(separator));
    return count;
  }

  private int expressions() {
    int count = 0;
    do {
      expression();
      count++;
    } while (take(","));
    return count;
  }

  // operand {binary operand}
  private void expression() {
    require(++depth < MAX_DEPTH);
    operand();
    while (BINARY.contains(peek(0))) {
      at++;
      operand();
    }
    depth--;
  }

  private void operand() {
    if (take("not", "-", "#")) {
      expression();
    } else if (take("function")) {
      functionBody();
    } else if (take("{")) {
      tableBody();
    } else if (take("...")) {
      require(hasVarargs);
    } else if (!failed && !take("nil", "true", "false", NUMBER, STRING)) {
      suffixed();
    }
  }

  // (name | '(' expression ')') {'.' name | '[' expression ']' | [':' name] arguments}
  private Suffix suffixed() {
    Suffix last = take(NAME) ? Suffix.VARIABLE : Suffix.PARENTHESIS;
    if (last == Suffix.PARENTHESIS) {
      expect("(");
      expression();
      expect(")");
    }
    while (true) {
      if (take(".")) {
        expect(NAME);
        last = Suffix.VARIABLE;
      } else if (take("[")) {
        expression();
        expect("]");
        last = Suffix.VARIABLE;
      } else if (take(":")) {
        require(take(NAME) && arguments());
        last = Suffix.CALL;
      } else if (arguments()) {
        last = Suffix.CALL;
      } else {
        return last;
      }
    }
  }

  // '(' [expressions] ')' | table | string
  private boolean arguments() {
    if (take("(")) {
      // LuaJIT refuses this as ambiguous: it could as well begin a statement.
      require(!tokens.get(at - 1).startsLine());
      if (!take(")")) {
        expressions();
        expect(")");
      }
      return true;
    }
    if (take("{")) {
      tableBody();
      return true;
    }
    return take(STRING);
  }

  // {('[' expression ']' '=' | name '=')? expression (',' | ';')} '}'
  private void tableBody() {
    while (!failed && !peek(0).equals("}")) {
      if (take("[")) {
        expression();
        expect("]");
        expect("=");
      } else if (peek(0).equals(NAME) && peek(1).equals("=")) {
        at += 2;
      }
      expression();
      require(take(",", ";") || peek(0).equals("}"));
    }
    expect("}");
  }
}
