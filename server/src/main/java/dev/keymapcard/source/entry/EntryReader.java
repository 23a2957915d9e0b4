package dev.keymapcard.source.entry;

import dev.keymapcard.keymap.Action;
import dev.keymapcard.keymap.DeclaredMode;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.text.LazyPattern;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one entry into a keymap, or into the problems that keep it from being one. */
public final class EntryReader {
  private static final LazyPattern NO_TYPED_KEYS =
      new LazyPattern("(?i)<Plug>(\\([^()]*\\)|[\\w#-]+)|<Cmd>[^<]*<CR>|");

  private final PlainValue entry;
  private final PlainValue options;
  private final EntrySite site;
  private final List<Problem> problems = new ArrayList<>();
  private final Map<Field, Span> literals = new EnumMap<>(Field.class);
  private final Set<Field> unknown = EnumSet.noneOf(Field.class);
  private @Nullable String key;
  private boolean lost;

  private EntryReader(PlainValue entry, EntrySite site) {
    this.entry = entry;
    this.options = site.form().options(entry);
    this.site = site;
    unknown.addAll(site.unknown());
  }

  /** There is no keymap for an entry that is switched off, or that has a problem which costs it. */
  public static Entries read(PlainValue entry, EntrySite site) {
    EntryReader reader = new EntryReader(entry, site);
    Keymap keymap = reader.read().orElse(null);
    if (keymap == null) {
      return new Entries(List.of(), reader.problems);
    }
    for (int i = 0; i < reader.problems.size(); i++) {
      reader.problems.set(i, reader.problems.get(i).of(keymap));
    }
    return new Entries(List.of(keymap), reader.problems);
  }

  private Optional<Keymap> read() {
    if (!(entry instanceof PlainValue.Fields)) {
      reject("the entry", "a set of fields", entry, Problem.Cost.KEYMAPS);
      return Optional.empty();
    }
    if (site.form().isSwitchedOff(entry)) {
      return Optional.empty();
    }
    key = readKey();
    if (!(options.isNull()
        || options instanceof PlainValue.Fields
        || options instanceof PlainValue.Unknown)) {
      reject("\"options\"", "a set", options, Problem.Cost.KEYMAPS);
      return Optional.empty();
    }
    boolean docOnly = entry.get("docOnly").isTrue();
    if (!entry.get("docOnly").isNull() && !(entry.get("docOnly") instanceof PlainValue.Bool)) {
      reject("\"docOnly\"", "true or false", entry.get("docOnly"), Problem.Cost.KEYMAPS);
    }
    DeclaredMode mode = readMode();
    for (String name : mode.invalidNames()) {
      add(
          Problem.Kind.INVALID_MODE,
          Problem.Cost.NOTHING,
          site.label()
              + "\"mode\" is "
              + Wording.quote(name)
              + ", which is not a mode"
              + modeAdvice(name),
          entry.get("mode"));
    }
    Action action = docOnly ? Action.NONE : readAction();
    String desc = readText(Field.DESC, options.get("desc"));
    Flags flags = readFlags(action);
    Keymap.Listing listing =
        new Keymap.Listing(readFlag(Field.HIDDEN, entry.get("hidden"), false), docOnly);
    if (lost || key == null) {
      return Optional.empty();
    }
    Origin origin =
        new Origin(
            site.origin().location(), site.origin().entry(), literals, site.origin().accepted());
    return Optional.of(
        new Keymap(
            mode,
            key,
            KeyNotation.parse(key),
            action,
            desc,
            flags,
            listing,
            site.section(),
            docOnly ? Route.global("vim.keymapData").writtenIn(site.route().syntax()) : readRoute(),
            site.guard(),
            unknown,
            origin));
  }

  private @Nullable String readKey() {
    PlainValue value = site.form().key(entry);
    if (value instanceof PlainValue.Text text && !text.value().isEmpty()) {
      note(Field.KEY, value);
      return text.value();
    }
    reject("\"key\"", "a string that is not empty", value, Problem.Cost.KEYMAPS);
    return null;
  }

  private DeclaredMode readMode() {
    PlainValue value = entry.get("mode");
    note(Field.MODE, value);
    if (value instanceof PlainValue.Text text) {
      return DeclaredMode.of(text.value());
    }
    if (value.isNull() && site.form().defaultMode().isPresent()) {
      return DeclaredMode.of(site.form().defaultMode().get());
    }
    if (value instanceof PlainValue.Items list) {
      for (PlainValue item : list.items()) {
        if (!(item instanceof PlainValue.Text)) {
          reject("each \"mode\"", "a string", item, Problem.Cost.KEYMAPS);
        }
      }
    } else {
      reject("\"mode\"", "a string or a list of strings", value, Problem.Cost.KEYMAPS);
    }
    return DeclaredMode.of(value.texts());
  }

  private static String modeAdvice(String name) {
    List<String> meant = DeclaredMode.meantBy(name).stream().map(Wording::quote).toList();
    if (meant.isEmpty()) {
      return "; the modes are n, i, v, x, s, o, c, t, l, !, \"\", ia, ca and !a";
    }
    return "; write " + (meant.size() == 1 ? meant.get(0) : "[ " + String.join(" ", meant) + " ]");
  }

