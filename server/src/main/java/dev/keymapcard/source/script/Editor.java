package dev.keymapcard.source.script;

import static dev.keymapcard.lua.eval.Value.Nil.NIL;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.lua.eval.Branches;
import dev.keymapcard.lua.eval.Condition;
import dev.keymapcard.lua.eval.Host;
import dev.keymapcard.lua.eval.Place;
import dev.keymapcard.lua.eval.Table;
import dev.keymapcard.lua.eval.Texts;
import dev.keymapcard.lua.eval.Unknown;
import dev.keymapcard.lua.eval.Value;
import dev.keymapcard.text.MappedText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What the calls that Lua makes of Neovim and its plugins mean for keymaps. */
final class Editor implements Host {
  private static final Set<String> SPEC_LOADERS =
      Set.of("require(\"lazy\").setup", "require(\"lz.n\").load", "require(\"lze\").load");

  private static final Pattern LOADED = Pattern.compile("^package\\.loaded\\[\"([^\"]+)\"]");

  private final Reading reading;

  Editor(Reading reading) {
    this.reading = reading;
  }

  @Override
  public Optional<List<Value>> call(Unknown function, List<Value> arguments) {
    Value first = Value.at(arguments, 0);
    switch (LOADED.matcher(function.name()).replaceFirst("require(\"$1\")")) {
      case "require" -> {
        return first.string().map(name -> List.of(reading.files.require(name)));
      }
      case "dofile" -> {
        return reading.files.runNamed(first).map(List::of);
      }
      case "loadfile" -> {
        return Optional.of(
            List.of(
                new Value.Builtin(
                    unused ->
                        List.of(reading.files.runNamed(first).orElse(Unknown.opaque("a file"))))));
      }
      case "vim.keymap.set" -> set(arguments, reading.context().route());
      case "vim.keymap.del" ->
          delete(first, Value.at(arguments, 1), options(Value.at(arguments, 2)));
      case "vim.api.nvim_set_keymap" -> setByApi(arguments, 0, NIL);
      case "vim.api.nvim_buf_set_keymap" -> setByApi(arguments, 1, first);
      case "vim.api.nvim_del_keymap" -> delete(first, Value.at(arguments, 1), options(NIL));
      case "vim.api.nvim_buf_del_keymap" ->
          delete(
              Value.at(arguments, 1), Value.at(arguments, 2), options(NIL).with("buffer", first));
      case "vim.cmd",
          "vim.api.nvim_command",
          "vim.api.nvim_exec",
          "vim.api.nvim_exec2",
          "vim.fn.execute" -> {
        command(first);
        // Its result is not nil, so a key that is given it as an action is still mapped.
        return Optional.empty();
      }
      case "vim.api.nvim_create_autocmd" -> {
        MapOptions options = options(Value.at(arguments, 1));
        reading.callbacks.autocommand(
            first, options.get("pattern"), !options.buffer().isNil(), handler(options));
        return Optional.empty();
      }
      case "vim.schedule" -> reading.callbacks.later(first, reading.context(), Condition.TRUE);
      case "vim.defer_fn" -> reading.callbacks.deferred(first, Value.at(arguments, 1));
      case "vim.opt.rtp.append",
          "vim.opt.rtp.prepend",
          "vim.opt.runtimepath.append",
          "vim.opt.runtimepath.prepend" ->
          Value.at(arguments, 1).string().ifPresent(reading.files::addFolder);
      case "require(\"which-key\").add" -> new WhichKey(reading).add(first, Value.at(arguments, 1));
      case "require(\"which-key\").register" ->
          new WhichKey(reading).register(first, Value.at(arguments, 1));
      case "require(\"which-key\").setup" -> new WhichKey(reading).setup(first);
      default -> {
        other(function, arguments);
        return Optional.empty();
      }
    }
    return Optional.of(List.of(NIL));
  }

  private void other(Unknown function, List<Value> arguments) {
    String name = function.name();
    Unknown owner = function.parent().orElse(function);
    if (SPEC_LOADERS.contains(name) || name.endsWith(".lze.load")) {
      reading.specs.load(Value.at(arguments, 0));
    } else if (function.member().startsWith("register_handler") && name.contains("lz")) {
      arguments.forEach(reading.specs::register);
    } else if (owner.name().equals("vim.cmd")) {
      commandByName(function.member(), arguments);
    } else if (name.startsWith("require(\"lz.n\").keymap(") && function.member().equals("set")) {
      set(
          arguments,
          reading.context().route().on(Route.Scope.LAZY, reading.context().route().event()));
    } else if (function.member().equals("map") && SnacksToggle.isOne(owner)) {
      SnacksToggle.map(reading, owner, Value.at(arguments, 1), Value.at(arguments, 2));
    } else {
      reportLookalike(function, arguments);
      arguments.forEach(argument -> reading.callbacks.handed(argument, function));
    }
  }

