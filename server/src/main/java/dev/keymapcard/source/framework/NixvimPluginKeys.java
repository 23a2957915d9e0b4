package dev.keymapcard.source.framework;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.source.entry.PlainValue;
import dev.keymapcard.source.options.EntryCollector;
import dev.keymapcard.source.options.EntryContext;
import dev.keymapcard.source.options.OptionCursor;
import dev.keymapcard.text.Wording;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The options with which a few of nixvim's plugin modules make keymaps for their own commands. */
final class NixvimPluginKeys {
  /** Options that nixvim has dropped; what they made depends on its release. */
  private static final Set<String> RETIRED = Set.of("auto-save", "harpoon", "wtf");

  private static final Map<String, String> NEOGEN =
      Map.of(
          "generate",
          "",
          "generateClass",
          "class",
          "generateFunction",
          "func",
          "generateType",
          "type",
          "generateFile",
          "file");
  private static final Map<String, String> WINDSURF =
      Map.of(
          "clear",
          "Clear']()",
          "next",
          "CycleCompletions'](1)",
          "prev",
          "CycleCompletions'](-1)",
          "accept",
          "Accept']()",
          "complete",
          "Complete']()");
  private static final PlainValue NORMAL = PlainValue.of("n");
  private static final PlainValue YES = new PlainValue.Bool(true, null);

  private final OptionCursor editor;
  private final EntryCollector collector;
  private final String plugin;

  NixvimPluginKeys(OptionCursor editor, String plugin) {
    this.editor = editor;
    this.collector = editor.collector;
    this.plugin = plugin;
  }

  void read() {
    switch (plugin) {
      case "barbar" ->
          readByName(
              (name, given) ->
                  Map.of(
                      "action",
                      given.has("action")
                          ? given.get("action")
                          : PlainValue.of(
                              "<Cmd>Buffer"
                                  + Wording.capitalize(name.replaceFirst("^goTo", "goto "))
                                  + "<CR>")));
      case "todo-comments" ->
          readByName((name, given) -> Map.of("action", todoCommand(name, given)));
      case "neogen" ->
          readCommands(name -> "Neogen " + NEOGEN.getOrDefault(name, name), "keymapsSilent");
      case "vim-bbye" -> readCommands(Wording::capitalize, "keymapsSilent");
      case "julia-cell" ->
          readCommands(name -> "JuliaCell" + Wording.capitalize(name), "keymaps", "silent");
      case "typst-vim" ->
          readCommands(name -> "Typst" + Wording.capitalize(name), "keymaps", "silent");
      case "windsurf-vim" ->
          readByName(
              (name, given) ->
                  Map.of(
                      "mode", PlainValue.of("i"),
                      "action",
                          PlainValue.of(WINDSURF.getOrDefault(name, name))
                              .between("function() vim.fn['codeium#", " end")
                              .asLua(),
                      "options", PlainValue.of(Map.of("silent", YES, "expr", YES))));
      case "spider" -> readSpider();
      case "gitignore" ->
          readOne(
              Map.of("action", PlainValue.of("require('gitignore').generate").asLua()), "keymap");
      case "quickmath" ->
          readOne(
              Map.of(
                  "action",
                  PlainValue.of("<CMD>Quickmath<CR>"),
                  "options",
                  silentAs("keymap", "silent")),
              "keymap",
              "key");
      case "tmux-navigator" ->
          readList(
              way ->
                  (way instanceof PlainValue.Text text
                          ? PlainValue.of(Wording.capitalize(text.value()))
                          : way)
                      .between("<cmd>TmuxNavigate", "<cr>"));
      case "improved-search" ->
          readList(
              action ->
                  action instanceof PlainValue.Text
                      ? action.between("require('improved-search').", "").asLua()
                      : action);
      default -> reportRetired();
    }
  }

