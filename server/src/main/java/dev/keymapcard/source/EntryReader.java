package dev.keymapcard.source;

import dev.keymapcard.keymap.Action;
import dev.keymapcard.keymap.DeclaredMode;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads one entry into a keymap, or into the problems that keep it from being one. */
final class EntryReader {
  private final Datum entry;
  private final Datum options;
  private final EntrySite site;
  private final List<Problem> problems;
  private final Map<Field, Span> literals = new EnumMap<>(Field.class);
  private final Set<Field> unknown = EnumSet.noneOf(Field.class);
  private @Nullable String key;
  private boolean lost;

  private EntryReader(Datum entry, EntrySite site, List<Problem> problems) {
    this.entry = entry;
    this.options = site.form() == EntryForm.NIXVIM ? entry.get("options") : entry;
    this.site = site;
    this.problems = problems;
    unknown.addAll(site.unknown());
  }

  /**
   * Nothing is returned for an entry that is switched off, or that added a problem which costs it.
   */
  static Optional<Keymap> read(Datum entry, EntrySite site, List<Problem> problems) {
    int before = problems.size();
    Optional<Keymap> keymap = new EntryReader(entry, site, problems).read();
    for (int i = before; keymap.isPresent() && i < problems.size(); i++) {
      problems.set(i, problems.get(i).of(keymap.get()));
    }
    return keymap;
  }

