package dev.keymapcard.nix.modules;

import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Site;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What the definitions of one option come to. {@link Merger} fills it in; it is a value so that a
 * thunk can hold it.
 */
final class Shape implements Value {
  /** The first definition that counts; absent when there is none. */
  @Nullable Slot first;

  /** The conditions of a lone definition, which are not repeated on what it holds. */
  @Nullable Condition guard;

  /** The merged value, unless that is made of the members or of a nested system. */
  @Nullable Value merged;

  /** The value when no definition counts, for the types that have one. */
  @Nullable Value empty;

  @Nullable Value apply;

  /** Adds the framework's defaults for a module that reads the option. Its definition has none. */
  @Nullable Value complete;

  /** The submodule with which a user adds fields to the entries of a framework's list. */
  @Nullable OptionType extension;

  @Nullable OptionNode nested;
  @Nullable Site origin;

  boolean isSet;
  boolean dropsUndefinedMembers;
  @Nullable OptionType memberType;
  final Map<String, List<Definition>> members = new HashMap<>();
  final Map<String, List<Value>> declared = new HashMap<>();
  final List<Long> itemRanks = new ArrayList<>(0);
  final List<Definition> hidden = new ArrayList<>(0);

  static Shape spoilt(Unknown cause) {
    Shape shape = new Shape();
    shape.first = Slot.of(cause);
    shape.merged = cause;
    shape.hidden.add(Definition.of(shape.first));
    return shape;
  }

  Set<String> names() {
    Set<String> names = new TreeSet<>(members.keySet());
    names.addAll(declared.keySet());
    return names;
  }
}
