package dev.keymapcard.source.script;

import static dev.keymapcard.lua.eval.Value.Nil.NIL;

import dev.keymapcard.keymap.DeclaredMode;
import dev.keymapcard.keymap.Hint;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.lua.eval.Closure;
import dev.keymapcard.lua.eval.Interpreter;
import dev.keymapcard.lua.eval.Place;
import dev.keymapcard.lua.eval.Table;
import dev.keymapcard.lua.eval.Texts;
import dev.keymapcard.lua.eval.Unknown;
import dev.keymapcard.lua.eval.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** which-key's specs: they name groups, and map each entry that has an action. */
final class WhichKey {
  private static final List<String> INHERITED =
      List.of("mode", "buffer", "expr", "hidden", "nowait", "remap", "silent");
  private static final Set<String> OLD_OPTIONS =
      Set.of(
          "name",
          "mode",
          "buffer",
          "expr",
          "nowait",
          "remap",
          "noremap",
          "silent",
          "prefix",
          "cond",
          "desc",
          "replace_keycodes",
          "unique",
          "script",
          "callback",
          "plugin",
          "preset");

  private final Reading reading;
  private final Interpreter lua;

  WhichKey(Reading reading) {
    this.reading = reading;
    this.lua = reading.lua;
  }

  void setup(Value settings) {
    lua.branches()
        .each(settings, one -> add(one instanceof Table table ? table.get("spec") : NIL, NIL));
  }

  void add(Value spec, Value given) {
    read(spec, inherit(defaults(), given));
  }

  /**
   * The form before version 3: a tree of keys, whose leaves are {@code { action, description }}.
   */
  void register(Value tree, Value given) {
    Value prefix = MapOptions.of(lua, given).get("prefix");
    readOld(tree, prefix.isNil() ? Value.of("") : prefix, inherit(defaults(), given), null);
  }

  private MapOptions defaults() {
    return MapOptions.of(lua, lua.record(Map.of("mode", Value.of("n"), "silent", Value.Bool.TRUE)));
  }

  private MapOptions inherit(MapOptions outer, Value spec) {
    if (!(spec instanceof Table table)) {
      return outer;
    }
    Map<String, Value> own = new HashMap<>();
    INHERITED.forEach(name -> own.put(name, table.get(name)));
    if (table.get("noremap") instanceof Value.Bool noremap) {
      own.put("remap", Value.of(noremap == Value.Bool.FALSE));
    }
    return outer.over(lua.record(own));
  }

  private void read(Value spec, MapOptions inherited) {
    eachTable(
        spec,
        table -> {
          MapOptions options = inherit(inherited, table);
          List<Value> items = table.items();
          boolean keyed = !items.isEmpty() && PluginSpecs.isKey(items.get(0), table);
          Value key = keyed ? items.get(0) : table.get("lhs");
          boolean acts = keyed && items.size() > 1 && !(items.get(1) instanceof Table);
          items
              .subList(acts ? 2 : keyed ? 1 : 0, items.size())
              .forEach(child -> read(child, options));
          Value group = table.get("group");
          key.string()
              .ifPresent(
                  prefix -> group.string().ifPresent(name -> reading.found.group(prefix, name)));
          Value desc =
              group
                  .string()
                  .<Value>map(name -> Value.of(name.replaceFirst("^\\+", "")))
                  .orElse(table.get("desc"));
          if (!acts && group.isNil()) {
            hint(key, desc, options);
          }
          map(
              key,
              acts ? items.get(1) : table.get(table.get("rhs").isNil() ? "callback" : "rhs"),
              desc,
              options,
              table.place().orElse(null));
        });
  }

  private void readOld(Value node, Value key, MapOptions inherited, @Nullable Place row) {
    eachTable(
        node,
        table -> {
          MapOptions options = inherit(inherited, table);
          key.string()
              .ifPresent(
                  prefix ->
                      table
                          .get("name")
                          .string()
                          .ifPresent(name -> reading.found.group(prefix, name)));
          boolean described = !table.get(2).isNil();
          if (described
              || table.get(1) instanceof Closure
              || (table.length() == 1 && !table.get("desc").isNil())) {
            map(
                key,
                table.get(1),
                table.get(2).isNil() ? table.get("desc") : table.get(2),
                withOldMode(options),
                row);
          } else {
            hint(key, table.get(1), options);
          }
          for (Table.Field field : table.fields()) {
            if (field.key() instanceof Value.Str name && !OLD_OPTIONS.contains(name.text())) {
              hint(Texts.joined(List.of(key, name)), field.value(), options);
              readOld(
                  field.value(),
                  Texts.joined(List.of(key, name)),
                  options,
                  Sites.literal(name).flatMap(lua::rowOf).orElse(null));
            }
          }
        });
  }

  /** Before version 3, an empty mode went to Neovim as it is; now only one in a list does. */
  private MapOptions withOldMode(MapOptions options) {
    Value mode = options.get("mode");
    return mode.string().equals(Optional.of(""))
        ? options.with("mode", lua.list(List.of(mode)))
        : options;
  }

  /** Reads each table that a spec may be, under its {@code cond}. */
  private void eachTable(Value spec, Consumer<Table> reader) {
    lua.budget().descend();
    lua.branches()
        .each(
            spec,
            one -> {
              if (one instanceof Table table) {
                lua.branches()
                    .under(
                        PluginSpecs.switchOf(reading, table.get("cond")),
                        () -> reader.accept(table));
                table
                    .rest()
                    .ifPresent(
                        rest ->
                            PluginSpecs.reportUnknown(
                                reading, rest, table.place(), "which-key's spec"));
              } else if (one instanceof Unknown unknown) {
                PluginSpecs.reportUnknown(reading, unknown, Optional.empty(), "which-key's spec");
              }
            });
    lua.budget().ascend();
  }

  private void hint(Value key, Value desc, MapOptions options) {
    List<String> modes =
        Binding.modeOf(options.get("mode")).map(DeclaredMode::names).orElse(List.of());
    boolean hidden = options.get("hidden") == Value.Bool.TRUE;
    key.string()
        .ifPresent(
            keys ->
                reading.found.hint(Hint.Given.of(keys, modes, desc.string().orElse(""), hidden)));
  }

  private void map(Value key, Value action, Value desc, MapOptions options, @Nullable Place row) {
    if (action.isNil()) {
      return;
    }
    boolean ignored = desc.string().equals(Optional.of("which_key_ignore"));
    Route route = reading.context().route();
    // Unlike Neovim, which-key takes "nv" for two modes.
    Value mode =
        options
            .get("mode")
            .string()
            .filter(letters -> letters.length() > 1)
            .<Value>map(
                letters -> lua.list(Stream.of(letters.split("", 0)).<Value>map(Value::of).toList()))
            .orElse(options.get("mode"));
    new Binding(
            mode,
            key,
            action,
            ignored ? options.with("hidden", Value.Bool.TRUE) : options.with("desc", desc),
            route.event().isEmpty() ? route.on(route.scope(), Route.LOADING + "which-key") : route,
            Sites.rowOrCall(lua, row, key))
        .declare(reading);
  }
}
