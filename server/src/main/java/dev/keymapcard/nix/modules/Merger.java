package dev.keymapcard.nix.modules;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Budget;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Site;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Thunk;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Bytes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Merges the definitions of one option, by its declared type or else by what they are. */
final class Merger {
  private final Library library;
  private final Budget budget;
  private final String path;
  private final String name;
  private final OptionNode.Extent extent;
  private final Shape shape = new Shape();
  private final List<Long> ranks = new ArrayList<>(1);

  /** The declarations that are no option here, but hold options further down. */
  private final List<Slot> beneath = new ArrayList<>(0);

  Merger(Library library, String path, String name, OptionNode.Extent extent) {
    this.name = name;
    this.library = library;
    this.budget = library.evaluator().budget();
    this.path = path;
    this.extent = extent;
  }

  Shape merge(
      List<Definition> definitions, List<Value> declarations, @Nullable OptionType givenType) {
    // Each node spells out its path, so in an endless tree the paths are what fills the heap.
    budget.spend(16 + 4L * definitions.size() + path.length() / 8);
    Attrs option = declare(declarations);
    if (option != null) {

      shape.apply = option.known("apply");
      shape.complete = option.known("_complete");
      OptionType type = OptionType.of(option.get("type", Value.Null.NULL));
      if (shape.complete != null && type.kind().equals("list")) {
        shape.extension = type.element().transforms() ? type.element() : null;
        type = new OptionType("list", Attrs.EMPTY);
      }
      mergeAs(type, definitions, option.slots().get("default"));
    } else if (givenType != null || path.endsWith("._module.args")) {
      mergeAs(
          givenType != null ? givenType : new OptionType("lazySet", Attrs.EMPTY),
          definitions,
          null);
    } else if (path.endsWith("._module.freeformType") || !pushDown(definitions)) {
      mergeAs(OptionType.ANY, definitions, null);
    }
    return shape;
  }

  /** Sorts declarations into those of this option, which are combined, and those further down. */
  private @Nullable Attrs declare(List<Value> declarations) {
    Attrs option = null;
    for (Value declaration : declarations) {
      if (declaration.force() instanceof Attrs set) {
        if (set.slots().containsKey("_type") && set.text("_type").equals("option")) {
          option = option == null ? set : combine(option, set);
        } else if (set.slots().containsKey("_complete")) {
          shape.complete = set.known("_complete");
        } else {
          beneath.add(Slot.of(set));
          set.slots()
              .forEach(
                  (member, slot) ->
                      shape
                          .declared
                          .computeIfAbsent(member, unused -> new ArrayList<>())
                          .add(slot.value()));
        }
      }
    }
    return option;
  }

  /** A user's declaration refines ours, whichever comes first, and their types are merged. */
  private Attrs combine(Attrs earlier, Attrs later) {
    boolean earlierWins = earlier.origin() != null && later.origin() == null;
    Attrs lower = earlierWins ? later : earlier;
    Attrs upper = earlierWins ? earlier : later;
    Attrs both = lower.update(upper, budget);
    if (!lower.slots().containsKey("type") || !upper.slots().containsKey("type")) {
      return both;
    }
    Value type =
        Thunk.of(
            () ->
                library.call(
                    "type-merging", "merged", lower.get("type", lower), upper.get("type", upper)));
    return both.update(Attrs.of(Map.of("type", type)), budget);
  }

  /**
   * Hands the conditions of an undeclared set on to its members. False if the definitions are no
   * sets.
   */
  private boolean pushDown(List<Definition> definitions) {
    List<Definition> plain = new ArrayList<>();
    for (Definition definition : definitions) {
      Definitions.unfold(definition, Definitions.Conditions.LATER, library, plain);
    }
    shape.isSet = !shape.declared.isEmpty() || name.isEmpty();
    for (Definition definition : plain) {
      shape.isSet |= definition.value() instanceof Attrs;
    }
    if (shape.isSet) {
      shape.first = plain.isEmpty() ? null : plain.get(0).slot();
      addMembers(plain);
    }
    return shape.isSet;
  }

  private void addMembers(List<Definition> sets) {
    for (Definition definition : sets) {
      if (definition.value() instanceof Attrs set) {
        budget.spend(3L * set.slots().size());
        shape.origin = shape.origin == null ? set.origin() : shape.origin;
        for (Map.Entry<String, Slot> member : set.slots().entrySet()) {
          shape
              .members
              .computeIfAbsent(member.getKey(), unused -> new ArrayList<>())
              .add(definition.member(member.getValue()));
        }
        if (set.rest() != null && !addUnnamedSystems(definition, set.rest())) {
          shape.hidden.add(definition.with(definition.slot().holding(set.rest())));
        }
      } else if (definition.value() instanceof Unknown) {
        shape.hidden.add(definition);
      }
    }
  }

