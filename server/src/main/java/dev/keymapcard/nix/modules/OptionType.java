package dev.keymapcard.nix.modules;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Closure;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Value;

/** What our {@code lib.types} say about how an option's definitions merge. */
record OptionType(String kind, Attrs attributes) {
  static final OptionType ANY = new OptionType("any", Attrs.EMPTY);

  static OptionType of(Value type) {
    return type.force() instanceof Attrs set && set.slots().containsKey("kind")
        ? new OptionType(set.text("kind"), set)
        : ANY;
  }

  OptionType element() {
    return of(attributes.get("element", Value.Null.NULL));
  }

  /** Of a type with alternatives, the one for a value. */
  OptionType chosenFor(Value value) {
    if (!(attributes.known("alternatives") instanceof Items alternatives)) {
      return this;
    }
    for (Slot alternative : alternatives.slots()) {
      OptionType type = of(alternative.value()).chosenFor(value);
      if (type.fits(value)) {
        return type;
      }
    }
    return ANY;
  }

  private boolean fits(Value value) {
    return switch (kind) {
      case "list" -> value instanceof Items;
      case "text" -> value instanceof Value.Str;
      case "set", "lazySet" -> value instanceof Attrs;
      case "submodule", "module" -> value instanceof Attrs || value instanceof Closure;
      default -> false;
    };
  }

  /** Whether merging makes anything of a lone definition. */
  boolean transforms() {
    return kind.equals("submodule")
        || kind.equals("module")
        || attributes.slots().containsKey("alternatives");
  }
}