  private Optional<Keymap> read() {
    if (!(entry instanceof Datum.Fields)) {
      reject("the entry", "a set of fields", entry, Problem.Cost.KEYMAPS);
      return Optional.empty();
    }
    if (site.form().isNvf() && entry.has("key") && entry.get("key").isNull()) {
      return Optional.empty();
    }
    key = readKey();
    if (!(options.isNull()
        || options instanceof Datum.Fields
        || options instanceof Datum.Unknown)) {
      reject("\"options\"", "a set", options, Problem.Cost.KEYMAPS);
      return Optional.empty();
    }
    boolean docOnly = entry.get("docOnly").isTrue();
    if (!entry.get("docOnly").isNull() && !(entry.get("docOnly") instanceof Datum.Bool)) {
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
    Flags flags = readFlags();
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
            docOnly ? Route.global("vim.keymapData") : readRoute(),
            site.guard(),
            unknown,
            origin));
  }

  private @Nullable String readKey() {
    Datum value = site.form() == EntryForm.NIXVIM_LAZY ? unkeyed(0) : entry.get("key");
    if (value instanceof Datum.Text text && !text.value().isEmpty()) {
      note(Field.KEY, value);
      return text.value();
    }
    reject("\"key\"", "a string that is not empty", value, Problem.Cost.KEYMAPS);
    return null;
  }

  private DeclaredMode readMode() {
    Datum value = entry.get("mode");
    note(Field.MODE, value);
    if (value instanceof Datum.Text text) {
      return DeclaredMode.of(text.value());
    }
    if (value.isNull() && site.form().defaultMode().isPresent()) {
      return DeclaredMode.of(site.form().defaultMode().get());
    }
    if (value instanceof Datum.Items list) {
      for (Datum item : list.items()) {
        if (!(item instanceof Datum.Text)) {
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
    Datum value = site.form() == EntryForm.NIXVIM_LAZY ? unkeyed(1) : entry.get("action");
    boolean lua = readFlag(Field.LUA, entry.get("lua"), false);
    if (!site.form().isNvf() && value.has("__raw")) {
      return new Action(readText(Field.ACTION, value.get("__raw")), true);
    }
    if (!site.form().isNvf() && value.get("_type").textOr("").equals("lua-inline")) {
      return new Action(readText(Field.ACTION, value.get("expr")), true);
    }
    if (value.isNull() && entry.get("lspBufAction") instanceof Datum.Text name) {
      return new Action("vim.lsp.buf[\"" + name.value() + "\"]", true);
    }
    if (value.isNull() && site.form().needsAction()) {
      reject("\"action\"", "a string", value, Problem.Cost.KEYMAPS);
    } else if (value.isNull() || unknown.contains(Field.LUA)) {
      // A lazy key with no action only loads its plugin, which then maps it.
      unknown.add(Field.ACTION);
    }
    return new Action(readText(Field.ACTION, value), lua);
  }

  private Flags readFlags() {
    EntryForm form = site.form();
    boolean noremap = readFlag(Field.NOREMAP, options.get("noremap"), true);
    if (form != EntryForm.NVF) {
      boolean remap = !form.isNvf() && readFlag(Field.NOREMAP, options.get("remap"), false);
      if (!noremap && !remap) {
        String advice = form.isNvf() ? "move the keymap to vim.keymaps" : "write remap = true";
        add(
            Problem.Kind.INEFFECTIVE_OPTION,
            Problem.Cost.NOTHING,
            "noremap = false is passed on to vim.keymap.set, which ignores it; " + advice,
            options.get("noremap"));
      }
      noremap = !remap;
    }
    boolean expr = readFlag(Field.EXPR, options.get("expr"), false);
    return new Flags(
        readFlag(Field.SILENT, options.get("silent"), form.isNvf()),
        noremap,
        expr,
        readFlag(Field.NOWAIT, options.get("nowait"), false));
  }

  private Route readRoute() {
    Route route = site.route();
    List<String> fileTypes = entry.get("ft").texts();
    if (!site.form().needsAction() && !fileTypes.isEmpty()) {
      return new Route(
          route.option(), route.scope(), Route.FILE_TYPE + String.join(",", fileTypes));
    }
    boolean bufferLocal = site.form() == EntryForm.NIXVIM && options.get("buffer").isTrue();
    return bufferLocal ? new Route(route.option(), Route.Scope.BUFFER, route.event()) : route;
  }

  /** nixvim lists the unkeyed fields of a table in the order of their names. */
  private Datum unkeyed(int position) {
    List<String> names = new ArrayList<>();
    for (String name : new TreeSet<>(((Datum.Fields) entry).fields().keySet())) {
      if (name.startsWith("__unkeyed")) {
        names.add(name);
      }
    }
    return position < names.size() ? entry.get(names.get(position)) : Datum.Null.VALUE;
  }

  private String readText(Field field, Datum value) {
    if (value instanceof Datum.Text || value.isNull()) {
      note(field, value);
      return value.textOr("");
    }
    spoil(field, "a string", value);
    return value instanceof Datum.Unknown partial ? partial.sketch() : "";
  }

  private boolean readFlag(Field field, Datum value, boolean fallback) {
    if (value instanceof Datum.Bool flag) {
      note(field, value);
      return flag.value();
    }
    if (!value.isNull()) {
      spoil(field, "true or false", value);
    }
    return fallback;
  }

  private void note(Field field, Datum value) {
    Span span = value.span();
    if (span != null) {
      literals.put(field, span);
    }
  }

  /** The keymap stays on the card without this field. */
  private void spoil(Field field, String expected, Datum value) {
    unknown.add(field);
    reject(Wording.quote(field.label()), expected, value, Problem.Cost.A_FIELD);
  }

  private void reject(String subject, String expected, Datum value, Problem.Cost cost) {
    lost |= cost == Problem.Cost.KEYMAPS;
    if (value instanceof Datum.Failed failed) {
      add(Problem.Kind.NIX_ERROR, cost, failed.message(), value);
    } else if (value instanceof Datum.Unknown hidden) {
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

  private void add(Problem.Kind kind, Problem.Cost cost, String message, Datum value) {
    Span whole = site.origin().entry();
    Span span = value.span();
    boolean pointsAtValue =
        span != null && (kind == Problem.Kind.NIX_ERROR || (whole != null && whole.contains(span)));
    problems.add(
        new Problem(kind, cost, message, key, site.origin(), pointsAtValue ? span : whole));
  }
}
