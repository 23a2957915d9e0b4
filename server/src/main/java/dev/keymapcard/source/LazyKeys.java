package dev.keymapcard.source;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The keys of an lz.n spec, where a plain string only loads the plugin. */
final class LazyKeys {
  private LazyKeys() {}

  static void add(List<Slot> items, EntryCollector.Shelf shelf, EntryCollector collector) {
    for (Slot item : items) {
      Value value = item.value().force();
      if (value instanceof Value.Str) {
        String keyField = shelf.form() == EntryForm.NVF_LAZY ? "key" : "__unkeyed-1";
        collector.add(
            item,
            new Datum.Fields(
                Map.of(keyField, collector.datum(item), "mode", new Datum.Text("n", null)), null),
            shelf,
            Set.of());
      } else if (value instanceof Items positional) {
        Map<String, Datum> fields = new HashMap<>();
        for (Slot field : positional.slots()) {
          fields.put("__unkeyed-" + (fields.size() + 1), collector.datum(field));
        }
        collector.add(item, new Datum.Fields(fields, null), shelf, Set.of());
      } else {
        collector.addAll(
            List.of(
                value instanceof Attrs set && set.slots().containsKey("__raw")
                    ? item.holding(Unknown.opaque("raw Lua"))
                    : item),
            shelf);
      }
    }
  }
}
