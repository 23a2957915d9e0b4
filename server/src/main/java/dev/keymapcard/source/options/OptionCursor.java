package dev.keymapcard.source.options;

import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.source.entry.PlainValue;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** One reader's walk through an editor's options. */
public final class OptionCursor {
  public final EntryCollector collector;
  private final OptionNode root;

  public OptionCursor(OptionNode root, EntryCollector collector) {
    this.root = root;
    this.collector = collector;
  }

  /** The node at a path. Whatever hides definitions on the way there is reported. */
  public OptionNode at(String... path) {
    OptionNode node = root;
    for (int i = 0; i < path.length; i++) {
      for (Slot hidden : node.hidden()) {
        collector.reportHidden(hidden, option(Arrays.copyOf(path, i)));
      }
      node = node.at(path[i]);
    }
    return node;
  }

  /** The node at a path, for what cannot hold keymaps. */
  public OptionNode peek(String... path) {
    return root.at(path);
  }

  /** The names under a path. */
  public Set<String> names(String... path) {
    OptionNode node = at(path);
    for (Slot hidden : node.hidden()) {
      collector.reportHidden(hidden, option(path));
    }
    return node.names();
  }

  /** The items of a list option. */
  public List<Slot> items(String... path) {
    OptionNode list = at(path);
    collector.allowFields(list.addedFields());
    return list.definition().map(collector::items).orElse(List.of());
  }

  /** The value of an option; null if it has none, or only under a condition that is undecided. */
  public Value setting(String... path) {
    return peek(path)
        .definition()
        .map(slot -> slot.valueOr(Value.Null.NULL).force())
        .orElse(Value.Null.NULL);
  }

  /**
   * Puts items under a plugin's switch, which leaves none if it is off. A switch that no file sets
   * is undecided, since the framework or a module that we cannot see may turn it on.
   */
  public List<Slot> switchedBy(List<Slot> items, String... path) {
    if (items.isEmpty()) {
      return items;
    }
    Optional<Slot> definition = peek(path).definition();
    // A switch under the same conditions as the items adds none of its own.
    Unknown shared = Condition.doubt(items.get(0).guard());
    Value state =
        definition.isPresent() && Objects.equals(definition.get().doubt(), shared)
            ? definition.get().value().force()
            : peek(path).value().force();
    if (state instanceof Value.Bool) {
      return state == Value.Bool.TRUE ? items : List.of();
    }
    Condition undecided =
        new Condition(
            null,
            state instanceof Unknown unknown ? unknown : Unknown.opaque(option(path)),
            false,
            null);
    return items.stream().map(item -> item.under(undecided)).toList();
  }

  /** The definitions of an option that has one attribute for each key. */
  public Map<String, Slot> byKey(String... path) {
    Map<String, Slot> entries = new LinkedHashMap<>();
    for (String name : names(path)) {
      peek(path)
          .at(name)
          .closed()
          .definition()
          .ifPresent(slot -> entries.put(Bytes.toText(name), slot));
    }
    return entries;
  }

  public static String option(String... path) {
    return Bytes.toText(String.join(".", path));
  }

  /** An entry's fields with some added or replaced. */
  public static PlainValue with(PlainValue entry, Map<String, PlainValue> more) {
    Map<String, PlainValue> fields =
        new HashMap<>(entry instanceof PlainValue.Fields set ? set.fields() : Map.of());
    fields.putAll(more);
    return new PlainValue.Fields(fields, entry.span());
  }
}
