package dev.keymapcard.nix.modules;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Site;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Thunk;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.text.SourceText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One place in the tree of options, with all the definitions for it. Everything about it is lazy.
 */
public final class OptionNode {
  /** Whether modules that we cannot see may define more here. */
  enum Extent {
    OPEN,
    /**
     * Its names are all known, yet asking for another gives an unknown value rather than an error.
     */
    LISTED,
    CLOSED
  }

  /** Says what the modules that we cannot see make of the options that ours leave undefined. */
  public interface Defaults {
    /** An option's value, or an empty set for a group of options; nothing if it is not known. */
    Optional<Value> at(List<String> path);
  }

  private final Library library;
  private final String path;

  /** The last step of the path; empty at the root of a system. */
  private final String ownName;

  private final List<Definition> definitions;
  private final List<Value> declarations;
  private final @Nullable OptionType givenType;
  private final Extent extent;

  /** The conditions that were taken off the definitions of this node's ancestors. */
  private final @Nullable Condition inherited;

  private final Map<String, OptionNode> children = new HashMap<>();
  private final Unknown undefined;
  private final Value lazyShape =
      new Thunk() {
        @Override
        protected Value compute() {
          return new Merger(library, path, ownName, extent)
              .merge(definitions, declarations, givenType);
        }
      };
  private final Value lazyContent =
      new Thunk() {
        @Override
        protected Value compute() {
          return content();
        }
      };
  private boolean unfolded;
  private @Nullable OptionNode parent;
  private @Nullable Defaults defaults;

  /** The type of the members that nothing declares. */
  private @Nullable OptionType freeform;

  /** Whether its parent's freeform type holds for its members too. */
  private boolean hasFreeform;

  private final Value byDefault =
      new Thunk() {
        @Override
        protected Value compute() {
          return askDefaults();
        }
      };

  private OptionNode(
      Library library,
      String path,
      String ownName,
      List<Definition> definitions,
      List<Value> declarations,
      @Nullable OptionType type,
      Extent extent,
      @Nullable Condition inherited) {
    this.library = library;
    this.path = path;
    this.ownName = ownName;
    this.definitions = definitions;
    this.declarations = declarations;
    this.givenType = type;
    this.extent = extent;
    this.inherited = inherited;
    this.undefined = Unknown.opaque(path);
  }

  static OptionNode root(
      Library library,
      String path,
      List<Definition> definitions,
      List<Value> declarations,
      @Nullable OptionType freeform,
      Extent extent) {
    OptionNode root =
        new OptionNode(library, path, "", definitions, declarations, null, extent, null);
    root.freeform = freeform;
    return root;
  }

  /** A node for the definitions that a type's merge function is given. */
  static OptionNode merged(
      Library library, List<String> steps, List<Slot> values, OptionType type) {
    return new OptionNode(
        library,
        "config." + Bytes.toText(String.join(".", steps)),
        steps.isEmpty() ? "*" : steps.get(steps.size() - 1),
        values.stream().map(Definition::of).toList(),
        List.of(),
        type,
        Extent.CLOSED,
        null);
  }

  /** From now on, what is undefined below this node is looked up there. */
  public void fallBackOn(Defaults source) {
    OptionNode nested = shape().nested;
    (nested == null ? this : nested).defaults = source;
  }

  private Value askDefaults() {
    Deque<String> steps = new ArrayDeque<>();
    OptionNode node = this;
    for (; node.defaults == null && node.parent != null; node = node.parent) {
      steps.push(node.ownName);
    }
    Value answer =
        node.defaults == null ? undefined : node.defaults.at(List.copyOf(steps)).orElse(undefined);
    return answer instanceof Attrs
        ? new Attrs(new TreeMap<>(), null, undefined, name -> child(name).value())
        : answer;
  }

  /** A node for one value, in which {@code mkIf} and its kin are resolved. */
  public static OptionNode of(Library library, Slot slot) {
    return typed(library, "config", slot, OptionType.ANY);
  }

  static OptionNode typed(Library library, String path, Slot slot, OptionType type) {
    return new OptionNode(
        library, path, "*", List.of(Definition.of(slot)), List.of(), type, Extent.CLOSED, null);
  }

  /** This node as a value that is complete: what it does not define is absent, not unknown. */
  public OptionNode closed() {
    return new OptionNode(
        library,
        path,
        ownName,
        definitions,
        declarations,
        givenType == null ? OptionType.ANY : givenType,
        Extent.CLOSED,
        inherited);
  }

  boolean isUnfolded() {
    return unfolded;
  }

  private Shape shape() {
    Value shape = lazyShape.force();
    unfolded |= shape instanceof Shape;
    return shape instanceof Shape known ? known : Shape.spoilt((Unknown) shape);
  }

