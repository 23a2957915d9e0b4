package dev.keymapcard.source.session;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.source.entry.PlainValue;
import dev.keymapcard.text.MappedText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns Nix values into plain data. */
public final class PlainValues {
  private static final int DEPTH = 3;
  private static final int MAX_WIDTH = 200;

  private final NixSession session;
  private final String root;

  public PlainValues(NixSession session) {
    this.session = session;
    this.root = session.repository.root().toString();
  }

  public PlainValue of(Slot slot) {
    return of(slot, DEPTH);
  }

  private PlainValue of(Slot slot, int depth) {
    Value value = slot.value().force();
    Span place = slot.site() == null ? null : slot.site().span();
    if (value instanceof Value.Str string) {
      return text(string.text(), string.literal(), session.strings.of(string).orElse(null));
    }
    if (value instanceof Value.Bool) {
      return new PlainValue.Bool(value == Value.Bool.TRUE, place);
    }
    if (value instanceof Attrs set && depth > 0) {
      return isWrapped(set) ? unwrapped(slot, depth) : fields(set, depth);
    }
    if (value instanceof Items list && depth > 0) {
      return items(list, depth);
    }
    if (value instanceof Unknown unknown) {
      return unknown.isUsersFault()
          ? new PlainValue.Failed(unknown.name(), unknown.where())
          : new PlainValue.Unknown(
              unknown.cause(), unknown.sketch(), place, session.strings.of(unknown).orElse(null));
    }
    return value == Value.Null.NULL
        ? PlainValue.Null.VALUE
        : new PlainValue.Other(Value.describe(value), place);
  }

  /** Nix would have put the path of a copy in the store where we have put the file's own. */
  private PlainValue text(String text, @Nullable Span literal, @Nullable MappedText source) {
    return literal == null && root.length() > 1 && text.contains(root)
        ? new PlainValue.Unknown("the store path of a file", text.replace(root, "."), null, source)
        : new PlainValue.Text(text, literal, source);
  }

  private static boolean isWrapped(Attrs set) {
    return set.slots().containsKey("_type")
        && List.of("if", "merge", "override", "order").contains(set.text("_type"));
  }

  private PlainValue unwrapped(Slot slot, int depth) {
    return OptionNode.of(session.library, slot)
        .definition()
        .map(inner -> of(slot.holding(inner.valueOr(Value.Null.NULL)), depth))
        .orElse(PlainValue.Null.VALUE);
  }

  private PlainValue fields(Attrs set, int depth) {
    Map<String, PlainValue> fields = new HashMap<>();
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
        fields.putIfAbsent(name, new PlainValue.Unknown(rest.name(), "", null));
      }
    }
    return new PlainValue.Fields(fields, set.origin() == null ? null : set.origin().span());
  }

  private PlainValue items(Items list, int depth) {
    Unknown doubt = list.doubt();
    if (doubt != null) {
      return of(Slot.of(doubt), depth);
    }
    List<PlainValue> items = new ArrayList<>();
    for (Slot item : list.slots().subList(0, Math.min(MAX_WIDTH, list.slots().size()))) {
      items.add(of(item, depth - 1));
    }
    return new PlainValue.Items(items, list.literal());
  }
}