  private void reportRetired() {
    if (RETIRED.contains(plugin)) {
      for (Slot table : defined("keymaps")) {
        collector.reportHidden(
            table.holding(Unknown.opaque("nixvim's module for " + plugin)),
            OptionCursor.option(path("keymaps")));
      }
    }
  }

  private static PlainValue todoCommand(String name, PlainValue given) {
    PlainValue command =
        given.has("action") ? given.get("action") : PlainValue.of(Wording.capitalize(name));
    StringBuilder arguments = new StringBuilder();
    for (String argument : List.of("cwd", "keywords")) {
      PlainValue value = given.get(argument);
      if (value instanceof PlainValue.Unknown || value instanceof PlainValue.Failed) {
        return value;
      }
      if (!value.texts().isEmpty()) {
        arguments.append(' ').append(argument).append('=').append(String.join(",", value.texts()));
      }
    }
    return command.between("<cmd>", arguments + "<cr>");
  }

  private void readSpider() {

    editor
        .byKey(path("keymaps", "motions"))
        .forEach(
            (motion, slot) ->
                add(
                    slot,
                    "keymaps",
                    given ->
                        Map.of(
                            "mode", PlainValue.letters("nox"),
                            "action",
                                PlainValue.of(motion)
                                    .between("function() require('spider').motion('", "') end")
                                    .asLua(),
                            "options",
                                OptionCursor.with(
                                    silentAs("keymaps", "silent"),
                                    Map.of("desc", PlainValue.of("Spider-" + motion))))));
  }

  private void readCommands(UnaryOperator<String> command, String... silentOption) {
    readByName(
        (name, given) ->
            Map.of(
                "action",
                PlainValue.of(":" + command.apply(name) + "<CR>"),
                "options",
                silentAs(silentOption)));
  }

  /** A table from the names of commands to their keys. */
  private void readByName(BiFunction<String, PlainValue, Map<String, PlainValue>> fields) {
    editor
        .byKey(path("keymaps"))
        .forEach(
            (name, slot) -> {
              if (!name.equals("silent")) {
                add(slot, "keymaps", given -> fields.apply(name, given));
              }
            });
  }

  private void readOne(Map<String, PlainValue> fields, String... option) {
    editor
        .at(path(option))
        .closed()
        .definition()
        .ifPresent(slot -> add(slot, option[0], given -> fields));
  }

  private void readList(UnaryOperator<PlainValue> action) {
    for (Slot item : editor.items(path("keymaps"))) {
      add(
          item,
          "keymaps",
          given -> Map.of("mode", given.get("mode"), "action", action.apply(given.get("action"))));
    }
  }

  /** The user gives a key, or a set with one; the module's {@code fields} go over that. */
  private void add(
      Slot definition, String option, Function<PlainValue, Map<String, PlainValue>> fields) {
    for (Slot slot : editor.switchedBy(List.of(definition), path("enable"))) {
      PlainValue given = collector.plain(slot);
      PlainValue key = given instanceof PlainValue.Fields ? given.get("key") : given;
      if (!key.isNull()) {
        PlainValue entry =
            PlainValue.of(
                Map.of(
                    "key",
                    key,
                    "mode",
                    given.has("mode") ? given.get("mode") : NORMAL,
                    "options",
                    given.get("options")));
        collector.add(
            slot,
            OptionCursor.with(entry, fields.apply(given)),
            EntryContext.of(NixvimForm.PLAIN, Route.global(OptionCursor.option(path(option)))),
            Set.of());
      }
    }
  }

  private List<Slot> defined(String option) {
    return editor.switchedBy(
        editor.peek(path(option)).definition().stream().toList(), path("enable"));
  }

  private PlainValue silentAs(String... option) {
    return PlainValue.of(Map.of("silent", collector.plain(Slot.of(editor.setting(path(option))))));
  }

  private String[] path(String... option) {
    return Stream.concat(Stream.of("plugins", plugin), Stream.of(option)).toArray(String[]::new);
  }
}