  /** The names that are defined or declared under this node. */
  public Set<String> names() {
    Shape shape = shape();
    return shape.nested == null ? shape.names() : shape.nested.names();
  }

  /** The names under this node that some module gives a value, under whatever condition. */
  public Set<String> definedNames() {
    Shape shape = shape();
    return shape.nested == null
        ? new TreeSet<>(shape.members.keySet())
        : shape.nested.definedNames();
  }

  /** Whether a name is among the {@link #definedNames}. */
  public boolean defines(String name) {
    Shape shape = shape();
    return shape.nested == null ? shape.members.containsKey(name) : shape.nested.defines(name);
  }

  public OptionNode at(String... names) {
    OptionNode node = this;
    for (String name : names) {
      node = node.child(name);
    }
    return node;
  }

  private OptionNode child(String name) {
    Shape shape = shape();
    if (shape.nested != null) {
      return shape.nested.child(name);
    }
    OptionNode child = children.get(name);
    if (child == null) {
      List<Value> declared = shape.declared.getOrDefault(name, List.of());
      boolean usersOwn = !declared.isEmpty();
      for (Value declaration : declared) {
        usersOwn &= declaration.force() instanceof Attrs set && set.origin() != null;
      }
      OptionType type =
          shape.memberType == null && declared.isEmpty() && !name.equals("_module")
              ? freeform()
              : shape.memberType;
      child =
          new OptionNode(
              library,
              path + "." + Bytes.toText(name),
              name,
              shape.members.getOrDefault(name, List.of()),
              declared,
              type,
              type != null
                  ? Extent.CLOSED
                  : usersOwn && extent == Extent.OPEN ? Extent.LISTED : extent,
              Condition.both(inherited, shape.guard));
      child.parent = this;
      child.hasFreeform = type == null && !name.equals("_module");
      children.put(name, child);
    }
    return child;
  }

  private @Nullable OptionType freeform() {
    if (parent != null) {
      return hasFreeform ? parent.freeform() : null;
    }
    boolean mayBeDefined =
        freeform == null
            && ownName.isEmpty()
            && extent == Extent.CLOSED
            && shape().members.containsKey("_module");
    return mayBeDefined
        ? at("_module", "freeformType")
            .definition()
            .map(type -> OptionType.ofFreeform(type.value()))
            .orElse(null)
        : freeform;
  }

  /** The merged definitions, under every condition that they depend on; nothing if none counts. */
  public Optional<Slot> definition() {
    Shape shape = shape();
    return shape.first == null
        ? Optional.empty()
        : Optional.of(
            new Slot(
                lazyContent,
                shape.first.site(),
                shape.first.name(),
                Condition.both(inherited, shape.guard),
                false));
  }

  /** The definitions one by one, as the modules of a further system. */
  public List<Slot> asModules() {
    return decided().stream().map(Definition::slot).toList();
  }

  /**
   * Where an item of this list, once that is evaluated, would stand among those of further modules.
   * A lower rank comes first.
   */
  public long rankOfItem(int index) {
    List<Long> ranks = shape().itemRanks;
    return index < ranks.size() ? ranks.get(index) : 0;
  }

  /** Whether its definitions are sets, whose members are nodes of their own. */
  public boolean isGroup() {
    Shape shape = shape();
    return shape.nested != null || shape.isSet;
  }

  /**
   * The strongest priority among its definitions, looking only at the conditions of those that
   * override.
   */
  public int boldestPriority() {
    List<Definition> plain = new ArrayList<>();
    for (Definition definition : definitions) {
      Thunk.of(
              () -> {
                Definitions.unfold(definition, Definitions.Conditions.LATER, library, plain);
                return Value.Null.NULL;
              })
          .force();
    }
    int boldest = Definition.DEFAULT_PRIORITY;
    for (Definition definition : plain) {
      boolean counts =
          definition.priority() >= Definition.NORMAL_PRIORITY || definition.decided().isPresent();
      boldest = counts ? Math.min(boldest, definition.priority()) : boldest;
    }
    return boldest;
  }

  /** The priority of the definitions that count. */
  public int priority() {
    int weakest = 0;
    for (Definition winner : winners()) {
      weakest = Math.max(weakest, winner.priority());
    }
    return weakest == 0 ? Definition.DEFAULT_PRIORITY : weakest;
  }

  /** One definition that counts, with its rank as {@link #rankOfItem} has it. */
  public record Part(Slot slot, long rank) {}

