package dev.keymapcard.source.script;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.lua.eval.Branches;
import dev.keymapcard.lua.eval.Closure;
import dev.keymapcard.lua.eval.Condition;
import dev.keymapcard.lua.eval.Interpreter;
import dev.keymapcard.lua.eval.Place;
import dev.keymapcard.lua.eval.Table;
import dev.keymapcard.lua.eval.Texts;
import dev.keymapcard.lua.eval.Unknown;
import dev.keymapcard.lua.eval.Value;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The plugin specs of lazy.nvim, lz.n and lze, which share their shape. */
final class PluginSpecs {
  private static final List<String> AT_START_UP = List.of("init", "beforeAll");
  private static final List<String> ON_LOADING = List.of("before", "load", "config", "after");

  private final Reading reading;
  private final Interpreter lua;

  /** The user's own handlers for lz.n and lze, by the field that each adds to a spec. */
  private final Map<String, Table> handlers = new LinkedHashMap<>();

  private final IdentityHashMap<Table, String> sequences = new IdentityHashMap<>();

  PluginSpecs(Reading reading) {
    this.reading = reading;
    this.lua = reading.lua;
  }

  /**
   * Reads what a loader is given: specs, the name of a module that holds them, or lazy.nvim's
   * options.
   */
  void load(Value given) {
    if (given instanceof Value.Str) {
      imports(given);
    } else if (given instanceof Table options && !options.get("spec").isNil()) {
      lua.budget().descend();
      load(options.get("spec"));
      lua.budget().ascend();
    } else {
      read(given);
    }
  }

  /**
   * Reads a value of which nothing says what it is, if it has the shape of a spec or a list of
   * them.
   */
  void readIfSpec(Value value) {
    if (value instanceof Table table
        && (isSpec(table)
            || table.items().stream().anyMatch(item -> item instanceof Table one && isSpec(one)))) {
      read(table);
    }
  }

  void register(Value given) {
    if (given instanceof Table table) {
      for (Value one : table.length() == 0 ? List.<Value>of(table) : table.items()) {
        if (one instanceof Table handler) {
          handler.get("spec_field").string().ifPresent(field -> handlers.put(field, handler));
        }
      }
    }
  }

  private static boolean isSpec(Table table) {
    return table.length() == 1
        && table.get(1) instanceof Value.Str
        && Stream.of("keys", "opts", "config", "after", "before", "init")
            .anyMatch(name -> !table.get(name).isNil());
  }

  private void read(Value spec) {
    lua.budget().descend();
    lua.branches()
        .each(
            spec,
            one -> {
              if (one instanceof Table table) {
                readIfOn(table);
              }
            });
    lua.budget().ascend();
  }

  private void readIfOn(Table spec) {
    Condition enabled = switchOf(reading, spec.get("enabled"));
    Condition cond = switchOf(reading, spec.get("cond"));
    Branches branches = lua.branches();
    if (enabled.isFalse() || cond.isFalse()) {
      spec.place().ifPresent(lua::ruleOut);
    }
    branches.under(
        enabled,
        () -> branches.under(cond, () -> branches.under(wanted(spec), () -> readTable(spec))));
  }

  /** A switch is on unless it is set, and may be a function. */
  static Condition switchOf(Reading reading, Value value) {
    if (value.isNil()) {
      return Condition.TRUE;
    }
    return reading
        .lua
        .branches()
        .truth(value instanceof Closure function ? reading.lua.callBack(function) : value);
  }

  /**
   * lazy.nvim drops an optional spec that stands alone, and a handler that modifies specs, as
   * nixCats's {@code for_cat} does, may switch one off.
   */
  private Condition wanted(Table spec) {
    List<String> gates = new ArrayList<>();
    for (Table.Field field : spec.fields()) {
      String name = field.key().string().orElse("");
      Table handler = handlers.get(name);
      if (field.value() != Value.Bool.FALSE
          && (name.equals("optional")
              || name.equals("for_cat")
              || (handler != null && !handler.get("modify").isNil()))) {
        gates.add(
            name + " holds for " + field.value().string().map(Texts::quoted).orElse(name(spec)));
      }
    }
    return gates.isEmpty() ? Condition.TRUE : reading.condition(String.join(" and ", gates));
  }

