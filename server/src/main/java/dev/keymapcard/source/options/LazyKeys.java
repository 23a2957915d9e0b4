package dev.keymapcard.source.options;

import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.source.entry.PlainValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The keys of an lz.n spec, where a plain string only loads the plugin. */
public final class LazyKeys {
  private LazyKeys() {}

  public static void add(List<Slot> items, EntryContext context, EntryCollector collector) {
    for (Slot item : items) {
      Value value = item.value().force();
      if (value instanceof Value.Str) {
        collector.add(
            item, PlainValue.of(context.form().keyAlone(collector.plain(item))), context, Set.of());
      } else if (value instanceof Items positional) {
        Map<String, PlainValue> fields = new HashMap<>();
        for (Slot field : positional.slots()) {
          fields.put("__unkeyed-" + (fields.size() + 1), collector.plain(field));
        }
        collector.add(item, new PlainValue.Fields(fields, null), context, Set.of());
      } else {
        collector.addAll(List.of(item), context);
      }
    }
  }
}
