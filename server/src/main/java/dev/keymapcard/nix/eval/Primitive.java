package dev.keymapcard.nix.eval;

import java.util.List;

/** A function written in Java, with the arguments that it has been given so far. */
public record Primitive(String name, int arity, Body body, List<Value> given) implements Value {
  /** What a primitive does once it has all its arguments. */
  public interface Body {
    Value run(Call call);
  }

  public static Primitive of(String name, int arity, Body body) {
    return new Primitive(name, arity, body, List.of());
  }
}
