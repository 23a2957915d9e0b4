package dev.keymapcard.source;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A which-key spec: it names groups, and maps each entry that has an action. */
final class WhichKeySpec {
  private static final int MAX_DEPTH = 6;
  private static final List<String> INHERITED =
      List.of("mode", "buffer", "expr", "hidden", "nowait", "remap", "silent");

  private final EntryCollector collector;
  private final GroupNames groups;
  private final Editor editor;
  private final String[] path;

  /** The path leads from the plugin, whose switch is two steps above it, to its spec. */
  WhichKeySpec(Editor editor, GroupNames groups, String... path) {
    this.collector = editor.collector;
    this.groups = groups;
    this.editor = editor;
    this.path = path;
  }

  void read() {
    editor
        .peek(path)
        .definition()
        .ifPresent(spec -> read(spec, Map.of("silent", new Datum.Bool(true, null)), 0));
  }

  private void read(Slot spec, Map<String, Datum> inherited, int depth) {
    Value value = spec.value().force();
    if (value instanceof Unknown) {
      enabled(spec).forEach(hidden -> collector.reportHidden(hidden, Editor.option(path)));
    } else if (value instanceof Items && depth < MAX_DEPTH) {
      readTable(spec, collector.items(spec), Attrs.EMPTY, inherited, depth);
    } else if (value instanceof Attrs set && depth < MAX_DEPTH) {
      List<Slot> unkeyed = new ArrayList<>();
      set.slots()
          .forEach(
              (name, slot) -> {
                if (name.startsWith("__unkeyed") || name.startsWith("@")) {
                  unkeyed.add(slot.under(spec.guard()));
                }
              });
      readTable(spec, unkeyed, set, inherited, depth);
    }
  }

  /**
   * Of a table's unkeyed fields, the tables are specs of their own; the rest are key and action.
   */
  private void readTable(
      Slot spec, List<Slot> unkeyed, Attrs keyed, Map<String, Datum> inherited, int depth) {
    Value condition = keyed.known("cond");
    if (condition == Value.Bool.FALSE) {
      return;
    }
    Condition guard =
        condition == null || condition == Value.Bool.TRUE || condition == Value.Null.NULL
            ? null
            : new Condition(null, Unknown.opaque("the spec's \"cond\""), false, null);
    Map<String, Datum> options = new HashMap<>(inherited);
    for (String name : INHERITED) {
      Datum option = field(keyed, name);
      if (!option.isNull()) {
        options.put(name, option);
      }
    }
    List<Slot> own = new ArrayList<>();
    boolean holdsSpecs = depth == 0 && keyed == Attrs.EMPTY;
    for (Slot part : unkeyed) {
      Value value = part.value().force();
      if (value instanceof Items
          || (value instanceof Attrs set && !isLua(set))
          || part.hole()
          || holdsSpecs) {
        read(part.under(guard), options, depth + 1);
      } else {
        own.add(part);
      }
    }
    if (!own.isEmpty() && own.get(0).value().force() instanceof Value.Str key) {
      groups.add(key.text(), keyed.text("group"));
    }
    if (own.size() == 2 && !(own.get(0).value().force() instanceof Attrs)) {
      add(spec.under(guard), own, keyed, options);
    }
  }

  private void add(Slot spec, List<Slot> keyAndAction, Attrs keyed, Map<String, Datum> inherited) {
    Map<String, Datum> options = new HashMap<>(inherited);
    Datum mode = Objects.requireNonNullElse(options.remove("mode"), Datum.of("n"));
    Datum desc = field(keyed, field(keyed, "group") instanceof Datum.Text ? "group" : "desc");
    boolean ignored = desc.textOr("").equals("which_key_ignore");
    options.put("desc", ignored ? Datum.Null.VALUE : desc);
    Datum hidden =
        Objects.requireNonNullElse(options.remove("hidden"), new Datum.Bool(ignored, null));
    if (field(keyed, "noremap") instanceof Datum.Bool noremap) {
      options.put("remap", new Datum.Bool(!noremap.value(), null));
    }
    // Unlike the frameworks, which-key takes "nv" for two modes.
    Datum entry =
        Datum.of(
            Map.of(
                "key",
                collector.datum(keyAndAction.get(0)),
                "action",
                collector.datum(keyAndAction.get(1)),
                "mode",
                mode.textOr("").length() > 1 ? Datum.letters(mode.textOr("")) : mode,
                "hidden",
                hidden,
                "options",
                Datum.of(options)));
    Route route = new Route(Editor.option(path), Route.Scope.GLOBAL, Route.LOADING + "which-key");
    for (Slot slot : enabled(spec)) {
      collector.add(slot, entry, new EntryCollector.Shelf(EntryForm.NIXVIM, route, ""), Set.of());
    }
  }

  private Datum field(Attrs keyed, String name) {
    Slot slot = keyed.slots().get(name);
    if (slot != null && slot.value().force() instanceof Attrs set && isLua(set)) {
      return new Datum.Unknown("raw Lua", "", null);
    }
    return slot == null ? Datum.Null.VALUE : collector.datum(slot);
  }

  private static boolean isLua(Attrs set) {
    return set.slots().containsKey("__raw") || set.text("_type").equals("lua-inline");
  }

  private List<Slot> enabled(Slot spec) {
    String[] enable = Arrays.copyOf(path, path.length - 1);
    enable[enable.length - 1] = "enable";
    return editor.switchedBy(List.of(spec), enable);
  }
}
