package dev.keymapcard.lua.syntax;

import java.util.List;
import java.util.Optional;

/** An expression, and where it stands in the source. */
public sealed interface Exp {
  int start();

  int end();

  record Nil(int start, int end) implements Exp {}

  record Bool(boolean value, int start, int end) implements Exp {}

  record Num(double value, int start, int end) implements Exp {}

  /** A number that ends in LL, ULL or i, which is cdata and no Lua number. */
  record Boxed(String text, int start, int end) implements Exp {}

  /** A string literal, or the name in {@code a.name} and {@code {name = 1}}. */
  record Str(String value, int start, int end) implements Exp {}

  record Vararg(int start, int end) implements Exp {}

  /** Unknown text, alone or as part of a name or number. */
  record Gap(int start, int end) implements Exp {}

  record Name(String name, int start, int end) implements Exp {}

  record Index(Exp target, Exp key, int start, int end) implements Exp {}

  record Call(Exp function, List<Exp> arguments, int start, int end) implements Exp {}

  record MethodCall(Exp target, Name method, List<Exp> arguments, int start, int end)
      implements Exp {}

  /** A method's parameters begin with a {@code self} of no width. */
  record Function(List<Name> parameters, boolean varargs, Block body, int start, int end)
      implements Exp {}

  record Table(List<Field> fields, int start, int end) implements Exp {}

  /** The operator is as written: {@code not}, {@code -} or {@code #}. */
  record Unary(String operator, Exp operand, int start, int end) implements Exp {}

  /** The operator is as written, {@code and} and {@code or} included. */
  record Binary(String operator, Exp left, Exp right, int start, int end) implements Exp {}

  record Paren(Exp inner, int start, int end) implements Exp {}

  /** One with no key whose value is a gap may stand for any number of fields. */
  record Field(Optional<Exp> key, Exp value, int start, int end) {}
}