  /** The definitions that count, each under its own conditions, for an option that joins them. */
  public List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    for (Definition winner : Definitions.winners(decided(Definitions.Conditions.NOW_FOR_TEXTS))) {
      parts.add(new Part(winner.slot(), winner.rank()));
    }
    return parts;
  }

  /** The rank of a plain definition in a module that so many imports lead to. */
  public static long rankAtDepth(int depth) {
    return Definition.of(Slot.of(Value.Null.NULL), depth).rank();
  }

  /** Whether some definition stands in a file of some sort. Nothing is evaluated to tell. */
  public boolean isWrittenIn(Predicate<SourceText> file) {
    for (Definition definition : definitions) {
      Site site = definition.slot().site();
      if (site == null || file.test(site.span().source())) {
        return true;
      }
    }
    return false;
  }

  /** The definitions that count, unmerged. */
  List<Definition> winners() {
    return Definitions.winners(decided());
  }

  private List<Definition> decided() {
    return decided(Definitions.Conditions.NOW);
  }

  private List<Definition> decided(Definitions.Conditions when) {
    List<Definition> unfoldedHere = new ArrayList<>();
    Value failure =
        Thunk.of(
                () -> {
                  definitions.forEach(
                      definition -> Definitions.unfold(definition, when, library, unfoldedHere));
                  return Value.Null.NULL;
                })
            .force();
    return failure instanceof Unknown
        ? List.of(Definition.of(Slot.of(failure)))
        : unfoldedHere.stream()
            .map(definition -> definition.with(definition.slot().under(inherited)))
            .toList();
  }

  /** The unknown values and errors that stand where a set of definitions should. */
  public List<Slot> hidden() {
    Shape shape = shape();
    List<Slot> hidden = new ArrayList<>(shape.nested == null ? List.of() : shape.nested.hidden());
    for (Definition definition : shape.hidden) {
      definition.decided().ifPresent(active -> hidden.add(active.slot()));
    }
    return hidden;
  }

  /** What {@code config} has at this place. */
  public Value value() {
    Shape shape = shape();
    Value absent = shape.empty == null ? byDefault : shape.empty;
    if (shape.first == null) {
      return shape.isSet || shape.nested != null || shape.apply != null ? lazyContent : absent;
    }
    Value seen =
        shape.complete == null || shape.apply != null
            ? lazyContent
            : Thunk.of(() -> completed(lazyContent));
    return new Slot(seen, null, null, shape.guard, false).valueOr(absent);
  }

  /** The fields that a user's declaration adds to the entries of this list. */
  public Set<String> addedFields() {
    OptionType extension = shape().extension;
    return extension == null
        ? Set.of()
        : typed(library, path + ".*", Slot.of(Attrs.EMPTY), extension).names();
  }

  private Value completed(Value merged) {
    Value complete = shape().complete;
    Value entries =
        complete == null ? merged : library.evaluator().apply(complete, List.of(merged), null);
    OptionType extension = shape().extension;
    if (extension == null || !(entries.force() instanceof Items items)) {
      return entries;
    }
    List<Slot> extended = new ArrayList<>();
    for (Slot item : items.slots()) {
      Supplier<Value> entry =
          () -> typed(library, path + ".*", Slot.of(item.value()), extension).value();
      extended.add(item.value().force() instanceof Attrs ? item.holding(Thunk.of(entry)) : item);
    }
    return new Items(extended, null);
  }

  private Value content() {
    Shape shape = shape();
    Value merged =
        shape.merged != null
            ? shape.merged
            : shape.nested != null
                ? shape.nested.value()
                : shape.first == null && !shape.isSet ? undefined : asSet(shape);
    return shape.apply == null
        ? merged
        : library.evaluator().apply(shape.apply, List.of(completed(merged)), null);
  }

  private Value asSet(Shape shape) {
    NavigableMap<String, Slot> slots = new TreeMap<>();
    library.evaluator().budget().spend(4L * shape.names().size());
    for (String name : shape.names()) {
      Shape member = shape.dropsUndefinedMembers ? child(name).shape() : null;
      if (member == null) {
        Slot first =
            shape.members.containsKey(name)
                ? shape.members.get(name).get(0).slot()
                : Slot.of(Value.Null.NULL);
        slots.put(
            name,
            new Slot(
                watched(name, Thunk.of(() -> child(name).value())),
                first.site(),
                first.name(),
                null,
                false));
      } else if (member.first != null) {
        slots.put(
            name,
            new Slot(
                watched(name, child(name).lazyContent),
                member.first.site(),
                member.first.name(),
                member.guard,
                false));
      }
    }
    if (extent == Extent.CLOSED) {
      slots.remove("_module");
    }
    boolean open = shape.memberType == null && extent != Extent.CLOSED;
    Unknown rest =
        shape.memberType != null && !shape.hidden.isEmpty()
            ? (Unknown) shape.hidden.get(0).value()
            : open && extent == Extent.OPEN ? undefined : null;
    return new Attrs(slots, shape.origin, rest, open ? name -> child(name).value() : null);
  }

  private Value watched(String name, Value member) {
    Witness witness = library.witness();
    return witness == null ? member : witness.ofOption(path + "." + Bytes.toText(name), member);
  }
}
