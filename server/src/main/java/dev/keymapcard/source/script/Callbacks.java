package dev.keymapcard.source.script;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.lua.eval.Chunk;
import dev.keymapcard.lua.eval.Closure;
import dev.keymapcard.lua.eval.Condition;
import dev.keymapcard.lua.eval.Place;
import dev.keymapcard.lua.eval.Table;
import dev.keymapcard.lua.eval.Texts;
import dev.keymapcard.lua.eval.Unknown;
import dev.keymapcard.lua.eval.Value;
import dev.keymapcard.text.MappedText;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the functions that the editor or a plugin will call, each on its occasion. */
final class Callbacks {
  private static final int MAX_DEPTH = 6;

  /** A longer delay may outlast a check of the editor. */
  private static final int BRIEF_MILLISECONDS = 50;

  private static final Pattern LANGUAGE_SERVER =
      Pattern.compile("(?i)lsp|rustacean|jdtls|metals|-tools|null-ls");
  private static final Pattern MODULE = Pattern.compile("require\\(\"([^\"]+)\"\\).*");

  private final Reading reading;

  /** How often each function has been put off, since one may put itself off again for ever. */
  private final Map<Place, Integer> runs = new HashMap<>();

  private final Map<Closure, Condition> attachments = new HashMap<>();

  Callbacks(Reading reading) {
    this.reading = reading;
  }

  /** Calls a function once start-up is over. */
  void later(Value function, Context context, Condition condition) {
    later(function, context, condition, unused -> {});
  }

  void later(Value function, Context context, Condition condition, Consumer<Value> result) {
    reading
        .lua
        .branches()
        .each(
            function,
            one -> {
              if (one instanceof Closure closure
                  && runs.merge(closure.place(), 1, Integer::sum) <= 200) {
                reading.later(
                    context,
                    condition,
                    closure.place(),
                    () -> result.accept(reading.lua.callBack(closure)));
              } else if (one instanceof Value.Builtin) {
                reading.later(
                    context,
                    condition,
                    new Chunk(MappedText.unplaced("")).place(0, 0),
                    () -> reading.lua.call(one, List.of()));
              }
            });
  }

  void deferred(Value function, Value delay) {
    boolean brief = delay instanceof Value.Num time && time.value() <= BRIEF_MILLISECONDS;
    Context context = reading.context();
    if (brief || !context.route().event().isEmpty()) {
      later(function, context, brief ? Condition.TRUE : Condition.opaque("its delay has passed"));
    } else {
      later(function, context.on("the end of a delay"), Condition.TRUE);
    }
  }

  void autocommand(Value events, Value patterns, boolean inOneBuffer, Value handler) {
    Context context = reading.context();
    Optional<List<String>> names = words(events).filter(list -> !list.isEmpty());
    if (names.isEmpty() || inOneBuffer) {
      later(
          handler,
          context,
          Condition.opaque(names.map(list -> list.get(0)).orElse("its event") + " has fired"));
      return;
    }
    Optional<List<String>> files = patterns.isNil() ? Optional.of(List.of()) : words(patterns);
    String event = event(names.get(), files.orElse(List.of()));
    String outer = context.route().event();
    // That the event has fired proves nothing while the autocommand may not exist.
    Condition exists =
        outer.isEmpty() || outer.equals(event)
            ? Condition.TRUE
            : reading.condition(outer + " came first");
    reading
        .lua
        .branches()
        .under(
            exists,
            () ->
                later(
                    handler,
                    context.inBuffersOn(event),
                    files.isPresent()
                        ? Condition.TRUE
                        : Condition.opaque(Texts.sketch(patterns) + " matches")));
  }

  private static String event(List<String> names, List<String> patterns) {
    String name = names.stream().anyMatch("FileType"::equalsIgnoreCase) ? "FileType" : names.get(0);
    if (patterns.isEmpty() || patterns.contains("*")) {
      return name.equalsIgnoreCase("VimEnter") ? "" : name;
    }
    return name + " " + String.join(",", patterns);
  }

  private static Optional<List<String>> words(Value value) {
    return Binding.modeOf(value)
        .map(list -> list.names().stream().flatMap(text -> Stream.of(text.split(",", 0))).toList());
  }

  /** An argument of a function that is out of sight. */
  void handed(Value argument, Unknown function) {
    findAttachers(argument, function.name());
    if (argument instanceof Closure closure && !function.name().startsWith("vim.")) {
      mayBeCalled(closure, function.name() + " calls the function");
    }
  }

  private void mayBeCalled(Closure function, String condition) {
    if (reading.context().reach() != Context.Reach.IDLE) {
      later(function, reading.context().reached(Context.Reach.HANDED), Condition.opaque(condition));
    }
  }

  /** Runs the {@code on_attach} functions and other hooks in the settings of a plugin. */
  void findAttachers(Value settings, String plugin) {
    findAttachers(settings, plugin, new HashSet<>(), 0);
  }

  private void findAttachers(Value settings, String plugin, Set<Table> seen, int depth) {
    reading
        .lua
        .branches()
        .each(
            settings,
            one -> {
              if (one instanceof Table table && depth < MAX_DEPTH && seen.add(table)) {
                for (Table.Field field : table.fields()) {
                  reading.lua.budget().spend(1);
                  String name = field.key().string().orElse("");
                  if (name.equals("on_attach")) {
                    reading
                        .lua
                        .branches()
                        .each(field.value(), function -> attach(function, plugin));
                  } else if ((name.startsWith("on_") || name.startsWith("after_"))
                      && field.value() instanceof Closure hook) {
                    mayBeCalled(hook, "the plugin calls " + name);
                  } else if (field.value() instanceof Table
                      || field.value() instanceof Value.Either) {
                    findAttachers(
                        field.value(), name.equals("lsp") ? name : plugin, seen, depth + 1);
                  }
                }
              }
            });
  }

  private void attach(Value function, String plugin) {
    if (function instanceof Closure closure
        && (LANGUAGE_SERVER.matcher(plugin).find() || takesClient(closure))) {
      // Unlike an autocommand, it is not called for every server.
      later(
          closure,
          reading.context().inBuffersOn(Route.LSP_ATTACH),
          attachments.computeIfAbsent(
              closure, unused -> Condition.opaque("its language server attaches")));
    } else {
      later(
          function,
          reading
              .context()
              .inBuffersOn("the attaching of " + MODULE.matcher(plugin).replaceFirst("$1")),
          Condition.TRUE);
    }
  }

  private static boolean takesClient(Closure function) {
    List<String> names = function.parameters();
    return names.size() == 2
        && names.get(0).matches("_?(client)?")
        && names.get(1).startsWith("buf");
  }

  /** Runs a function that nothing is seen to call, and says whether there was one. */
  boolean runUncalled() {
    Optional<Closure> idle = reading.lua.takeUncalled();
    idle.ifPresent(
        function -> {
          Context context = reading.contextOf(function.place().chunk()).reached(Context.Reach.IDLE);
          reading.now(
              takesClient(function) ? context.inBuffersOn(Route.LSP_ATTACH) : context,
              function.conditions().and(Condition.opaque("its function is called")),
              function.place(),
              () -> reading.lua.callBack(function));
        });
    return idle.isPresent();
  }
}
