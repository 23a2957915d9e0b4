package dev.keymapcard.nix.syntax;

import java.net.URI;

/**
 * The kinds of token. Strings and paths are read by {@link StringParser}, from their first token.
 */
enum Token {
  IDENTIFIER,
  INTEGER,
  FLOAT,
  PATH,
  SEARCH_PATH,
  URI,
  QUOTE,
  INDENT_QUOTE,
  OPERATOR,
  IF,
  THEN,
  ELSE,
  ASSERT,
  WITH,
  LET,
  IN,
  REC,
  INHERIT,
  OPEN_PAREN,
  CLOSE_PAREN,
  OPEN_BRACKET,
  CLOSE_BRACKET,
  OPEN_BRACE,
  CLOSE_BRACE,
  DOLLAR_BRACE,
  SEMICOLON,
  COLON,
  COMMA,
  DOT,
  ELLIPSIS,
  ASSIGN,
  AT,
  QUESTION,
  BANG,
  STRAY,
  END;

  boolean closes() {
    return this == CLOSE_PAREN || this == CLOSE_BRACKET || this == CLOSE_BRACE;
  }

  boolean opens() {
    return this == OPEN_PAREN || this == OPEN_BRACKET || this == OPEN_BRACE || this == DOLLAR_BRACE;
  }

  boolean startsOperand() {
    return switch (this) {
      case IDENTIFIER,
          INTEGER,
          FLOAT,
          PATH,
          SEARCH_PATH,
          URI,
          QUOTE,
          INDENT_QUOTE,
          REC,
          OPEN_PAREN,
          OPEN_BRACKET,
          OPEN_BRACE ->
          true;
      default -> false;
    };
  }

  boolean startsName() {
    return this == IDENTIFIER || this == QUOTE || this == DOLLAR_BRACE;
  }
}
