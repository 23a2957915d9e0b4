package dev.keymapcard.source.wrapper;

import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.lua.syntax.LuaParser;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.source.entry.Entries;
import dev.keymapcard.source.files.MountedPath;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.source.files.ScriptFiles;
import dev.keymapcard.source.options.NixPlaces;
import dev.keymapcard.source.script.RuntimePath;
import dev.keymapcard.source.script.Script;
import dev.keymapcard.source.script.ScriptKeymaps;
import dev.keymapcard.source.script.ScriptReader;
import dev.keymapcard.source.session.MappedStrings;
import dev.keymapcard.text.MappedText;
import dev.keymapcard.text.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one Neovim runs when it starts: its scripts, in order, and its runtime path. */
public final class StartUp {
  private static final List<String> START_FILES = List.of("init.lua", "init.vim");
  private static final Pattern FILE_TYPE = Pattern.compile("(?:after/)?ftplugin/([^/_.]+).*");

  private final NixPlaces places;
  private final NamedPaths paths;
  private final Map<String, Path> mounts = new LinkedHashMap<>();
  private final Set<Path> folders = new LinkedHashSet<>();
  private final List<Script> scripts = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private final Set<Path> sought = new LinkedHashSet<>();
  private Guard guardOfFiles = Guard.NONE;

  public StartUp(NixPlaces places) {
    this.places = places;
    this.paths = new NamedPaths(places.session());
  }

  public boolean isEmpty() {
    return mounts.isEmpty() && folders.isEmpty() && scripts.isEmpty() && problems.isEmpty();
  }

  /** The same for two that would be read alike. */
  public Object identity() {
    return List.of(
        mounts, folders, scripts.stream().map(script -> script.text().text()).toList(), problems);
  }

  /** Takes a folder as Neovim takes {@code ~/.config/nvim}. */
  public void addConfigFolder(Path folder) {
    mounts.put("", folder);
  }

  /** Puts a file or a folder into the config folder; "" names all of that. */
  public void mount(String name, Slot source, String option) {
    find(source, option, name.isEmpty()).ifPresent(path -> mounts.putIfAbsent(name, path));
  }

  /** As {@link #mount}, for a file whose text stands in Nix. */
  void mountText(String name, Slot text, String option) {
    if (!ParsedFiles.isScript(Path.of(name))) {
      return;
    }
    Matcher fileType = FILE_TYPE.matcher(name);
    Route route =
        fileType.matches()
            ? new Route(option, Route.Scope.GLOBAL, Route.FILE_TYPE + fileType.group(1))
            : Route.global(option);
    boolean runs =
        fileType.matches() || START_FILES.contains(name) || name.matches("(after/)?plugin/.*");
    Condition loaded =
        new Condition(null, Unknown.opaque("whether " + name + " is loaded"), false, null);
    addText(
        runs ? text : text.under(loaded),
        name.endsWith(".lua") ? Script.Language.LUA : Script.Language.VIM,
        route,
        false);
  }

  void addRuntimeFolder(Slot folder, String option) {
    find(folder, option, true).ifPresent(folders::add);
  }

  /** A plugin is the user's only if it is a folder of the repository; others are not missed. */
  void addPlugin(Slot plugin) {
    if (plugin.value().force() instanceof Value.FilePath) {
      paths.of(plugin).map(NamedPaths.Found::path).ifPresent(folders::add);
    }
  }

  public void addFile(Path file) {
    add(file, Guard.NONE);
  }

  void addFile(Slot file, String option) {
    find(file, option, false).ifPresent(path -> add(path, places.guardOf(file)));
  }

  private void add(Path file, Guard guard) {
    ScriptFiles files = places.session().runtimePath(List.of());
    files.read(file).ifPresent(text -> scripts.add(Script.ofFile(text, guard)));
    problems.addAll(files.problems());
  }