  /** A whole system, such as a user's home, can be read without knowing its name. */
  private boolean addUnnamedSystems(Definition definition, Unknown names) {
    OptionType type = shape.memberType;
    if (type == null
        || type.attributes().known("open") != Value.Bool.TRUE
        || names.failed()
        || names.unnamed().isEmpty()) {
      return false;
    }
    for (Slot system : names.unnamed()) {
      shape
          .members
          .computeIfAbsent(Bytes.of("${" + names.name() + "}"), unused -> new ArrayList<>())
          .add(definition.member(system));
    }
    return true;
  }

  private void mergeAs(OptionType declared, List<Definition> definitions, @Nullable Slot fallback) {
    List<Definition> decided = new ArrayList<>();
    for (Definition definition : definitions) {
      Definitions.unfold(definition, Definitions.Conditions.NOW, library, decided);
    }
    if (fallback != null
        && Definitions.bestCertainPriority(decided) > Definition.DEFAULT_PRIORITY) {
      Definitions.unfold(
          new Definition(fallback, null, Definition.DEFAULT_PRIORITY, Definition.NORMAL_ORDER, 0),
          Definitions.Conditions.NOW,
          library,
          decided);
    }
    List<Definition> winners = new ArrayList<>();
    // What is inside a definition that has won starts afresh.
    for (Definition winner : Definitions.winners(decided)) {
      winners.add(Definition.of(winner.slot(), winner.depth()));
      ranks.add(winner.rank());
    }
    shape.first = winners.isEmpty() ? null : winners.get(0).slot();
    Value sample =
        winners.stream()
            .map(Definition::value)
            .filter(value -> !(value instanceof Unknown))
            .findFirst()
            .orElse(Value.Null.NULL);
    OptionType type = declared.chosenFor(sample, library.evaluator());
    if (type.kind().equals("submodule")) {
      shape.nested = submodule(type, winners);
      return;
    }
    if (shape.first != null && winners.size() == 1) {
      shape.guard = shape.first.guard();
      winners.set(
          0,
          Definition.of(
              new Slot(
                  shape.first.value(),
                  shape.first.site(),
                  shape.first.name(),
                  null,
                  shape.first.hole())));
    }
    switch (type.kind()) {
      case "list" -> mergeLists(winners, type.element());
      case "set", "lazySet" -> mergeSets(winners, type);
      case "module" -> mergeModules(winners, type);
      case "custom" -> mergeByFunction(winners, type, sample);
      case "text" ->
          shape.merged =
              library
                  .evaluator()
                  .apply(
                      type.attributes().get("join", Value.Null.NULL),
                      List.of(new Items(winners.stream().map(Definition::slot).toList(), null)),
                      null);
      default -> mergeByValue(winners, sample);
    }
  }

  private void mergeModules(List<Definition> winners, OptionType type) {
    List<Slot> modules =
        new ArrayList<>(Items.possible(type.attributes().get("modules", Items.EMPTY), budget));
    winners.forEach(winner -> modules.add(winner.slot()));
    shape.merged = Attrs.of(Map.of("imports", new Items(modules, null)));
  }

  /** A type's own function, unless unknown values defeat it. */
  private void mergeByFunction(List<Definition> winners, OptionType type, Value sample) {
    List<Slot> definitions = new ArrayList<>();
    for (Definition winner : winners) {
      Slot slot = winner.slot();
      definitions.add(
          slot.holding(Attrs.of(Map.of("file", Value.Str.of("a module"), "value", slot.value()))));
    }
    List<Value> steps = new ArrayList<>();
    for (String step : path.split("\\.", -1)) {
      steps.add(Value.Str.of(Bytes.of(step)));
    }
    steps.set(steps.size() - 1, Value.Str.of(name));
    Value merged =
        winners.isEmpty()
            ? null
            : library
                .evaluator()
                .apply(
                    type.attributes().get("merge", Value.Null.NULL),
                    List.of(Items.of(steps.subList(1, steps.size())), new Items(definitions, null)),
                    null);
    if (merged == null || merged instanceof Unknown) {
      mergeByValue(winners, sample);
    } else {
      shape.merged = merged;
    }
  }

