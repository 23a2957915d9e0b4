package dev.keymapcard.source.script;

import static dev.keymapcard.lua.eval.Value.Nil.NIL;
import static java.util.Objects.requireNonNull;

import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.lua.eval.Chunk;
import dev.keymapcard.lua.eval.Condition;
import dev.keymapcard.lua.eval.Conditions;
import dev.keymapcard.lua.eval.Scope;
import dev.keymapcard.lua.eval.Texts;
import dev.keymapcard.lua.eval.Unknown;
import dev.keymapcard.lua.eval.Value;
import dev.keymapcard.text.MappedText;
import dev.keymapcard.text.SourceText;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds and runs the files on the runtime path, as Neovim does. */
final class RuntimeFiles {
  private static final int MAX_FILES = 2000;
  private static final int MAX_DEPTH = 8;

  /** What a module returned, and whether it was loaded for sure. */
  private record Module(Value value, boolean sure) {}

  private final Reading reading;
  private final RuntimePath path;
  private final List<Script> scripts;
  private final List<Path> folders;
  private final Map<String, Module> modules = new HashMap<>();
  private final Map<Path, SourceText> read = new LinkedHashMap<>();
  private final Set<Path> running = new HashSet<>();

  RuntimeFiles(Reading reading, RuntimePath path, List<Script> scripts) {
    this.reading = reading;
    this.path = path;
    this.scripts = scripts;
    this.folders = new ArrayList<>(path.folders());
  }

  List<SourceText> read() {
    return List.copyOf(read.values());
  }

  void addFolder(String name) {
    resolve(Path.of(""), name)
        .filter(
            folder ->
                folder.isAbsolute() && !folders.contains(folder) && !path.list(folder).isEmpty())
        .ifPresent(folders::add);
  }

  /** A module of the config's own is run; any other is known by its name. */
  Value require(String given) {
    String name = given.replace('/', '.');
    boolean sure = reading.conditions().isEmpty();
    Module known = modules.get(name);
    // One that was loaded only under a condition is read again, so that its keymaps lose that.
    if (known != null && (known.sure() || !sure)) {
      return known.value();
    }
    Value value = Unknown.path("require(" + Texts.quoted(name) + ")");
    modules.put(name, new Module(value, true));
    String stem = "lua/" + name.replace('.', '/');
    for (Path folder : folders) {
      Optional<Value> returned =
          Stream.of(stem + ".lua", stem + "/init.lua")
              .flatMap(file -> resolve(folder, file).stream())
              .filter(file -> path.read(file).isPresent())
              .findFirst()
              .flatMap(file -> run(file, List.of(Value.of(given))));
      if (returned.isPresent()) {
        Value result = returned.get().isNil() ? Value.Bool.TRUE : returned.get();
        modules.put(name, new Module(result, sure));
        return result;
      }
    }
    return value;
  }

  /** What an {@code import} of a lazy loader takes: a module, and those directly in its folder. */
  Set<String> modulesUnder(String module) {
    Set<String> names = new TreeSet<>();
    for (Path folder : folders) {
      String stem = "lua/" + module.replace('.', '/');
      resolve(folder, stem + ".lua").flatMap(path::read).ifPresent(file -> names.add(module));
      for (Path child : resolve(folder, stem).map(path::list).orElse(List.of())) {
        String name = String.valueOf(child.getFileName());
        if (name.equals("init.lua")) {
          names.add(module);
        } else if (name.endsWith(".lua") || path.read(child.resolve("init.lua")).isPresent()) {
          names.add(module + "." + name.replaceFirst("\\.lua$", ""));
        }
      }
    }
    return names;
  }

  /** Runs a file by its path. An unknown folder at the start is taken for one of the config's. */
  Optional<Value> runNamed(Value name) {
    String text = name instanceof Value.Str str ? str.text() : "";
    if (text.startsWith(MappedText.GAP + "/")) {
      return folders.stream()
          .flatMap(folder -> resolve(folder, text.substring(2)).stream())
          .filter(file -> path.read(file).isPresent())
          .findFirst()
          .flatMap(file -> run(file, List.of()));
    }
    return resolve(Path.of(""), text)
        .filter(Path::isAbsolute)
        .flatMap(file -> run(file, List.of()));
  }

