package dev.keymapcard.lua.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The open blocks of one function, which decide where {@code goto} and {@code break} may lead. */
final class Scopes {
  private static final int MAX_LOCALS = 200;
  private static final String BREAK = "break";

  private final Deque<Scope> open = new ArrayDeque<>();
  private final boolean varargs;
  private int locals;

  /** A jump that has found no label yet, and how many locals it sees. */
  private record Jump(Exp.Name label, int locals) {}

  private record Scope(int outerLocals, Set<String> labels, Map<String, Jump> jumps) {}

  Scopes(boolean varargs) {
    this.varargs = varargs;
    enter();
  }

  boolean hasVarargs() {
    return varargs;
  }

  void enter() {
    open.push(new Scope(locals, new HashSet<>(), new LinkedHashMap<>()));
  }

  void leaveLoop() {
    open.element().jumps().remove(BREAK);
    leave();
  }

  void leave() {
    Scope left = open.pop();
    locals = left.outerLocals();
    for (Jump jump : left.jumps().values()) {
      Exp.Name label = jump.label();
      if (open.isEmpty()) {
        String reason =
            label.name().equals(BREAK)
                ? "no loop to break"
                : "undefined label '" + label.name() + "'";
        throw new Refusal(reason, label.start(), label.end());
      }
      jump(label);
    }
  }

  void declare(int count, Tokens place) {
    locals += count;
    if (locals > MAX_LOCALS) {
      throw place.refusal("more than " + MAX_LOCALS + " local variables in one function");
    }
  }

  /** A {@code break} is a jump to a label of that name. */
  void jump(Exp.Name label) {
    if (!open.element().labels().contains(label.name())) {
      open.element().jumps().putIfAbsent(label.name(), new Jump(label, locals));
    }
  }

  void label(Exp.Name name, Tokens place) {
    if (!open.element().labels().add(name.name())) {
      throw new Refusal(
          "duplicate label '" + name.name() + "'", name.start(), place.current().end());
    }
  }

  /** A label at the end of its block is outside the scope of the block's locals. */
  void landAtEnd(String label) {
    open.element().jumps().remove(label);
  }

  void land(String label) {
    Jump jump = open.element().jumps().remove(label);
    if (jump != null && jump.locals() < locals) {
      throw new Refusal(
          "'goto " + label + "' jumps into the scope of a local",
          jump.label().start(),
          jump.label().end());
    }
  }
}