  /** With no language, it is Lua if it parses as that. */
  void addText(Slot slot, Script.@Nullable Language language, Route route, boolean sharesLocals) {
    Value value = slot.value().force();
    if (value == Value.Null.NULL) {
      return;
    }
    MappedText text =
        places
            .session()
            .strings
            .of(
                value,
                language == Script.Language.VIM
                    ? MappedStrings.Branching.VIM
                    : MappedStrings.Branching.LUA)
            .orElse(null);
    if (text == null
        || text.text().replace(MappedText.GAP, ' ').replaceAll("lua *<< *EOF|EOF", "").isBlank()) {
      if (value instanceof Unknown) {
        missed(slot, route.option());
      }
      return;
    }
    Script.Language spoken =
        language != null
            ? language
            : LuaParser.parse(text.text()).tree().isPresent()
                ? Script.Language.LUA
                : Script.Language.VIM;
    scripts.add(
        new Script(
            spoken,
            Script.Form.CHUNK,
            text,
            route,
            places.guardOf(slot),
            sharesLocals && spoken == Script.Language.LUA));
  }

  /** Notes a definition that is unknown. The scripts beside its file may be what it holds. */
  void missed(Slot slot, String option) {
    Span place = slot.site() == null ? null : slot.site().span();
    problems.add(
        Problem.unresolved(
            "what this gives to " + option + " is unknown, and may set keymaps",
            places.originOf(place)));
    Optional.ofNullable(place)
        .flatMap(span -> span.source().path())
        .map(Path::getParent)
        .ifPresent(sought::add);
  }

  private Optional<Path> find(Slot slot, String option, boolean isConfigFolder) {
    Span place = slot.site() == null ? null : slot.site().span();
    Optional<NamedPaths.Found> found = paths.of(slot);
    if (found.isEmpty()
        && isConfigFolder
        && place != null
        && slot.value().force() instanceof Unknown) {
      found = paths.configFolderNamedIn(place.source());
    }
    if (found.isEmpty()) {
      problems.add(
          Problem.unresolved(
              option
                  + " does not lead to a file or folder of this repository, so its keymaps are not read",
              places.originOf(place)));
    } else if (found.get().isGuess()) {
      guardOfFiles = undecided("whether " + option + " leads into this repository");
    } else if (slot.doubt() != null) {
      guardOfFiles = places.guardOf(slot);
    }
    return found.map(NamedPaths.Found::path);
  }

  private static Guard undecided(String question) {
    return new Guard(List.of(new Guard.Condition(question, new Object(), false)));
  }

  public ScriptKeymaps read() {
    ScriptFiles files = places.session().runtimePath(List.copyOf(folders));
    RuntimePath path = new MountedPath(mounts, files);
    List<Script> all = new ArrayList<>();
    if (!mounts.isEmpty()) {
      START_FILES.stream()
          .flatMap(name -> path.read(path.folders().get(0).resolve(name)).stream())
          .findFirst()
          .ifPresent(start -> all.add(Script.ofFile(start, Guard.NONE)));
    }
    all.addAll(scripts);
    for (Path folder : sought) {
      for (Path file : files.list(folder)) {
        if (ParsedFiles.isScript(file)) {
          files
              .read(file)
              .filter(
                  text ->
                      all.stream()
                          .noneMatch(script -> script.text().text().contains(text.content())))
              .filter(text -> !mounts.containsValue(file))
              .ifPresent(
                  text ->
                      all.add(
                          Script.ofFile(
                              text, undecided("whether the config loads " + file.getFileName()))));
        }
      }
    }
    ScriptKeymaps found = ScriptReader.read(all, path);
    List<Keymap> keymaps = found.entries().keymaps().stream().map(this::guarded).toList();
    List<Problem> faults =
        Stream.of(found.entries().problems(), problems, files.problems())
            .flatMap(List::stream)
            .toList();
    return new ScriptKeymaps(
        new Entries(keymaps, faults),
        found.groups(),
        found.hints(),
        found.leaders(),
        found.files());
  }

  /** The files of a folder are only as sure as the folder is. */
  private Keymap guarded(Keymap keymap) {
    Guard guard =
        new Guard(
            Stream.concat(guardOfFiles.conditions().stream(), keymap.guard().conditions().stream())
                .distinct()
                .toList());
    return keymap.under(guard);
  }
}
