package dev.keymapcard.source.framework;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Closure;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.source.entry.EntryForm;
import dev.keymapcard.source.options.Declared;
import dev.keymapcard.source.options.EntryCollector;
import dev.keymapcard.source.options.EntryContext;
import dev.keymapcard.source.options.NixPlaces;
import dev.keymapcard.source.options.SectionData;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Files that are no module: only a list of entries, or only sections. */
public final class BareFiles {
  private BareFiles() {}

  /** Nothing if the file is a module. */
  public static Optional<Declared> read(Slot file, Value specialArguments, NixPlaces places) {
    Value value = file.value().force();
    if (value instanceof Closure function && isListFunction(function)) {
      value = places.session().library.callAsModule(function, specialArguments);
    }
    EntryCollector collector = new EntryCollector(places);
    if (value instanceof Items) {
      List<Slot> items =
          collector.resolved(file.holding(value)).map(collector::items).orElse(List.of());
      if (items.stream().allMatch(item -> item.value().force() instanceof Value.FilePath)) {
        return Optional.empty();
      }
      EntryForm form = formOf(items, collector).orElse(NvfForm.PLAIN);
      collector.addAll(items, EntryContext.of(form, Route.global(form.mainOption())));
      return Optional.of(Declared.of(collector.result()));
    }
    return value instanceof Attrs set && isSections(set)
        ? Optional.of(SectionData.of(set.slots(), "vim.keymaps", Frameworks::formOf, collector))
        : Optional.empty();
  }

  /** What is known to be meant as a list of keymaps, in the form that its entries have. */
  public static Declared readList(Slot list, NixPlaces places) {
    EntryCollector collector = new EntryCollector(places);
    List<Slot> items = collector.resolved(list).map(collector::items).orElse(List.of());
    EntryForm form = formOf(items, collector).orElse(NixvimForm.PLAIN);
    collector.addAll(items, EntryContext.of(form, Route.global(form.mainOption())));
    return Declared.of(collector.result());
  }

  static Optional<EntryForm> formOf(List<Slot> items, EntryCollector collector) {
    return Frameworks.formOf(
        items.stream().map(collector::plain).filter(entry -> entry.has("key")).toList());
  }

  /**
   * Whether a function's result is plainly no module. Calling a module here would do its work
   * twice.
   */
  private static boolean isListFunction(Closure function) {
    Expr body = function.body().unwrapped();
    while (body instanceof Expr.Let || body instanceof Expr.With) {
      body = (body instanceof Expr.Let let ? let.body() : ((Expr.With) body).body()).unwrapped();
    }
    return !(body instanceof Expr.AttrSet set)
        || set.bindings().fixed().keySet().stream()
            .anyMatch(binding -> !binding.matches("[a-z_][\\w-]*"));
  }

  private static boolean isSections(Attrs set) {
    boolean anyEntry = false;
    for (Map.Entry<String, Slot> attribute : set.slots().entrySet()) {
      if (Set.of("keymaps", "imports", "config", "vim", "programs", "plugins")
              .contains(attribute.getKey())
          || !(attribute.getValue().value().force() instanceof Items list)) {
        return false;
      }
      anyEntry |=
          list.slots().stream()
              .anyMatch(
                  item ->
                      item.value().force() instanceof Attrs entry
                          && entry.slots().containsKey("key"));
    }
    return anyEntry;
  }
}
