package dev.keymapcard.lua.syntax;

import java.util.List;
import java.util.Optional;

/** A statement, and where it stands in the source. */
public sealed interface Stat {
  int start();

  int end();

  record Local(List<Exp.Name> names, List<Exp> values, int start, int end) implements Stat {}

  record LocalFunction(Exp.Name name, Exp.Function function, int start, int end) implements Stat {}

  /** Also {@code function a.b:c() end}, which assigns a function. */
  record Assign(List<Exp> targets, List<Exp> values, int start, int end) implements Stat {}

  /** The call is an {@link Exp.Call} or an {@link Exp.MethodCall}. */
  record Call(Exp call, int start, int end) implements Stat {}

  record Do(Block body, int start, int end) implements Stat {}

  record While(Exp condition, Block body, int start, int end) implements Stat {}

  record Repeat(Block body, Exp condition, int start, int end) implements Stat {}

  record If(List<Branch> branches, Optional<Block> otherwise, int start, int end) implements Stat {}

  record NumericFor(
      Exp.Name name, Exp from, Exp to, Optional<Exp> step, Block body, int start, int end)
      implements Stat {}

  record GenericFor(List<Exp.Name> names, List<Exp> values, Block body, int start, int end)
      implements Stat {}

  record Return(List<Exp> values, int start, int end) implements Stat {}

  record Break(int start, int end) implements Stat {}

  record Goto(String label, int start, int end) implements Stat {}

  record Label(String name, int start, int end) implements Stat {}

  /** Unknown text where statements may stand. */
  record Gap(int start, int end) implements Stat {}

  record Branch(Exp condition, Block body) {}
}
