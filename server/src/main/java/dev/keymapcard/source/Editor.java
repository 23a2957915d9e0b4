package dev.keymapcard.source;

import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Bytes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The options of one Neovim, with the ways of reading them that both frameworks need. */
final class Editor {
  final EntryCollector collector;
  private final OptionNode root;

  Editor(OptionNode root, EntryCollector collector) {
    this.root = root;
    this.collector = collector;
  }

  /** The node at a path. Whatever hides definitions on the way there is reported. */
  OptionNode at(String... path) {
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
  OptionNode peek(String... path) {
    return root.at(path);
  }

  /** The names under a path. */
  Set<String> names(String... path) {
    OptionNode node = at(path);
    for (Slot hidden : node.hidden()) {
      collector.reportHidden(hidden, option(path));
    }
    return node.names();
  }

  /** The items of a list option. */
  List<Slot> items(String... path) {
    OptionNode list = at(path);
    collector.addedFields.addAll(list.addedFields());
    return list.definition().map(collector::items).orElse(List.of());
  }

  /** The value of an option; null if it has none, or only under a condition that is undecided. */
  Value setting(String... path) {
    return peek(path)
        .definition()
        .map(slot -> slot.valueOr(Value.Null.NULL).force())
        .orElse(Value.Null.NULL);
  }

  /**
   * Puts items under a plugin's switch, which leaves none if it is off. A switch that no file sets
   * is undecided, since the framework or a module that we cannot see may turn it on.
   */
  List<Slot> switchedBy(List<Slot> items, String... path) {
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
  Map<String, Slot> byKey(String... path) {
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

  static String option(String... path) {
    return Bytes.toText(String.join(".", path));
  }

  /** An entry's fields with some added or replaced. */
  static Datum with(Datum entry, Map<String, Datum> more) {
    Map<String, Datum> fields =
        new HashMap<>(entry instanceof Datum.Fields set ? set.fields() : Map.of());
    fields.putAll(more);
    return new Datum.Fields(fields, entry.span());
  }
}