  /**
   * A function that is out of sight, but is called as {@code vim.keymap.set} is, must not pass in
   * silence.
   */
  private void reportLookalike(Unknown function, List<Value> arguments) {
    if (arguments.size() >= 3
        && !function.comesFromParameter()
        && reading.context().reach() != Context.Reach.IDLE
        && function.name().toLowerCase(Locale.ROOT).contains("map")
        && !function.name().startsWith("vim.")
        && arguments.get(1) instanceof Value.Str
        && Binding.modeOf(arguments.get(0))
            .filter(mode -> mode.invalidNames().isEmpty())
            .isPresent()) {
      Optional.ofNullable(Sites.of(reading.lua, arguments.get(1), List.of()))
          .ifPresent(
              place ->
                  reading.found.unresolved(
                      place,
                      function.name()
                          + " is unknown here, so any keymap that it sets is left out"));
    }
  }

  @Override
  public void assigned(Unknown field, Value value, Place place) {
    if (field.name().equals("vim.g.mapleader") || field.name().equals("vim.g.maplocalleader")) {
      if (reading.context().reach() != Context.Reach.IDLE) {
        reading.found.leader(field.member(), value, place, !reading.conditions().isEmpty());
      }
    } else if (field.name().startsWith("vim.")) {
      reading.callbacks.findAttachers(value, field.name());
    }
  }

  private MapOptions options(Value table) {
    return MapOptions.of(reading.lua, table);
  }

  private void set(List<Value> arguments, Route route) {
    Value action = Value.at(arguments, 2);
    if (!action.isNil()) {
      new Binding(
              Value.at(arguments, 0),
              Value.at(arguments, 1),
              action,
              options(Value.at(arguments, 3)).with("hidden", Value.Bool.FALSE),
              route,
              null)
          .declare(reading);
    }
  }

  private void setByApi(List<Value> arguments, int first, Value buffer) {
    MapOptions given = options(Value.at(arguments, first + 3));
    Value callback = given.get("callback");
    MapOptions options =
        given
            .with("remap", Branches.asValue(given.holds("noremap").not()))
            .with("buffer", buffer)
            .with("replace_keycodes", Value.of(given.holds("replace_keycodes").isTrue()))
            .with("hidden", Value.Bool.FALSE);
    Value action = Value.at(arguments, first + 2);
    new Binding(
            Value.at(arguments, first),
            Value.at(arguments, first + 1),
            callback.isNil() || (callback.isVague() && !action.string().equals(Optional.of("")))
                ? action
                : callback,
            options,
            reading.context().route(),
            null)
        .declare(reading);
  }

  private void delete(Value mode, Value key, MapOptions options) {
    reading.lua.budget().spend(reading.found.size() / 8);
    Binding.modeOf(mode)
        .ifPresent(
            modes ->
                key.string()
                    .ifPresent(
                        keys ->
                            reading.found.delete(
                                KeyNotation.parse(keys),
                                modes.modes(),
                                Binding.scoped(reading.context().route(), options),
                                reading.guard())));
  }

  private void command(Value code) {
    if (code instanceof Value.Str text) {
      reading.vim.run(Sites.code(reading.lua, text));
    } else if (code instanceof Table table) {
      table.get("cmd").string().ifPresent(name -> commandByName(name, List.of(table)));
    }
  }

  /** As in {@code vim.cmd.nnoremap("a", "b")}, whose arguments may also be one table. */
  private void commandByName(String name, List<Value> arguments) {
    List<Value> words = arguments;
    boolean bang = false;
    if (Value.at(arguments, 0) instanceof Table table) {
      words = table.get("args") instanceof Table list ? list.items() : table.items();
      bang = table.get("bang") == Value.Bool.TRUE;
    }
    List<Value> parts = new ArrayList<>(List.of(Value.of(name + (bang ? "!" : ""))));
    words.forEach(word -> parts.addAll(List.of(Value.of(" "), word)));
    command(Texts.joined(parts));
  }

  private Value handler(MapOptions options) {
    Value handler = options.get("callback");
    if (!(options.get("command") instanceof Value.Str code)) {
      return handler;
    }
    MappedText command = Sites.code(reading.lua, code);
    return new Value.Builtin(
        unused -> {
          reading.vim.run(command);
          return List.of();
        });
  }
}