  private void mergeByValue(List<Definition> winners, Value sample) {
    if (sample instanceof Items
        && winners.stream()
            .allMatch(
                winner -> winner.value() instanceof Items || winner.value() instanceof Unknown)) {
      mergeLists(winners, OptionType.ANY);
      shape.empty = extent == OptionNode.Extent.CLOSED ? Items.EMPTY : null;
    } else if (sample instanceof Attrs
        && winners.stream().noneMatch(winner -> winner.value() == Value.Null.NULL)) {
      mergeSets(winners, OptionType.ANY);
      // A lone set stays the very same one, which may be a library or a package.
      shape.merged = winners.size() == 1 ? sample : null;
    } else {
      winners.stream()
          .filter(winner -> winner.value() instanceof Unknown)
          .forEach(shape.hidden::add);
      shape.merged = winners.isEmpty() ? null : pick(winners);
    }
  }

  /** Definitions that all count must agree, so a certain one settles it; else it is a choice. */
  private Value pick(List<Definition> winners) {
    Value value = Unknown.opaque(path);
    for (Definition winner : winners) {
      if (Condition.doubt(winner.slot().guard()) == null) {
        return winner.value();
      }
      value = winner.slot().valueOr(value);
    }
    return value;
  }

  private void mergeSets(List<Definition> winners, OptionType type) {
    shape.isSet = true;
    shape.memberType = type.element();
    shape.dropsUndefinedMembers = !type.kind().equals("lazySet");
    shape.empty = Attrs.EMPTY;
    addMembers(winners);
    for (Definition winner : winners) {
      if (!(winner.value() instanceof Attrs || winner.value() instanceof Unknown)) {
        Site site = winner.slot().site();
        shape.hidden.add(
            winner.with(
                winner
                    .slot()
                    .holding(
                        Unknown.error(
                                path + " must be a set, not " + Value.describe(winner.value()))
                            .locate(site == null ? null : site.span()))));
      }
    }
  }

  private void mergeLists(List<Definition> winners, OptionType element) {
    shape.empty = Items.EMPTY;
    shape.merged =
        Thunk.of(
            () -> {
              List<Slot> slots = new ArrayList<>();
              for (int i = 0; i < winners.size(); i++) {
                Definition winner = winners.get(i);
                List<Definition> items = new ArrayList<>();
                for (Slot item : Items.possible(winner.value(), budget)) {
                  Slot placed = item.hole() ? item.orAt(winner.slot().site()) : item;
                  Definitions.unfold(
                      Definition.of(placed.under(winner.slot().guard())),
                      Definitions.Conditions.NOW,
                      library,
                      items);
                }
                budget.spend(4L * items.size());
                shape.itemRanks.addAll(Collections.nCopies(items.size(), ranks.get(i)));
                for (Definition item : items) {
                  boolean transformed =
                      element.kind().equals("custom")
                          || (element.transforms() && item.value() instanceof Attrs);
                  slots.add(
                      transformed
                          ? item.slot()
                              .holding(
                                  Thunk.of(
                                      () ->
                                          OptionNode.typed(
                                                  library,
                                                  path + ".*",
                                                  Slot.of(item.value()),
                                                  element)
                                              .value()))
                          : item.slot());
                }
              }
              return new Items(
                  slots,
                  winners.size() == 1 && winners.get(0).value() instanceof Items only
                      ? only.literal()
                      : null);
            });
  }

  private OptionNode submodule(OptionType type, List<Definition> winners) {
    Attrs settings = type.attributes();
    List<Slot> modules =
        new ArrayList<>(Items.possible(settings.get("modules", Items.EMPTY), budget));
    for (Slot options : beneath) {
      modules.add(Slot.of(Attrs.of(Map.of("options", options.value()))));
    }
    Value ownName = new Value.Str(name, shape.first == null ? null : shape.first.name(), null);
    boolean onlyConfig = settings.known("shorthandOnlyDefinesConfig") == Value.Bool.TRUE;
    for (Definition winner : winners) {
      modules.add(
          onlyConfig && winner.value() instanceof Attrs
              ? winner.slot().holding(Attrs.of(Map.of("config", winner.value())))
              : winner.slot());
    }
    Attrs arguments =
        Attrs.of(Map.of("name", ownName))
            .update(Attrs.possible(settings.get("specialArgs", Attrs.EMPTY), budget), budget);
    return new ModuleSystem(
            library,
            path,
            arguments,
            settings.known("open") == Value.Bool.TRUE
                ? OptionNode.Extent.OPEN
                : OptionNode.Extent.CLOSED)
        .root(modules);
  }
}
