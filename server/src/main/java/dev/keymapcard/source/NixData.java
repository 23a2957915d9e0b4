package dev.keymapcard.source;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns Nix values into plain data. */
final class NixData {
  private static final int DEPTH = 3;
  private static final int MAX_WIDTH = 200;

  private final NixSession session;
  private final String root;

  NixData(NixSession session) {
    this.session = session;
    this.root = session.repository.root().toString();
  }

  Datum of(Slot slot) {
    return of(slot, DEPTH);
  }

  private Datum of(Slot slot, int depth) {
    Value value = slot.value().force();
    Span place = slot.site() == null ? null : slot.site().span();
    if (value instanceof Value.Str string) {
      return text(string.text(), string.literal());
    }
    if (value instanceof Value.Bool) {
      return new Datum.Bool(value == Value.Bool.TRUE, place);
    }
    if (value instanceof Attrs set && depth > 0) {
      return isWrapped(set) ? unwrapped(slot, depth) : fields(set, depth);
    }
    if (value instanceof Items list && depth > 0) {
      return items(list, depth);
    }
    if (value instanceof Unknown unknown) {
      return unknown.failed()
          ? new Datum.Failed(unknown.name(), unknown.where())
          : new Datum.Unknown(unknown.name(), unknown.sketch(), place);
    }
    return value == Value.Null.NULL
        ? Datum.Null.VALUE
        : new Datum.Other(Value.describe(value), place);
  }

  /** Nix would have put the path of a copy in the store where we have put the file's own. */
  private Datum text(String text, @Nullable Span literal) {
    return literal == null && root.length() > 1 && text.contains(root)
        ? new Datum.Unknown("the store path of a file", text.replace(root, "."), null)
        : new Datum.Text(text, literal);
  }

  private static boolean isWrapped(Attrs set) {
    return set.slots().containsKey("_type")
        && List.of("if", "merge", "override", "order").contains(set.text("_type"));
  }

  private Datum unwrapped(Slot slot, int depth) {
    return OptionNode.of(session.library, slot)
        .definition()
        .map(inner -> of(slot.holding(inner.valueOr(Value.Null.NULL)), depth))
        .orElse(Datum.Null.VALUE);
  }

  private Datum fields(Attrs set, int depth) {
    Map<String, Datum> fields = new HashMap<>();
    for (Map.Entry<String, Slot> field : set.slots().entrySet()) {
      Slot slot = field.getValue();
      if (fields.size() < MAX_WIDTH) {
        fields.put(
            field.getKey(),
            of(
                slot.guard() == null ? slot : Slot.at(slot.valueOr(Value.Null.NULL), slot.site()),
                depth - 1));
      }
    }
    Unknown rest = set.rest();
    if (rest != null) {
      for (String name :
          List.of(
              "key", "mode", "action", "desc", "options", "silent", "noremap", "expr", "nowait")) {
        fields.putIfAbsent(name, new Datum.Unknown(rest.name(), "", null));
      }
    }
    return new Datum.Fields(fields, set.origin() == null ? null : set.origin().span());
  }

  private Datum items(Items list, int depth) {
    Unknown doubt = list.doubt();
    if (doubt != null) {
      return of(Slot.of(doubt), depth);
    }
    List<Datum> items = new ArrayList<>();
    for (Slot item : list.slots().subList(0, Math.min(MAX_WIDTH, list.slots().size()))) {
      items.add(of(item, depth - 1));
    }
    return new Datum.Items(items, list.literal());
  }
}
