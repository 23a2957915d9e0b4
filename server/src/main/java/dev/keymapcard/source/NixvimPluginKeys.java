package dev.keymapcard.source;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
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
  private static final Datum NORMAL = Datum.of("n");
  private static final Datum YES = new Datum.Bool(true, null);

  private final Editor editor;
  private final EntryCollector collector;
  private final String plugin;

  NixvimPluginKeys(Editor editor, String plugin) {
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
                          : Datum.of(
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
                      "mode", Datum.of("i"),
                      "action",
                          Datum.of(WINDSURF.getOrDefault(name, name))
                              .between("function() vim.fn['codeium#", " end")
                              .asLua(),
                      "options", Datum.of(Map.of("silent", YES, "expr", YES))));
      case "spider" -> readSpider();
      case "gitignore" ->
          readOne(Map.of("action", Datum.of("require('gitignore').generate").asLua()), "keymap");
      case "quickmath" ->
          readOne(
              Map.of(
                  "action",
                  Datum.of("<CMD>Quickmath<CR>"),
                  "options",
                  silentAs("keymap", "silent")),
              "keymap",
              "key");
      case "tmux-navigator" ->
          readList(
              way ->
                  (way instanceof Datum.Text text
                          ? Datum.of(Wording.capitalize(text.value()))
                          : way)
                      .between("<cmd>TmuxNavigate", "<cr>"));
      case "improved-search" ->
          readList(
              action ->
                  action instanceof Datum.Text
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
            Editor.option(path("keymaps")));
      }
    }
  }

  private static Datum todoCommand(String name, Datum given) {
    Datum command = given.has("action") ? given.get("action") : Datum.of(Wording.capitalize(name));
    StringBuilder arguments = new StringBuilder();
    for (String argument : List.of("cwd", "keywords")) {
      Datum value = given.get(argument);
      if (value instanceof Datum.Unknown || value instanceof Datum.Failed) {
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
                            "mode", Datum.letters("nox"),
                            "action",
                                Datum.of(motion)
                                    .between("function() require('spider').motion('", "') end")
                                    .asLua(),
                            "options",
                                Editor.with(
                                    silentAs("keymaps", "silent"),
                                    Map.of("desc", Datum.of("Spider-" + motion))))));
  }

  private void readCommands(UnaryOperator<String> command, String... silentOption) {
    readByName(
        (name, given) ->
            Map.of(
                "action",
                Datum.of(":" + command.apply(name) + "<CR>"),
                "options",
                silentAs(silentOption)));
  }

  /** A table from the names of commands to their keys. */
  private void readByName(BiFunction<String, Datum, Map<String, Datum>> fields) {
    editor
        .byKey(path("keymaps"))
        .forEach(
            (name, slot) -> {
              if (!name.equals("silent")) {
                add(slot, "keymaps", given -> fields.apply(name, given));
              }
            });
  }

  private void readOne(Map<String, Datum> fields, String... option) {
    editor
        .at(path(option))
        .closed()
        .definition()
        .ifPresent(slot -> add(slot, option[0], given -> fields));
  }

  private void readList(UnaryOperator<Datum> action) {
    for (Slot item : editor.items(path("keymaps"))) {
      add(
          item,
          "keymaps",
          given -> Map.of("mode", given.get("mode"), "action", action.apply(given.get("action"))));
    }
  }

  /** The user gives a key, or a set with one; the module's {@code fields} go over that. */
  private void add(Slot definition, String option, Function<Datum, Map<String, Datum>> fields) {
    for (Slot slot : editor.switchedBy(List.of(definition), path("enable"))) {
      Datum given = collector.datum(slot);
      Datum key = given instanceof Datum.Fields ? given.get("key") : given;
      if (!key.isNull()) {
        Datum entry =
            Datum.of(
                Map.of(
                    "key",
                    key,
                    "mode",
                    given.has("mode") ? given.get("mode") : NORMAL,
                    "options",
                    given.get("options")));
        collector.add(
            slot,
            Editor.with(entry, fields.apply(given)),
            new EntryCollector.Shelf(
                EntryForm.NIXVIM, Route.global(Editor.option(path(option))), ""),
            Set.of());
      }
    }
  }

  private List<Slot> defined(String option) {
    return editor.switchedBy(
        editor.peek(path(option)).definition().stream().toList(), path("enable"));
  }

  private Datum silentAs(String... option) {
    return Datum.of(Map.of("silent", collector.datum(Slot.of(editor.setting(path(option))))));
  }

  private String[] path(String... option) {
    return Stream.concat(Stream.of("plugins", plugin), Stream.of(option)).toArray(String[]::new);
  }
}