  private Action readAction() {
    PlainValue value = site.form().action(entry);
    boolean lua = readFlag(Field.LUA, entry.get("lua"), false);
    Optional<PlainValue> marked = site.form().markedLua(value);
    if (marked.isPresent()) {
      return new Action(readText(Field.ACTION, marked.get()), true, marked.get().source());
    }
    if (value.isNull() && !site.form().isLazy()) {
      reject("\"action\"", "a string", value, Problem.Cost.KEYMAPS);
    } else if (value.isNull() || unknown.contains(Field.LUA)) {
      // A lazy key with no action only loads its plugin, which then maps it.
      unknown.add(Field.ACTION);
    }
    return new Action(readText(Field.ACTION, value), lua, lua ? value.source() : null);
  }

  /** Remapping makes no difference to a function, a command or a plugin's own keymap. */
  private static boolean typesKeys(Action action) {
    return !action.lua() && !NO_TYPED_KEYS.matcher(action.text()).matches();
  }

  private Flags readFlags(Action action) {
    EntryForm form = site.form();
    boolean noremap = readFlag(Field.NOREMAP, options.get("noremap"), true);
    boolean expr = readFlag(Field.EXPR, options.get("expr"), false);
    Optional<String> advice = form.insteadOfNoremap();
    if (advice.isPresent()) {
      boolean remap = form.takesRemap() && readFlag(Field.NOREMAP, options.get("remap"), false);
      if (!noremap && !remap && (expr || typesKeys(action))) {
        add(
            Problem.Kind.INEFFECTIVE_OPTION,
            Problem.Cost.NOTHING,
            "noremap = false is passed on to vim.keymap.set, which ignores it; " + advice.get(),
            options.get("noremap"));
      }
      noremap = !remap;
    }
    PlainValue replaces = options.get("replace_keycodes");
    return new Flags(
        readFlag(Field.SILENT, options.get("silent"), form.isSilentByDefault()),
        noremap,
        expr,
        readFlag(Field.NOWAIT, options.get("nowait"), false),
        // An exported entry, which names its owner, does not record the option.
        !options.has("owner") && (replaces.isNull() || replaces.isTrue()));
  }

  private Route readRoute() {
    Route route = site.route();
    List<String> fileTypes = entry.get("ft").texts();
    if (site.form().isLazy() && !fileTypes.isEmpty()) {
      return route.on(route.scope(), Route.FILE_TYPE + String.join(",", fileTypes));
    }
    // In a file that runs for a buffer, a value that we cannot read is likely to name that buffer.
    PlainValue buffer = options.get("buffer");
    boolean likelyLocal =
        route.option().startsWith("files.")
            && !buffer.isNull()
            && !(buffer instanceof PlainValue.Bool);
    return site.form().isBufferLocal(entry) || likelyLocal
        ? route.on(Route.Scope.BUFFER, route.event())
        : route;
  }

  private String readText(Field field, PlainValue value) {
    if (value instanceof PlainValue.Text || value.isNull()) {
      note(field, value);
      return value.textOr("");
    }
    spoil(field, "a string", value);
    return value instanceof PlainValue.Unknown partial ? partial.sketch() : "";
  }

  private boolean readFlag(Field field, PlainValue value, boolean fallback) {
    if (value instanceof PlainValue.Bool flag) {
      note(field, value);
      return flag.value();
    }
    if (!value.isNull()) {
      spoil(field, "true or false", value);
    }
    return fallback;
  }

  private void note(Field field, PlainValue value) {
    Span span = value.span();
    if (span != null) {
      literals.put(field, span);
    }
  }

  /** The keymap stays on the card without this field. */
  private void spoil(Field field, String expected, PlainValue value) {
    unknown.add(field);
    reject(Wording.quote(field.label()), expected, value, Problem.Cost.A_FIELD);
  }

  private void reject(String subject, String expected, PlainValue value, Problem.Cost cost) {
    lost |= cost == Problem.Cost.KEYMAPS;
    if (value instanceof PlainValue.Failed failed) {
      add(Problem.Kind.NIX_ERROR, cost, failed.message(), value);
    } else if (value instanceof PlainValue.Unknown hidden) {
      String consequence = cost == Problem.Cost.KEYMAPS ? ", so the entry is left out" : "";
      add(
          Problem.Kind.UNRESOLVED,
          cost,
          site.label()
              + subject
              + " depends on "
              + hidden.name()
              + ", which is unknown here"
              + consequence,
          value);
    } else {
      String fault =
          value.isNull()
              ? " is missing; it must be " + expected
              : " must be "
                  + expected
                  + (value.textOr("?").isEmpty() ? "" : ", not " + value.typeName());
      add(Problem.Kind.INVALID_ENTRY, cost, site.label() + subject + fault, value);
    }
  }

  private void add(Problem.Kind kind, Problem.Cost cost, String message, PlainValue value) {
    Span whole = site.origin().entry();
    Span span = value.span();
    boolean pointsAtValue =
        span != null && (kind == Problem.Kind.NIX_ERROR || (whole != null && whole.contains(span)));
    problems.add(
        new Problem(kind, cost, message, key, site.origin(), pointsAtValue ? span : whole));
  }
}
