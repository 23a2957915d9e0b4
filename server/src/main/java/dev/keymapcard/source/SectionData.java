package dev.keymapcard.source;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Closure;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Bytes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * The sections of {@code vim.keymapData}, and their entries' twins among the keymaps that are
 * really set.
 */
final class SectionData {
  private final EntryCollector collector;
  private final Map<String, Declarations.Section> sections = new LinkedHashMap<>();
  private final List<Keymap> entries = new ArrayList<>();

  SectionData(EntryCollector collector) {
    this.collector = collector;
  }

  void read(Editor editor, String... path) {
    int before = entries.size();
    for (String name : editor.names(path)) {
      if (before == 0 || !sections.containsKey(Bytes.toText(name))) {
        editor
            .peek(path)
            .at(name)
            .definition()
            .ifPresent(list -> add(name, list, "vim.keymapData"));
      }
    }
  }

  void add(String nameInBytes, Slot list, String option) {
    String name = Bytes.toText(nameInBytes);
    sections.put(
        name,
        new Declarations.Section(
            name,
            list.name(),
            list.value().force() instanceof Items items ? items.literal() : null));
    int before = collector.keymaps.size();
    collector.addAll(
        flattened(list, 0), new EntryCollector.Shelf(null, Route.global(option), name));
    List<Keymap> added = collector.keymaps.subList(before, collector.keymaps.size());
    entries.addAll(added);
    added.clear();
  }

  /** Whoever makes the keymaps with lib.flatten may nest lists in a section. */
  private List<Slot> flattened(Slot list, int depth) {
    List<Slot> items = new ArrayList<>();
    boolean amongArguments = false;
    for (Slot item : collector.items(list)) {
      Value value = item.value().force();
      amongArguments = value instanceof Closure || (amongArguments && !(value instanceof Attrs));
      items.addAll(
          value instanceof Items && !amongArguments && depth < 4
              ? flattened(item, depth + 1)
              : List.of(item));
    }
    return items;
  }

  List<Declarations.Section> sections() {
    return List.copyOf(sections.values());
  }

  static String identity(Keymap keymap) {
    return keymap.keys() + "\n" + keymap.modes() + "\n";
  }

  /**
   * The sections' entries in their order, each as its twin sets it; then the keymaps with no twin.
   */
  List<Keymap> mergeWith(List<Keymap> mapped) {
    if (entries.isEmpty()) {
      return mapped;
    }
    Map<String, List<Keymap>> unclaimed = new HashMap<>();
    for (Keymap keymap : mapped) {
      unclaimed.computeIfAbsent(identity(keymap), unused -> new ArrayList<>()).add(keymap);
    }
    IdentityHashMap<Keymap, Keymap> twins = new IdentityHashMap<>();
    claim(
        unclaimed,
        twins,
        (entry, keymap) ->
            entry.origin().entry() != null
                && entry.origin().entry().equals(keymap.origin().entry()));
    claim(
        unclaimed,
        twins,
        (entry, keymap) ->
            !entry.docOnly() && entry.action().text().equals(keymap.action().text()));
    Set<Keymap> claimed = Collections.newSetFromMap(new IdentityHashMap<>());
    claimed.addAll(twins.values());
    List<Keymap> merged = new ArrayList<>();
    for (Keymap entry : entries) {
      Keymap twin = twins.get(entry);
      merged.add(twin == null ? entry : twin.listedAs(entry));
    }
    for (Keymap keymap : mapped) {
      if (!claimed.contains(keymap)) {
        merged.add(keymap);
      }
    }
    return merged;
  }

  private void claim(
      Map<String, List<Keymap>> unclaimed,
      IdentityHashMap<Keymap, Keymap> twins,
      BiPredicate<Keymap, Keymap> matches) {
    for (Keymap entry : entries) {
      List<Keymap> candidates =
          twins.containsKey(entry) ? List.of() : unclaimed.getOrDefault(identity(entry), List.of());
      for (int i = 0; i < Math.min(100, candidates.size()); i++) {
        if (matches.test(entry, candidates.get(i))) {
          twins.put(entry, candidates.remove(i));
          break;
        }
      }
    }
  }
}
