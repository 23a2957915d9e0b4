package dev.keymapcard.source.options;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.source.entry.Entries;
import dev.keymapcard.source.files.MountedPath;
import dev.keymapcard.source.files.ScriptFiles;
import dev.keymapcard.source.script.RuntimePath;
import dev.keymapcard.source.script.Script;
import dev.keymapcard.source.script.ScriptKeymaps;
import dev.keymapcard.source.script.ScriptReader;
import dev.keymapcard.source.session.MappedStrings;
import dev.keymapcard.text.LazyPattern;
import dev.keymapcard.text.MappedText;
import dev.keymapcard.text.SourceText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Gathers the Lua and Vimscript of one editor, and has their keymaps read. */
public final class Scripts {
  private static final LazyPattern WRAPPER =
      new LazyPattern("\\.(dag\\.entry\\w+|mkRaw|mkLuaInline|writeText|toFile)$");

  public final OptionCursor editor;
  private final NixPlaces places;
  private final List<Path> folders = new ArrayList<>();
  private final Map<String, Path> mounts = new LinkedHashMap<>();
  private final List<Script> early = new ArrayList<>();
  private final List<Script> late = new ArrayList<>();
  private List<Script> current = early;

  public Scripts(EditorOptions options) {
    this.editor = options.cursor();
    this.places = options.places();
  }

  /** What is added from now on runs after the framework has set its lists of keymaps. */
  public void passKeymaps() {
    current = late;
  }

  /** The definitions of an option that count. */
  public static List<Slot> definitions(OptionNode option) {
    List<Slot> slots = new ArrayList<>();
    for (OptionNode.Part part : option.parts()) {
      slots.add(part.slot());
    }
    return slots;
  }

  /** The definitions of an attribute of a set that is itself one definition or item. */
  public List<Slot> field(Slot set, String name) {
    Slot field = set.value().force() instanceof Attrs attrs ? attrs.slots().get(name) : null;
    return field == null
        ? List.of()
        : definitions(editor.collector.node(field.orAt(set.site()).under(set.guard())));
  }

  /**
   * The code in some definitions. One that is wholly unknown is reported, as it may hide keymaps.
   */
  public List<Snippet> code(List<Slot> definitions, Script.Language language, String option) {
    List<Snippet> snippets = new ArrayList<>();
    for (Slot slot : definitions) {
      Value value = Snippet.markedIn(slot.value()).orElse(slot.value()).force();
      Optional<MappedText> text =
          places
              .session()
              .strings
              .of(
                  value,
                  language == Script.Language.LUA
                      ? MappedStrings.Branching.LUA
                      : MappedStrings.Branching.VIM);
      if (text.isPresent() && !text.get().text().isBlank()) {
        snippets.add(new Snippet(text.get(), slot));
      } else if (text.isEmpty() && value instanceof Unknown unknown) {
        List<Slot> inner = codeBehind(slot, unknown);
        if (inner.isEmpty()) {
          reportUnread(slot, unknown, option);
        }
        snippets.addAll(code(inner, language, option));
      }
    }
    return snippets;
  }

  /** The two sides of a choice, or the text that was given to a helper that only wraps it. */
  private List<Slot> codeBehind(Slot slot, Unknown unknown) {
    if (slot.hole()) {
      return List.of();
    }
    if (unknown.choice() != null) {
      return definitions(editor.collector.node(slot.holding(unknown)));
    }
    List<Value> given = unknown.ingredients();
    return !given.isEmpty()
            && WRAPPER.matcher(unknown.name()).find()
            && !(given.get(given.size() - 1).force() instanceof Unknown inner
                && inner.making() == null)
        ? List.of(slot.holding(given.get(given.size() - 1)))
        : List.of();
  }

  /** An error here may be in what has nothing to do with keymaps, so it stops nothing. */
  private void reportUnread(Slot slot, Unknown cause, String option) {
    Unknown mild =
        cause.failed()
            ? Unknown.opaque("code that fails to evaluate (" + cause.name() + ")")
            : cause;
    editor.collector.reportHidden(slot.holding(mild), option);
  }

