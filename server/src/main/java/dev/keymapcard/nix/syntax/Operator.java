package dev.keymapcard.nix.syntax;

/** The binary operators, with how tightly and to which side they bind. */
public enum Operator {
  PIPE_INTO("|>", 1, Side.LEFT),
  PIPE_FROM("<|", 1, Side.RIGHT),
  IMPLIES("->", 2, Side.RIGHT),
  OR("||", 3, Side.LEFT),
  AND("&&", 4, Side.LEFT),
  EQUAL("==", 5, Side.NONE),
  UNEQUAL("!=", 5, Side.NONE),
  LESS_OR_EQUAL("<=", 6, Side.NONE),
  GREATER_OR_EQUAL(">=", 6, Side.NONE),
  LESS("<", 6, Side.NONE),
  GREATER(">", 6, Side.NONE),
  UPDATE("//", 7, Side.RIGHT),
  CONCAT("++", 11, Side.RIGHT),
  ADD("+", 9, Side.LEFT),
  SUBTRACT("-", 9, Side.LEFT),
  MULTIPLY("*", 10, Side.LEFT),
  DIVIDE("/", 10, Side.LEFT);

  static final int NOT_POWER = 8;
  static final int HAS_POWER = 12;
  static final int NEGATE_POWER = 13;

  enum Side {
    LEFT,
    RIGHT,
    NONE
  }

  final String symbol;
  final int power;
  final Side side;

  Operator(String symbol, int power, Side side) {
    this.symbol = symbol;
    this.power = power;
    this.side = side;
  }
}
