package dev.keymapcard.nix.modules;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Closure;
import dev.keymapcard.nix.eval.Evaluator;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Value;
import java.util.List;

/** What our {@code lib.types} say about how an option's definitions merge. */
record OptionType(String kind, Attrs attributes) {
  static final OptionType ANY = new OptionType("any", Attrs.EMPTY);

  @SuppressWarnings("ReferenceEquality") // A type may be copied with another merge function.
  static OptionType of(Value type) {
    if (!(type.force() instanceof Attrs set && set.slots().containsKey("kind"))) {
      return ANY;
    }
    return new OptionType(
        set.known("merge") == set.known("_merge") ? set.text("kind") : "custom", set);
  }

  /** The type of the members that a {@code freeformType} takes in. */
  static OptionType ofFreeform(Value freeform) {
    OptionType type = of(freeform);
    return type.kind.equals("set") || type.kind.equals("lazySet") ? type.element() : ANY;
  }

  OptionType element() {
    return of(attributes.get("element", Value.Null.NULL));
  }

  /** Of a type with alternatives, the one for a value. */
  OptionType chosenFor(Value value, Evaluator evaluator) {
    if (kind.equals("custom")
        || !(attributes.known("alternatives") instanceof Items alternatives)) {
      return this;
    }
    for (Slot alternative : alternatives.slots()) {
      OptionType type = of(alternative.value()).chosenFor(value, evaluator);
      if (type.fits(value, evaluator)) {
        return type;
      }
    }
    return ANY;
  }

  private boolean fits(Value value, Evaluator evaluator) {
    return switch (kind) {
      case "list" -> value instanceof Items;
      case "text" -> value instanceof Value.Str;
      case "set", "lazySet" -> value instanceof Attrs;
      case "submodule", "module" ->
          value instanceof Attrs || value instanceof Closure || value instanceof Value.FilePath;
      case "custom", "checked" ->
          value != Value.Null.NULL
              && evaluator.apply(attributes.get("check", Value.Null.NULL), List.of(value), null)
                  == Value.Bool.TRUE;
      default -> false;
    };
  }

  /** Whether merging makes anything of a lone definition. */
  boolean transforms() {
    return kind.equals("submodule")
        || kind.equals("module")
        || kind.equals("custom")
        || attributes.slots().containsKey("alternatives");
  }
}
