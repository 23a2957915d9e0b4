package dev.keymapcard.source.framework;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.source.options.Scripts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The named sections of Lua that nvf sorts by what each says it comes before and after. */
final class NvfDag {
  /** The section of nvf's init file that sets {@code vim.keymaps}. */
  static final String MAPPINGS = "mappings";

  static final String PLUGINS = "pluginConfigs";
  static final String EXTRA_PLUGINS = "extraPluginConfigs";
  static final String LAZY = "lazyConfigs";
  private static final int MAX_SORTED = 300;

  private final Map<String, List<Slot>> code = new TreeMap<>();

  /** For each section, those that must come before it. */
  private final Map<String, Set<String>> needs = new HashMap<>();

  /** nvf's own sections of {@code luaConfigRC}, which hold nothing here but decide the order. */
  static NvfDag ofInitFile() {
    NvfDag dag = new NvfDag();
    List<String> chain =
        List.of("globalsScript", "basic", "optionsScript", LAZY, PLUGINS, EXTRA_PLUGINS, MAPPINGS);
    for (int i = 0; i < chain.size(); i++) {
      dag.add(chain.get(i), List.of(), chain.subList(Math.max(0, i - 1), i));
    }
    dag.add("autocmds", List.of(), List.of(PLUGINS));
    return dag;
  }

  void add(String name, List<Slot> definitions, List<String> after) {
    code.computeIfAbsent(name, unused -> new ArrayList<>()).addAll(definitions);
    needsOf(name).addAll(after);
  }

  /** Adds the entries of an option: plain strings, and sets with {@code data}. */
  NvfDag read(Scripts scripts, String... path) {
    OptionNode option = scripts.editor.peek(path);
    if (!option.isGroup()) {
      add("~", Scripts.definitions(option), List.of());
      return this;
    }
    add("~", option.hidden(), List.of());
    for (String name : option.definedNames()) {
      for (Slot entry : Scripts.definitions(option.at(name))) {
        if (entry.value().force() instanceof Attrs set) {
          add(name, scripts.field(entry, "data"), names(set.known("after")));
          names(set.known("before")).forEach(later -> needsOf(later).add(name));
        } else {
          add(name, List.of(entry), List.of());
        }
      }
    }
    return this;
  }

  static List<String> names(@Nullable Value list) {
    List<String> names = new ArrayList<>();
    for (Slot item : list instanceof Items items ? items.slots() : List.<Slot>of()) {
      if (item.value().force() instanceof Value.Str name) {
        names.add(name.bytes());
      }
    }
    return names;
  }

  private Set<String> needsOf(String name) {
    return needs.computeIfAbsent(name, unused -> new HashSet<>());
  }

  List<Slot> codeOf(String name) {
    return code.getOrDefault(name, List.of());
  }

  /** In the order that nixpkgs' {@code toposort} gives, since that decides which key wins. */
  List<String> sorted() {
    List<String> sorted = new ArrayList<>();
    List<String> rest = new ArrayList<>(code.keySet());
    while (!rest.isEmpty() && rest.size() <= MAX_SORTED) {
      List<String> visited = new ArrayList<>();
      String least = rest.remove(0);
      for (List<String> before = among(rest, least);
          !before.isEmpty();
          before = among(rest, least)) {
        rest.removeAll(before);
        visited.add(0, least);
        least = before.remove(0);
        rest.addAll(0, before);
      }
      sorted.add(least);
      rest.addAll(0, visited);
    }
    sorted.addAll(rest);
    return sorted;
  }

  private List<String> among(List<String> names, String later) {
    List<String> before = new ArrayList<>(names);
    before.retainAll(needsOf(later));
    return before;
  }
}