  public List<Snippet> lua(List<Slot> definitions, String option) {
    return code(definitions, Script.Language.LUA, option);
  }

  public void add(Snippet snippet, Script.Language language, Script.Form form, Route route) {
    current.add(
        new Script(language, form, snippet.text(), route, places.guardOf(snippet.slot()), true));
  }

  public void add(Snippet snippet, Script.Form form, Route route) {
    add(snippet, Script.Language.LUA, form, route);
  }

  /** Statements of the editor's init file. */
  public void addChunks(List<Slot> definitions, Script.Language language, Route route) {
    for (Snippet snippet : code(definitions, language, route.option())) {
      add(snippet, language, Script.Form.CHUNK, route);
    }
  }

  public void addLua(List<Slot> definitions, String option) {
    addChunks(definitions, Script.Language.LUA, Route.global(option));
  }

  /** A function that is called when a server attaches; {@code server} is "" for any. */
  public void addOnAttach(Snippet function, String server, String option) {
    Slot slot =
        server.isEmpty()
            ? function.slot()
            : function
                .slot()
                .under(
                    new Condition(
                        null,
                        Unknown.opaque("the server is " + Bytes.toText(server)),
                        false,
                        null));
    add(
        new Snippet(function.text(), slot),
        Script.Form.CALLBACK,
        new Route(option, Route.Scope.GLOBAL, Route.LSP_ATTACH));
  }

  /** Autocommands, written as the frameworks write them, so that all are read alike. */
  public void addAutocommands(String... path) {
    String option = OptionCursor.option(path);
    for (Slot item :
        editor.peek(path).definition().map(editor.collector::items).orElse(List.of())) {
      if (!(item.value().force() instanceof Attrs command)
          || command.known("enable") == Value.Bool.FALSE) {
        continue;
      }
      Slot slot =
          command.known("enable") instanceof Unknown open
              ? item.under(new Condition(null, open, false, null))
              : item;
      List<String> events = words(command.known("event"));
      List<String> patterns = words(command.known("pattern"));
      for (Snippet callback : lua(marked(field(slot, "callback")), option)) {
        String head =
            "vim.api.nvim_create_autocmd("
                + luaList(events)
                + ", { "
                + (patterns.isEmpty() ? "" : "pattern = " + luaList(patterns) + ", ");
        add(
            callback.between(head + "callback = ", "\n})"),
            Script.Form.CHUNK,
            Route.global(option));
      }
      for (Snippet line : code(field(slot, "command"), Script.Language.VIM, option)) {
        String head =
            "autocmd "
                + String.join(",", events)
                + " "
                + (patterns.isEmpty() ? "*" : String.join(",", patterns));
        add(
            line.between(head + " ", ""),
            Script.Language.VIM,
            Script.Form.CHUNK,
            Route.global(option));
      }
    }
  }

  /** A plain string in the place of a callback names a function of Vimscript. */
  private static List<Slot> marked(List<Slot> definitions) {
    return definitions.stream()
        .filter(slot -> !(slot.value().force() instanceof Value.Str))
        .toList();
  }

  private static List<String> words(@Nullable Value value) {
    if (value == null || value == Value.Null.NULL) {
      return List.of();
    }
    List<String> words = new ArrayList<>();
    for (Slot item : value instanceof Items list ? list.slots() : List.of(Slot.of(value))) {
      words.add(
          item.value().force() instanceof Value.Str word
              ? word.text()
              : String.valueOf(MappedText.GAP));
    }
    return words;
  }

  private static String luaList(List<String> words) {
    StringJoiner list = new StringJoiner(", ", "{ ", " }");
    words.forEach(word -> list.add("[==[" + word + "]==]"));
    return list.toString();
  }

