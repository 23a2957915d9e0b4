package dev.keymapcard.source.wrapper;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.source.script.Script;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The options through which each wrapper gives Neovim its scripts. */
public final class WrapperOptions {
  private static final Map<List<String>, String> LINKED_FILES =
      Map.of(List.of("xdg", "configFile"), "nvim", List.of("home", "file"), ".config/nvim");

  private final StartUp startUp;

  public WrapperOptions(StartUp startUp) {
    this.startUp = startUp;
  }

  /** Home Manager's and NixOS's, in the root of either. */
  public void readHost(OptionNode host) {
    OptionNode neovim = host.at("programs", "neovim");
    if (neovim.definition().isPresent()
        && neovim.at("enable").value().force() != Value.Bool.FALSE) {
      String root = "programs.neovim.";
      texts(neovim, root, Script.Language.VIM, "extraConfig", "configure.customRC");
      texts(
          neovim, root, Script.Language.LUA, "initLua", "extraLuaConfig", "configure.customLuaRC");
      for (Slot plugin : items(neovim.at("plugins"))) {
        plugin(plugin, root + "plugins");
      }
      linkedFiles(neovim.at("runtime"), "", root + "runtime");
    }
    for (List<String> option :
        LINKED_FILES.keySet().stream().sorted(Comparator.comparing(List::toString)).toList()) {
      linkedFiles(
          host.at(option.toArray(String[]::new)),
          requireNonNull(LINKED_FILES.get(option)),
          String.join(".", option));
    }
  }

  public void readMnw(OptionNode mnw) {
    for (Slot file : items(mnw.at("luaFiles"))) {
      startUp.addFile(file, "luaFiles");
    }
    texts(mnw, "", Script.Language.LUA, "initLua");
    for (Slot file : items(mnw.at("vimlFiles"))) {
      startUp.addFile(file, "vimlFiles");
    }
    texts(mnw, "", Script.Language.VIM, "initViml");
    OptionNode developed = mnw.at("plugins", "dev");
    for (String name : namesIn(developed)) {
      developed
          .at(name, "pure")
          .definition()
          .ifPresent(
              folder ->
                  startUp.addRuntimeFolder(folder, "plugins.dev." + Bytes.toText(name) + ".pure"));
    }
    items(mnw.at("plugins", "start")).forEach(startUp::addPlugin);
  }

  /**
   * The {@code specs} of nix-wrapper-modules, whose {@code config} is Lua unless it says otherwise.
   */
  public void readSpecs(Slot specs) {
    if (specs.value().force() instanceof Attrs byName) {
      for (Slot spec : byName.slots().values()) {
        List<Slot> each = spec.value().force() instanceof Items list ? list.slots() : List.of(spec);
        each.forEach(plugin -> plugin(plugin.under(specs.guard()), "specs"));
      }
    }
  }

  private void plugin(Slot plugin, String option) {
    Value value = plugin.value().force();
    if (value instanceof Attrs set && set.slots().containsKey("config")) {
      String type = Objects.requireNonNullElse(set.text("type"), "");
      Slot config = requireNonNull(set.slots().get("config")).under(plugin.guard());
      Slot placed =
          config.value().force() instanceof Unknown && plugin.site() != null
              ? Slot.at(config.value(), plugin.site()).under(config.guard())
              : config;
      switch (type) {
        case "", "lua", "vim", "viml" ->
            startUp.addText(
                placed,
                type.isEmpty()
                    ? null
                    : type.equals("lua") ? Script.Language.LUA : Script.Language.VIM,
                Route.global(option),
                true);
        default -> startUp.missed(placed, option);
      }
    } else if (isMadeByHelper(plugin)) {
      startUp.missed(plugin, option);
    } else {
      startUp.addPlugin(plugin);
    }
  }

  /** A package is unknown too, but it is not made by a call that is given a set with a plugin. */
  private static boolean isMadeByHelper(Slot plugin) {
    return plugin.value().force() instanceof Unknown call
        && call.ingredients().stream()
            .anyMatch(
                argument ->
                    argument.force() instanceof Attrs set && set.slots().containsKey("plugin"));
  }

  private void linkedFiles(OptionNode files, String folder, String option) {
    for (String name : namesIn(files)) {
      String target = Bytes.toText(name).replaceFirst("^\\./", "").replaceFirst("/$", "");
      OptionNode file = files.at(name);
      if ((folder.isEmpty() || target.equals(folder) || target.startsWith(folder + "/"))
          && file.at("enable").value().force() != Value.Bool.FALSE) {
        String inside = target.substring(folder.length()).replaceFirst("^/+", "");
        // Parsers, queries and dictionaries come from packages, and set no keymaps.
        if (inside.matches(
            "|(init\\.\\w+|lua|after|plugin|ftplugin|lsp)(/[^\\x00]*)?|[^\\x00]*\\.(lua|vim)")) {
          String label = option + ".\"" + target + "\"";
          file.at("source").definition().ifPresent(source -> startUp.mount(inside, source, label));
          file.at("text").asModules().forEach(text -> startUp.mountText(inside, text, label));
        }
      }
    }
  }

  private void texts(OptionNode node, String root, Script.Language language, String... options) {
    for (String option : options) {
      for (Slot text : node.at(option.split("\\.", -1)).asModules()) {
        startUp.addText(text, language, Route.global(root + option), true);
      }
    }
  }

  private List<Slot> items(OptionNode list) {
    List<Slot> items = new ArrayList<>();
    for (Slot definition : list.asModules()) {
      if (definition.value().force() instanceof Items known) {
        known.slots().forEach(item -> items.add(item.under(definition.guard())));
      }
    }
    return items;
  }

  private static Set<String> namesIn(OptionNode node) {
    return node.definition().isEmpty() ? Set.of() : node.names();
  }
}