  private void readTable(Table spec) {
    imports(spec.get("import"));
    if (!(spec.get(1) instanceof Value.Str && spec.length() == 1)
        && Stream.of("name", "dir", "url", "keys").allMatch(field -> spec.get(field).isNil())) {
      spec.items().forEach(this::read);
      return;
    }
    String name = name(spec);
    read(spec.get("dependencies"));
    read(spec.get("specs"));
    keys(
        spec.get("keys") instanceof Closure function
            ? Value.at(lua.call(function, List.of(spec, lua.list(List.of()))), 0)
            : spec.get("keys"),
        spec);
    for (String field : List.copyOf(handlers.keySet())) {
      if (!spec.get(field).isNil()
          && requireNonNull(handlers.get(field)).get("add") instanceof Closure add) {
        lua.call(add, List.of(spec));
      }
    }
    AT_START_UP.forEach(
        field -> reading.callbacks.later(spec.get(field), reading.context(), Condition.TRUE));
    Context loaded = reading.context().on(Route.LOADING + name);
    ON_LOADING.forEach(field -> reading.callbacks.later(spec.get(field), loaded, Condition.TRUE));
    reading.callbacks.later(
        spec.get("opts"), loaded, Condition.TRUE, result -> settings(result, name));
    reading.within(loaded, () -> settings(spec.get("opts"), name));
    reading.callbacks.findAttachers(spec.get("lsp"), "lsp");
  }

  private Value settings(Value settings, String plugin) {
    reading.callbacks.findAttachers(settings, plugin);
    if (plugin.startsWith("which-key")) {
      new WhichKey(reading).setup(settings);
    }
    return settings;
  }

  private static String name(Table spec) {
    String name =
        Stream.of(spec.get("name"), spec.get(1), spec.get("dir"), spec.get("url"))
            .flatMap(value -> value.string().stream())
            .findFirst()
            .orElse("a plugin");
    return name.substring(name.lastIndexOf('/') + 1);
  }

  private void imports(Value source) {
    if (source.string().isPresent()) {
      reading
          .files
          .modulesUnder(source.string().get())
          .forEach(module -> read(reading.files.require(module)));
    } else {
      read(source instanceof Closure function ? lua.callBack(function) : source);
    }
  }

  private void keys(Value keys, Table spec) {
    lua.branches()
        .each(
            keys,
            one -> {
              if (one instanceof Table list) {
                list.items().forEach(item -> lua.branches().each(item, entry -> key(entry, spec)));
                list.rest().ifPresent(rest -> key(rest, spec));
              } else {
                key(one, spec);
              }
            });
  }

  private void key(Value entry, Table spec) {
    if (entry instanceof Unknown unknown) {
      reportUnknown(reading, unknown, spec.place(), "the \"keys\" of " + name(spec));
      return;
    }
    Table fields = entry instanceof Table table ? table : lua.list(List.of(entry));
    Value key = fields.get(1).isNil() ? fields.get("lhs") : fields.get(1);
    Value action = fields.get(2).isNil() ? fields.get("rhs") : fields.get(2);
    if (action == Value.Bool.FALSE) {
      return; // It takes back the key of another spec.
    }
    Route route =
        reading
            .context()
            .route()
            .inSequence(
                sequences.computeIfAbsent(spec, unused -> "script's spec " + sequences.size()));
    Optional<String> types =
        Binding.modeOf(fields.get("ft"))
            .map(names -> Route.FILE_TYPE + String.join(",", names.names()));
    Place place =
        Sites.rowOrCall(
            lua, fields.place().or(() -> Sites.literal(key)).or(spec::place).orElse(null), key);
    lua.branches()
        .under(
            types.isPresent() || fields.get("ft").isNil()
                ? Condition.TRUE
                : Condition.opaque("the file type matches"),
            () ->
                new Binding(
                        fields.get("mode").isNil() ? Value.of("n") : fields.get("mode"),
                        key,
                        action,
                        MapOptions.of(lua, fields),
                        route.on(Route.Scope.LAZY, types.orElse(route.event())),
                        place)
                    .declare(reading));
  }

  /** Whether the first item of a table is a key, as against a spec of its own. */
  static boolean isKey(Value first, Table table) {
    if (first instanceof Value.Either either) {
      return isKey(either.then(), table) || isKey(either.otherwise(), table);
    }
    return first instanceof Value.Str
        || (first instanceof Unknown
            && (table.get(2) instanceof Value.Str
                || table.get(2) instanceof Closure
                || !table.get("desc").isNil()
                || !table.get("group").isNil()));
  }

  static void reportUnknown(Reading reading, Unknown cause, Optional<Place> place, String what) {
    if (reading.context().reach() != Context.Reach.IDLE || !cause.comesFromParameter()) {
      place
          .or(() -> Optional.ofNullable(Sites.of(reading.lua, cause, List.of())))
          .ifPresent(
              at ->
                  reading.found.unresolved(
                      at,
                      "keymaps in "
                          + what
                          + " may be left out, as "
                          + cause.name()
                          + " is unknown here"));
    }
  }
}