  /** The file or folder that a value names, if it is a path. */
  public static Optional<Path> pathOf(Value value) {
    Value named = value.force() instanceof Attrs set ? set.known("outPath") : value.force();
    String bytes =
        named instanceof Value.FilePath path
            ? path.bytes()
            : named instanceof Value.Str text ? text.bytes() : "";
    return bytes.startsWith("/") && bytes.indexOf(0) < 0
        ? Optional.of(Path.of(Bytes.toText(bytes)).normalize())
        : Optional.empty();
  }

  /** The code of a file that a definition names, or has a package write. */
  public List<Snippet> file(Slot slot, Script.Language language, String option) {
    Value value = slot.value().force();
    if (value instanceof Unknown) {
      return code(List.of(slot), language, option);
    }
    Optional<SourceText> file =
        pathOf(value).flatMap(places.session().runtimePath(List.of())::read);
    if (file.isEmpty() && value != Value.Null.NULL) {
      reportUnread(slot, Unknown.opaque("a file out of reach"), option);
    }
    return file.map(source -> new Snippet(MappedText.of(source), slot)).stream().toList();
  }

  /** Code that is a file of its own, and so shares no locals. */
  public void addFile(Snippet snippet, Script.Language language, Route route) {
    current.add(
        new Script(
            language,
            Script.Form.CHUNK,
            snippet.text(),
            route,
            places.guardOf(snippet.slot()),
            false));
  }

  /** Adds a file that runs only if something loads it. */
  public void addModule(Snippet snippet, Script.Language language, Route route) {
    current.add(
        new Script(
            language,
            Script.Form.MODULE,
            snippet.text(),
            route,
            places.guardOf(snippet.slot()),
            false));
  }

  public void addToRuntimePath(Path folder) {
    folders.add(folder);
  }

  /** Puts a file or a folder on the runtime path under another name. */
  public void mount(String name, Path real) {
    if (name.indexOf(0) < 0) {
      mounts.put(name, real);
    }
  }

  /** The same files, of which none is found to be run unasked. */
  private record Unlisted(RuntimePath whole) implements RuntimePath {
    @Override
    public List<Path> folders() {
      return whole.folders();
    }

    @Override
    public List<Path> list(Path folder) {
      return List.of();
    }

    @Override
    public Optional<SourceText> read(Path file) {
      return whole.read(file);
    }
  }

  /** Reads them all, and puts their entries round those that the framework sets from its lists. */
  public Declared around(Declared listed) {
    List<Script> all = new ArrayList<>(early);
    all.addAll(late);
    Declared unread = Declared.of(editor.collector.result());
    ScriptFiles files = places.session().runtimePath(folders);
    RuntimePath runtime = new MountedPath(mounts, files);
    if (all.isEmpty() && runtime.folders().isEmpty()) {
      return listed.plus(unread);
    }
    ScriptKeymaps read = ScriptReader.read(all, runtime);
    List<Keymap> keymaps = read.entries().keymaps();
    Set<String> first = new HashSet<>();
    if (!early.isEmpty() && !keymaps.isEmpty()) {
      for (Keymap keymap : ScriptReader.read(early, new Unlisted(runtime)).entries().keymaps()) {
        first.add(keymap.origin().location() + keymap.key());
      }
    }
    int split = 0;
    while (split < keymaps.size()
        && first.contains(keymaps.get(split).origin().location() + keymaps.get(split).key())) {
      split++;
    }
    Map<String, String> groups = new LinkedHashMap<>();
    read.groups()
        .forEach(
            (prefix, name) -> GroupNames.title(name).ifPresent(title -> groups.put(prefix, title)));
    return Declared.of(new Entries(keymaps.subList(0, split), List.of()))
        .plus(listed)
        .plus(unread)
        .plus(Declared.of(new Entries(List.of(), files.problems())))
        .plus(
            new Declared(
                new Entries(keymaps.subList(split, keymaps.size()), read.entries().problems()),
                Entries.NONE,
                Map.of(),
                groups,
                read.leaders(),
                read.hints()));
  }
}
