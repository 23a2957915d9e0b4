package dev.keymapcard.lua.syntax;

import java.util.Optional;

/**
 * A word, sign or literal.
 *
 * @param kind a keyword or sign itself, or one of the constants
 * @param literal the value of a string or number
 */
record Token(String kind, int start, int end, Optional<Exp> literal) {
  static final String NAME = "<name>";
  static final String STRING = "<string>";
  static final String NUMBER = "<number>";
  static final String END = "<eof>";

  Token(String kind, int start, int end) {
    this(kind, start, end, Optional.empty());
  }
}
