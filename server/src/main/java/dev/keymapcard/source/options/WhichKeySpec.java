package dev.keymapcard.source.options;

import dev.keymapcard.keymap.Hint;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.source.entry.EntryForm;
import dev.keymapcard.source.entry.PlainValue;
import dev.keymapcard.source.script.Script;
import dev.keymapcard.text.MappedText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** A which-key spec: it names groups, and maps each entry that has an action. */
public final class WhichKeySpec {
  private static final int MAX_DEPTH = 6;
  private static final List<String> INHERITED =
      List.of("mode", "buffer", "expr", "hidden", "nowait", "remap", "silent");

  private final OptionCursor editor;
  private final EntryCollector collector;
  private final Scripts scripts;
  private final EntryForm form;
  private final String[] path;
  private final Map<String, String> groups = new LinkedHashMap<>();
  private final List<Hint.Given> hints = new ArrayList<>();

  private WhichKeySpec(OptionCursor editor, Scripts scripts, EntryForm form, String[] path) {
    this.scripts = scripts;
    this.editor = editor;
    this.collector = editor.collector;
    this.form = form;
    this.path = path;
  }

  /**
   * Reads the spec at a path, two steps below the plugin's switch. {@code form} must be one that
   * has the description and the flags under {@code options}.
   */
  public static Declared read(
      EditorOptions options, Scripts scripts, EntryForm form, String... path) {
    WhichKeySpec reader = new WhichKeySpec(options.cursor(), scripts, form, path);
    options
        .peek(path)
        .definition()
        .ifPresent(spec -> reader.read(spec, Map.of("silent", new PlainValue.Bool(true, null)), 0));
    return Declared.of(reader.collector.result())
        .plus(Declared.ofGroups(reader.groups))
        .plus(Declared.ofHints(reader.hints));
  }

  private void read(Slot spec, Map<String, PlainValue> inherited, int depth) {
    Value value = spec.value().force();
    if (value instanceof Unknown) {
      enabled(spec).forEach(hidden -> collector.reportHidden(hidden, OptionCursor.option(path)));
    } else if (value instanceof Attrs set && isLua(set)) {
      for (Snippet lua : scripts.lua(enabled(spec), OptionCursor.option(path))) {
        scripts.add(
            lua.between("{ " + inLua(inherited), "\n}"), Script.Form.WHICH_KEY_SPEC, route());
      }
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
      Slot spec, List<Slot> unkeyed, Attrs keyed, Map<String, PlainValue> inherited, int depth) {
    Value condition = keyed.known("cond");
    if (condition == Value.Bool.FALSE) {
      return;
    }
    Condition guard =
        condition == null || condition == Value.Bool.TRUE || condition == Value.Null.NULL
            ? null
            : new Condition(null, Unknown.opaque("the spec's \"cond\""), false, null);
    Map<String, PlainValue> options = new HashMap<>(inherited);
    for (String name : INHERITED) {
      PlainValue option = field(keyed, name);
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
    if (own.isEmpty()) {
      named(keyed, "lhs").ifPresent(own::add);
    }
    if (own.size() == 1) {
      named(keyed, "rhs").or(() -> named(keyed, "callback")).ifPresent(own::add);
    }
    if (!own.isEmpty() && own.get(0).value().force() instanceof Value.Str key) {
      GroupNames.title(keyed.text("group"))
          .ifPresent(title -> groups.putIfAbsent(key.text(), title));
      if (own.size() == 1 && keyed.text("group").isEmpty() && !enabled(spec).isEmpty()) {
        PlainValue mode = options.getOrDefault("mode", PlainValue.of("n"));
        hints.add(
            Hint.Given.of(
                key.text(),
                mode instanceof PlainValue.Text one ? List.of(one.value()) : mode.texts(),
                keyed.text("desc"),
                options.get("hidden") instanceof PlainValue.Bool hidden && hidden.value()));
      }
    }
    if (own.size() == 2 && !(own.get(0).value().force() instanceof Attrs)) {
      add(spec.under(guard), own, keyed, options);
    }
  }

  private void add(
      Slot spec, List<Slot> keyAndAction, Attrs keyed, Map<String, PlainValue> inherited) {
    Map<String, PlainValue> options = new HashMap<>(inherited);
    PlainValue mode = Objects.requireNonNullElse(options.remove("mode"), PlainValue.of("n"));
    PlainValue desc =
        field(keyed, field(keyed, "group") instanceof PlainValue.Text ? "group" : "desc");
    if (field(keyed, "group") instanceof PlainValue.Text group && group.value().startsWith("+")) {
      desc = new PlainValue.Text(group.value().substring(1), null);
    }
    boolean ignored = desc.textOr("").equals("which_key_ignore");
    options.put("desc", ignored ? PlainValue.Null.VALUE : desc);
    PlainValue hidden =
        Objects.requireNonNullElse(options.remove("hidden"), new PlainValue.Bool(ignored, null));
    if (field(keyed, "noremap") instanceof PlainValue.Bool noremap) {
      options.put("remap", new PlainValue.Bool(!noremap.value(), null));
    }
    // Unlike the frameworks, which-key takes "nv" for two modes.
    PlainValue entry =
        PlainValue.of(
            Map.of(
                "key",
                collector.plain(keyAndAction.get(0)),
                "action",
                collector.plain(keyAndAction.get(1)),
                "mode",
                mode.textOr("").length() > 1 ? PlainValue.letters(mode.textOr("")) : mode,
                "hidden",
                hidden,
                "options",
                PlainValue.of(options)));

    for (Slot slot : enabled(spec)) {
      collector.add(slot, entry, EntryContext.of(form, route()), Set.of());
    }
  }

  private Route route() {
    return new Route(OptionCursor.option(path), Route.Scope.GLOBAL, Route.LOADING + "which-key");
  }

  /** What a spec in Lua inherits from the tables round it, as fields of one more table. */
  private static String inLua(Map<String, PlainValue> inherited) {
    StringBuilder fields = new StringBuilder();
    inherited.forEach(
        (name, value) ->
            fields
                .append(name)
                .append(" = ")
                .append(
                    value instanceof PlainValue.Bool flag
                        ? String.valueOf(flag.value())
                        : value.texts().isEmpty()
                            ? String.valueOf(MappedText.GAP)
                            : "[[" + String.join("", value.texts()) + "]]")
                .append(", "));
    return fields.toString();
  }

  private static Optional<Slot> named(Attrs keyed, String name) {
    return Optional.ofNullable(keyed.slots().get(name))
        .filter(slot -> slot.value().force() != Value.Null.NULL);
  }

  private PlainValue field(Attrs keyed, String name) {
    Slot slot = keyed.slots().get(name);
    if (slot != null && slot.value().force() instanceof Attrs set && isLua(set)) {
      return new PlainValue.Unknown("raw Lua", "", null);
    }
    return slot == null ? PlainValue.Null.VALUE : collector.plain(slot);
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
