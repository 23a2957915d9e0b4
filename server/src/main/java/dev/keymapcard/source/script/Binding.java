package dev.keymapcard.source.script;

import dev.keymapcard.keymap.Action;
import dev.keymapcard.keymap.DeclaredMode;
import dev.keymapcard.keymap.EntrySyntax;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keymap.Sections;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.lua.eval.Branches;
import dev.keymapcard.lua.eval.Closure;
import dev.keymapcard.lua.eval.Condition;
import dev.keymapcard.lua.eval.Place;
import dev.keymapcard.lua.eval.Table;
import dev.keymapcard.lua.eval.Unknown;
import dev.keymapcard.lua.eval.Value;
import dev.keymapcard.text.LazyPattern;
import dev.keymapcard.text.MappedText;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One request to map a key, in the terms of {@code vim.keymap.set}.
 *
 * @param action nil for a key that only loads a plugin
 * @param place the entry, if it is known; otherwise one of the calls under way is
 */
record Binding(
    Value mode, Value key, Value action, MapOptions options, Route route, @Nullable Place place) {
  private static final LazyPattern VARIABLE = new LazyPattern("vim\\.(g|b|o|v|env)\\b.*");

  /** Adds a keymap for each case of the mode, the key and the action. */
  void declare(Reading reading) {
    Branches branches = reading.lua.branches();
    branches.each(
        mode,
        oneMode ->
            branches.each(
                key,
                oneKey -> {
                  if (action.isNil()) {
                    new Binding(oneMode, oneKey, action, options, route, place).declareOne(reading);
                  }
                  branches.each(
                      action,
                      oneAction ->
                          new Binding(oneMode, oneKey, oneAction, options, route, place)
                              .declareOne(reading));
                }));
  }

  /** The names of a mode or a list of modes; nothing if one of them is unknown. */
  static Optional<DeclaredMode> modeOf(Value mode) {
    if (!(mode instanceof Table list)) {
      return mode.string().map(DeclaredMode::of);
    }
    List<String> names = list.items().stream().flatMap(item -> item.string().stream()).toList();
    return names.size() == list.items().size() && list.rest().isEmpty()
        ? Optional.of(DeclaredMode.of(names))
        : Optional.empty();
  }

  private void declareOne(Reading reading) {
    reading.lua.budget().spend(10);
    Value buffer = options.buffer();
    boolean idle = reading.context().reach() == Context.Reach.IDLE;
    if ((idle && !buffer.isNil())
        || (buffer instanceof Unknown made && made.name().contains("nvim_create_buf"))) {
      return;
    }
    Place entry =
        place != null ? place : Sites.of(reading.lua, key, List.of(action, options.get("desc")));
    if (entry == null) {
      return;
    }
    Optional<DeclaredMode> modes = modeOf(mode);
    if (key.isVague() || modes.isEmpty()) {
      Unknown cause = Unknown.behind(key.isVague() ? key : mode);
      // A wrapper that nothing calls maps nothing.
      if (!(idle && cause.comesFromParameter())) {
        reading.found.unresolved(
            entry,
            "the "
                + (key.isVague() ? "key" : "mode")
                + " depends on "
                + cause.name()
                + ", which is unknown here, so the keymap is left out");
      }
    } else if (!key.string().orElse("").isEmpty() && !modes.get().names().isEmpty()) {
      add(reading, modes.get(), key.string().get(), entry);
    }
  }

  private void add(Reading reading, DeclaredMode modes, String lhs, Place entry) {
    if (!modes.invalidNames().isEmpty()) {
      reading.found.problem(
          Problem.Kind.INVALID_MODE,
          Problem.Cost.NOTHING,
          entry,
          Wording.quote(modes.invalidNames().get(0)) + " is not a mode");
    }
    Set<Field> unknown = EnumSet.noneOf(Field.class);
    Value desc = options.get("desc");
    if (desc.isVague()) {
      unknown.add(Field.DESC);
    }
    Map<Field, Span> literals = new EnumMap<>(Field.class);
    Map.of(Field.MODE, mode, Field.KEY, key, Field.ACTION, action, Field.DESC, desc)
        .forEach(
            (field, value) ->
                Sites.literal(value)
                    .flatMap(Place::span)
                    .ifPresent(span -> literals.put(field, span)));
    Flags flags =
        new Flags(
            flag("silent", Field.SILENT, unknown),
            !flag("remap", Field.NOREMAP, unknown),
            flag("expr", Field.EXPR, unknown),
            flag("nowait", Field.NOWAIT, unknown),
            options.get("replace_keycodes").isNil() || options.holds("replace_keycodes").isTrue());
    Origin origin = Found.origin(entry, literals);
    Keymap keymap =
        new Keymap(
            modes,
            lhs,
            KeyNotation.parse(lhs),
            action(unknown),
            sketch(desc),
            flags,
            new Keymap.Listing(options.get("hidden") == Value.Bool.TRUE, false),
            section(origin.location().file()),
            scoped(route, options),
            reading.guard(),
            unknown,
            origin);
    reading.found.add(keymap);
    if (isForFirstBuffer(keymap, reading.context())) {
      reading.found.problem(
          Problem.Kind.WRONG_SCOPE,
          keymap,
          lhs + " " + Problem.FIRST_BUFFER_ONLY + "; make it global, or set it in an autocommand");
    }
  }

  private boolean isForFirstBuffer(Keymap keymap, Context context) {
    Value buffer = options.buffer();
    return context.reach() == Context.Reach.SURE
        && keymap.route().scope() == Route.Scope.BUFFER
        && keymap.route().event().isEmpty()
        && !keymap.guard().conditional()
        && (buffer == Value.Bool.TRUE || buffer.equals(Value.of(0)));
  }

  static Route scoped(Route route, MapOptions options) {
    Route.Scope scope =
        route.scope() == Route.Scope.LAZY
            ? Route.Scope.LAZY
            : options.buffer().isNil() ? Route.Scope.GLOBAL : Route.Scope.BUFFER;
    return route.on(scope, route.event()).writtenIn(EntrySyntax.SCRIPT);
  }

  /** An {@code init.lua} goes by its folder, as a {@code default.nix} does. */
  private static String section(String file) {
    int name = file.lastIndexOf('/') + 1;
    boolean isInit = Set.of("init.lua", "init.vim").contains(file.substring(name));
    return Sections.ofFile(isInit ? file.substring(0, name) + "default.nix" : file);
  }

  private boolean flag(String name, Field field, Set<Field> unknown) {
    Condition set = options.holds(name);
    if (set.subject() != null) {
      unknown.add(field);
    }
    return set.isTrue();
  }

  private static String sketch(Value text) {
    return text instanceof Value.Str str ? str.text().replace(MappedText.GAP, '…') : "";
  }

  private Action action(Set<Field> unknown) {
    if (action instanceof Closure function) {
      MappedText source = function.source();
      if (function.isMethod() || source.text().indexOf(MappedText.GAP) >= 0) {
        unknown.add(Field.ACTION);
      }
      return new Action(source.text().replace(MappedText.GAP, '…'), true, source);
    }
    if (action instanceof Unknown name) {
      if (!name.isPath() || VARIABLE.matcher(name.name()).matches()) {
        unknown.addAll(List.of(Field.ACTION, Field.LUA));
      }
      return new Action(name.name(), true);
    }
    // <SID> becomes a number that only the running editor knows.
    if (action.string().isEmpty()
        || action.string().get().toUpperCase(Locale.ROOT).contains("<SID>")) {
      unknown.add(Field.ACTION);
    }
    return new Action(sketch(action), false);
  }
}
