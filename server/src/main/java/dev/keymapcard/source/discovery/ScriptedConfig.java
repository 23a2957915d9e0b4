package dev.keymapcard.source.discovery;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Hint;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.nix.syntax.Trees;
import dev.keymapcard.source.options.DistinctProblems;
import dev.keymapcard.source.options.GroupNames;
import dev.keymapcard.source.options.LeaderSettings;
import dev.keymapcard.source.options.NixPlaces;
import dev.keymapcard.source.script.ScriptKeymaps;
import dev.keymapcard.source.session.NixSession;
import dev.keymapcard.source.wrapper.StartUp;
import dev.keymapcard.text.LazyPattern;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A config that is Lua or Vimscript: one that nixCats, nix-wrapper-modules, mnw or Home Manager
 * wraps, or a folder laid out as {@code ~/.config/nvim} is.
 */
final class ScriptedConfig {
  private static final LazyPattern RETIRED =
      new LazyPattern(
          "(?i)(?<![a-z])(old|backup|bak|archived?|unused|legacy|templates?|examples?)(?![a-z])");
  private static final LazyPattern FRAMEWORK =
      new LazyPattern(
          "programs\\.(nixvim|nvf)\\b|makeNixvim|nixvim\\.lib\\.|neovimConfiguration\\b");

  private final Modules modules;

  ScriptedConfig(Modules modules) {
    this.modules = modules;
  }

  /** In place of a search that found neither keymaps nor a framework. */
  FoundConfig after(FoundConfig found, Folder folder) {
    if (!isVacant(found)
        || folder.session.configurations().stream()
            .anyMatch(built -> !built.framework().isEmpty())) {
      return found;
    }
    Map<Path, NixFile> files = new TreeMap<>(folder.orphans().files());
    files.keySet().removeIf(file -> !folder.mayUse(file));
    if (folder.hasFlake()) {
      Path flake = folder.path.resolve("flake.nix");
      files.put(flake, folder.session.evaluator.imports().loader().parse(flake));
    }
    if (usesFramework(files.values())) {
      return found;
    }
    WrappedEditors wrapped = new WrappedEditors(sitesIn(files), modules);
    List<WrappedEditors.Editor> editors = new ArrayList<>(wrapped.packages());
    List<WrappedEditors.Editor> hosted = wrapped.ofSystems(modules.placesIn(folder.session));
    editors.addAll(
        !hosted.isEmpty()
            ? hosted
            : wrapped.ofLooseModules(file -> !folder.hasFlake()).stream().toList());
    FoundConfig best = richest(editors, folder.path, found);
    boolean isConfigFolder =
        Stream.of("init.lua", "init.vim").map(folder.path::resolve).anyMatch(Files::exists)
            || (files.isEmpty()
                && Stream.of("plugin", "after", "ftplugin")
                    .map(folder.path::resolve)
                    .anyMatch(Files::isDirectory));
    return best.declarations().keymaps().isEmpty() && isConfigFolder
        ? richest(
            List.of(plain(folder.path, startUp -> startUp.addConfigFolder(folder.path))),
            folder.path,
            found)
        : best;
  }

  /** The same, for one Nix file and those that it imports. */
  FoundConfig after(FoundConfig found, Path root) {
    if (!isVacant(found) || usesFramework(found.files())) {
      return found;
    }
    Map<Path, NixFile> files = new LinkedHashMap<>();
    found.files().forEach(file -> file.source().path().ifPresent(path -> files.put(path, file)));
    WrappedEditors wrapped = new WrappedEditors(sitesIn(files), modules);
    List<WrappedEditors.Editor> editors = new ArrayList<>(wrapped.packages());
    wrapped.ofLooseModules(file -> true).ifPresent(editors::add);
    return richest(editors, requireNonNull(root.getParent()), found);
  }

  /** A start file with its folder; any other script alone. */
  FoundConfig ofScript(Path file) {
    Path folder = requireNonNull(file.getParent());
    boolean starts = file.endsWith("init.lua") || file.endsWith("init.vim");
    return read(
        plain(
            file,
            startUp -> {
              if (starts) {
                startUp.addConfigFolder(folder);
              } else {
                startUp.addFile(file);
              }
            }));
  }

  private WrappedEditors.Editor plain(Path source, Consumer<StartUp> fill) {
    NixPlaces places = modules.placesIn(modules.newSession(NixSession.Switches.OFF));
    StartUp startUp = new StartUp(places);
    fill.accept(startUp);
    return new WrappedEditors.Editor(source, startUp, places);
  }

  private static boolean isVacant(FoundConfig found) {
    return found.declarations().keymaps().isEmpty() && !found.isSettled();
  }

  private static boolean usesFramework(Collection<NixFile> files) {
    return files.stream()
        .anyMatch(
            file ->
                Trees.all(file.root()).stream()
                        .anyMatch(
                            part ->
                                part instanceof Expr.Select call
                                    && FRAMEWORK.matcher(call.span().text()).find())
                    || file.source().path().stream()
                        .flatMap(path -> Excerpt.in(path, file).stream())
                        .anyMatch(part -> part.kind() == Excerpt.Kind.HOST_MODULE));
  }

  private static List<WrapperSite> sitesIn(Map<Path, NixFile> files) {
    return files.entrySet().stream()
        .flatMap(file -> WrapperSite.in(file.getKey(), file.getValue()).stream())
        .toList();
  }

  /** Of several, one that is named as a leftover comes last. Syntax errors in Nix are kept. */
  private FoundConfig richest(
      List<WrappedEditors.Editor> editors, Path top, FoundConfig otherwise) {
    Set<Object> seen = new HashSet<>();
    IdentityHashMap<FoundConfig, Integer> ranks = new IdentityHashMap<>();
    List<FoundConfig> all = new ArrayList<>();
    for (WrappedEditors.Editor editor : editors) {
      if (all.size() < Modules.MAX_CONFIGURATIONS && seen.add(editor.startUp().identity())) {
        FoundConfig found = read(editor);
        int count = found.declarations().keymaps().size();
        ranks.put(
            found,
            RETIRED.matcher(top.relativize(editor.file()).toString()).find()
                ? Math.min(count, 1)
                : 2 * count);
        all.add(found);
      }
    }
    return all.stream()
        .max(Comparator.comparing(ranks::get))
        .filter(
            best ->
                !best.declarations().keymaps().isEmpty()
                    || (otherwise.isSound() && !best.declarations().problems().isEmpty()))
        .map(
            best ->
                best.besides(all.stream().flatMap(found -> found.ownKeymaps().stream()).toList()))
        .orElse(otherwise);
  }

  private static FoundConfig read(WrappedEditors.Editor editor) {
    ScriptKeymaps found = editor.startUp().read();
    NixPlaces places = editor.places();
    List<NixFile> files = List.copyOf(places.session().evaluator.imports().files());
    Leaders leaders = LeaderSettings.NONE.after(found.leaders()).alone();
    List<Keymap> keymaps = Hint.attach(found.hints(), found.entries().keymaps(), leaders);
    return new FoundConfig(
        new Declarations(
            places.sourceName(),
            keymaps,
            List.of(),
            leaders,
            found.leaders(),
            GroupNames.byKeys(found.groups(), leaders),
            DistinctProblems.of(files, found.entries().problems(), places)),
        files,
        "");
  }
}