  /** As {@code :runtime!}, for a name without wildcards. */
  void runRelative(String name) {
    List.copyOf(folders)
        .forEach(folder -> resolve(folder, name).ifPresent(file -> run(file, List.of())));
  }

  private static Optional<Path> resolve(Path folder, String name) {
    try {
      return Optional.of(folder.resolve(name).normalize());
    } catch (InvalidPathException malformed) {
      return Optional.empty();
    }
  }

  private Optional<Value> run(Path file, List<Value> arguments) {
    Optional<SourceText> source = path.read(file);
    if (source.isEmpty() || !running.add(file)) {
      return Optional.empty();
    }
    read.putIfAbsent(file, source.get());
    boolean vim = Script.ofFile(source.get(), Guard.NONE).language() == Script.Language.VIM;
    try {
      return Optional.of(
          reading.within(
              reading.context().inFile(vim ? Script.VIM_FILE : Script.LUA_FILE),
              () -> {
                Chunk chunk = new Chunk(MappedText.of(source.get()));
                if (vim) {
                  reading.vim.run(chunk.text());
                  return NIL;
                }
                return reading
                    .block(chunk)
                    .map(block -> reading.lua.run(chunk, block, Scope.EMPTY, arguments).value())
                    .orElse(Unknown.opaque(source.get().name()));
              }));
    } finally {
      running.remove(file);
    }
  }

  /** Runs the files that Neovim loads by itself. */
  void runStartUp() {
    Context sure = new Context(Route.global(Script.LUA_FILE), Guard.NONE, Context.Reach.SURE);
    for (Path file : under("plugin")) {
      start(file, sure, Conditions.NONE, unused -> {});
    }
    for (Path file : under("ftplugin")) {
      Path folder = requireNonNull(file.getParent());
      String type =
          folder.endsWith("ftplugin")
              ? String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", "")
              : String.valueOf(folder.getFileName());
      start(file, sure.on(Route.FILE_TYPE + type), Conditions.NONE, unused -> {});
    }
    for (Path file : under("lsp")) {
      start(
          file,
          sure,
          Conditions.NONE,
          settings -> reading.callbacks.findAttachers(settings, "lsp"));
    }
  }

  /** Runs the modules that nothing is seen to load: a computed name or a plugin may. */
  void runTheRest() {
    Context idle = new Context(Route.global(Script.LUA_FILE), Guard.NONE, Context.Reach.IDLE);
    for (Path file : under("lua")) {
      if (!read.containsKey(file)
          && path.read(file).filter(source -> ScriptReader.mayMap(source.content())).isPresent()) {
        start(
            file,
            idle,
            Conditions.NONE.and(Condition.opaque(file.getFileName() + " is loaded")),
            reading.specs::readIfSpec);
      }
    }
  }

  private void start(Path file, Context context, Conditions conditions, Consumer<Value> result) {
    // A file whose text is among the scripts has been read there.
    path.read(file)
        .filter(
            source ->
                scripts.stream()
                    .noneMatch(script -> script.text().text().contains(source.content())))
        .ifPresent(
            source ->
                reading.now(
                    context,
                    conditions,
                    new Chunk(MappedText.of(source)).place(0, source.content().length()),
                    () ->
                        run(file, List.of(Unknown.opaque("the module's name"))).ifPresent(result)));
  }

  /** The scripts in each folder of a name, those under {@code after} last. */
  private List<Path> under(String name) {
    List<Path> files = new ArrayList<>();
    for (String folder : List.of(name, "after/" + name)) {
      folders.forEach(root -> collect(root.resolve(folder), files, 0));
    }
    return files;
  }

  private void collect(Path folder, List<Path> files, int depth) {
    for (Path child :
        depth < MAX_DEPTH && files.size() < MAX_FILES ? path.list(folder) : List.<Path>of()) {
      if (child.toString().endsWith(".lua") || child.toString().endsWith(".vim")) {
        files.add(child);
      } else {
        collect(child, files, depth + 1);
      }
    }
  }
}
