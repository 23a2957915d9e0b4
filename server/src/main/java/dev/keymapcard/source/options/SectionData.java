package dev.keymapcard.source.options;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Closure;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.source.entry.Entries;
import dev.keymapcard.source.entry.EntryForm;
import dev.keymapcard.source.entry.PlainValue;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The user's own sections, as {@code keymapData} declares them. */
public final class SectionData {
  private SectionData() {}

  /** A section may hold entries of any form, which {@code formOf} tells. */
  public static Declared read(
      EditorOptions options, Function<PlainValue, EntryForm> formOf, String... path) {
    OptionCursor cursor = options.cursor();
    Map<String, Slot> lists = new LinkedHashMap<>();
    for (String name : cursor.names(path)) {
      cursor.peek(path).at(name).definition().ifPresent(list -> lists.put(name, list));
    }
    return of(lists, "vim.keymapData", formOf, cursor.collector);
  }

  public static Declared of(
      Map<String, Slot> lists,
      String option,
      Function<PlainValue, EntryForm> formOf,
      EntryCollector collector) {
    Map<String, Declarations.Section> sections = new LinkedHashMap<>();
    lists.forEach(
        (nameInBytes, list) -> {
          String name = Bytes.toText(nameInBytes);
          Span items = list.value().force() instanceof Items written ? written.literal() : null;
          sections.put(name, new Declarations.Section(name, list.name(), items));
          collector.addAllOfAnyForm(
              flattened(list, 0, collector), formOf, Route.global(option), name);
        });
    return new Declared(Entries.NONE, collector.result(), sections, Map.of());
  }

  /** Whoever makes the keymaps with lib.flatten may nest lists in a section. */
  private static List<Slot> flattened(Slot list, int depth, EntryCollector collector) {
    List<Slot> items = new ArrayList<>();
    boolean amongArguments = false;
    for (Slot item : collector.items(list)) {
      Value value = item.value().force();
      amongArguments = value instanceof Closure || (amongArguments && !(value instanceof Attrs));
      items.addAll(
          value instanceof Items && !amongArguments && depth < 4
              ? flattened(item, depth + 1, collector)
              : List.of(item));
    }
    return items;
  }
}
