package dev.keymapcard.lua.eval;

import dev.keymapcard.lua.syntax.Exp;
import dev.keymapcard.text.MappedText;
import java.util.List;

/** A function that is written in Lua, with the locals that it sees. */
public final class Closure implements Value {
  final Exp.Function function;
  final Chunk chunk;
  final Scope scope;
  final Conditions born;

  /** Whether all that has happened to it is that a local was given it. */
  boolean unused;

  Closure(Exp.Function function, Chunk chunk, Scope scope, Conditions born) {
    this.function = function;
    this.chunk = chunk;
    this.scope = scope;
    this.born = born;
  }

  public Place place() {
    return chunk.place(function);
  }

  /** The conditions under which it was made. */
  public Conditions conditions() {
    return born;
  }

  public List<String> parameters() {
    return function.parameters().stream().map(Exp.Name::name).toList();
  }

  /** Its source as an expression: a declared function loses its name. */
  public MappedText source() {
    Place whole = place();
    int open = whole.text().indexOf('(');
    return whole.text().substring(0, open).strip().equals("function")
        ? whole.mapped()
        : MappedText.join(
            List.of(
                MappedText.at("function", whole.span().orElse(null)),
                chunk.place(whole.start() + open, whole.end()).mapped()));
  }

  /** Whether it has a {@code self} that its source does not show. */
  public boolean isMethod() {
    return !function.parameters().isEmpty()
        && function.parameters().get(0).start() == function.parameters().get(0).end();
  }
}
