package dev.keymapcard.nix.eval;

import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A value that cannot be known: it comes from outside the config, or its evaluation failed. */
public final class Unknown implements Value {
  /** The name of every value of the kind {@link Kind#SYNTAX}. */
  public static final String SYNTAX_ERROR = "syntax error";

  /** Why the value is unknown. */
  public enum Kind {
    /** It comes from outside, like {@code pkgs}. */
    OPAQUE,
    /** An error that {@code tryEval} catches. */
    THROWN,
    ERROR,
    /** It stands for text that the parser has already reported. */
    SYNTAX
  }

  /** It is one of two values, by a condition that cannot be decided. */
  public record Choice(Condition condition, Value whenTrue, Value whenFalse) {
    /** Forces one branch, in which a further choice by the same condition is settled. */
    public Value taken(boolean holds) {
      Value branch = (holds ? whenTrue : whenFalse).force();
      Choice inner = branch instanceof Unknown unknown ? unknown.choice : null;
      if (inner == null || !inner.condition.isAbout(condition)) {
        return branch;
      }
      return holds == (inner.condition.negated() == condition.negated())
          ? inner.whenTrue
          : inner.whenFalse;
    }
  }

  private final Kind kind;
  private final String name;
  private @Nullable Span where;
  private @Nullable Author blamed;
  private @Nullable Choice choice;
  private @Nullable String sketch;
  private Making.@Nullable Joined making;
  private boolean lacking;
  private List<Value> ingredients = List.of();
  private List<Slot> unnamed = List.of();
  private @Nullable Map<String, Unknown> members;

  public Unknown(Kind kind, String name) {
    this.kind = kind;
    this.name = name;
  }

  public static Unknown opaque(String name) {
    return new Unknown(Kind.OPAQUE, name);
  }

  /**
   * A function that our library lacks, so that the polyfill in {@code lib.f or polyfill} counts.
   */
  public static Unknown lacking(String name) {
    Unknown function = opaque(name);
    function.lacking = true;
    return function;
  }

  static boolean isLacking(Value value) {
    return value.force() instanceof Unknown unknown && unknown.lacking;
  }

  public static Unknown error(String message) {
    return new Unknown(Kind.ERROR, message);
  }

  public static Unknown either(Condition condition, Value whenTrue, Value whenFalse) {
    Unknown either = opaque(condition.subjectName());
    either.choice = new Choice(condition, whenTrue, whenFalse);
    return either;
  }

  /** If this is a Boolean that only repeats another condition, that condition. */
  @Nullable Condition asCondition() {
    if (choice == null
        || !(choice.whenTrue() instanceof Value.Bool first)
        || !(choice.whenFalse() instanceof Value.Bool second)
        || first == second) {
      return null;
    }
    return first == Value.Bool.TRUE ? choice.condition() : choice.condition().opposite();
  }

  public Kind kind() {
    return kind;
  }

  public boolean failed() {
    return kind != Kind.OPAQUE;
  }

  /** What it depends on, such as {@code pkgs.ripgrep}; for a failure, the message. */
  public String name() {
    return name;
  }

  /** The first expression of the user's that had this value. */
  public @Nullable Span where() {
    return where;
  }

  public @Nullable Choice choice() {
    return choice;
  }

  /** For a string, its known parts with the unknown ones named between them. */
  public String sketch() {
    return sketch == null ? "" : sketch;
  }

  /** For a string, its parts, some of them unknown. */
  public Making.@Nullable Joined making() {
    return making;
  }

  /** The arguments that an unknown function was given. */
  public List<Value> ingredients() {
    return ingredients;
  }

  /** If it stands for the names of some attributes of a set, those attributes. */
  public List<Slot> unnamed() {
    return unnamed;
  }

  Unknown naming(List<Slot> attributes) {
    Unknown names = derived();
    names.unnamed = attributes;
    return names;
  }

  public Unknown locate(@Nullable Span span) {
    where = where == null ? span : where;
    return this;
  }

  /** Notes the first code, other than our library's, that gave this value. */
  void blame(Author author) {
    blamed = blamed == null && author != Author.LIBRARY ? author : blamed;
  }

  /** Whether it is an error in the user's code. One in an input's may be our evaluator's fault. */
  public boolean isUsersFault() {
    return failed() && blamed != Author.INPUT;
  }

  /** What it depends on, in words that follow "depends on". */
  public String cause() {
    return failed() ? "an input that fails (" + name + ")" : name;
  }

  /** Another value that is unknown for the same reason. */
  public Unknown derived() {
    return failed() ? this : opaque(name).locate(where);
  }

  Unknown withSketch(String text, Making.Joined parts) {
    Unknown string = derived();
    string.sketch = failed() ? null : text;
    string.making = failed() ? null : parts;
    return string;
  }

  Unknown madeOf(Making.Joined parts) {
    making = parts;
    return this;
  }

  Unknown appliedTo(Value argument) {
    Unknown result = derived();
    if (!failed() && ingredients.size() < 8) {
      result.ingredients = new ArrayList<>(ingredients);
      result.ingredients.add(argument);
    }
    return result;
  }

  /** An attribute of this value. It is the same object each time, so guards on it compare equal. */
  public Unknown member(String attribute) {
    if (failed()) {
      return this;
    }
    members = members == null ? new HashMap<>() : members;
    Unknown member = members.get(attribute);
    if (member == null) {
      member = opaque(name.length() > 200 ? name : name + "." + Bytes.toText(attribute));
      member.ingredients = ingredients;
      members.put(attribute, member);
    }
    return member;
  }

  /** The result of an operation on this value: for a choice, a choice between its two results. */
  public Unknown lift(Budget budget, UnaryOperator<Value> operation) {
    Choice branches = choice;
    if (branches == null) {
      return derived();
    }
    budget.spend(4);
    return either(
        branches.condition(),
        Thunk.of(() -> operation.apply(branches.whenTrue().force())),
        Thunk.of(() -> operation.apply(branches.whenFalse().force())));
  }
}
