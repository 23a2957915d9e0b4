package dev.keymapcard.source.framework;

import dev.keymapcard.keymap.EntrySyntax;
import dev.keymapcard.source.entry.EntryForm;
import dev.keymapcard.source.entry.PlainValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** nixvim's entries. */
enum NixvimForm implements EntryForm {
  /** {@code keymaps} and its kin: description and flags under {@code options}. */
  PLAIN,
  /** An lz.n key, with the key and the action unkeyed. */
  LAZY,
  /** An entry of a section, in which the helpers' flat fields may stand beside nixvim's own. */
  MIXED;

  static final List<String> OPTIONS =
      List.of("desc", "silent", "noremap", "remap", "expr", "nowait", "script", "unique", "buffer");

  private static final List<String> FLAT = List.of("desc", "silent", "noremap", "expr", "nowait");
  private static final EntrySyntax SYNTAX = new EntrySyntax(false, "globals");
  private static final List<String> FIELDS = List.of("mode", "key", "action", "options");

  @Override
  public String mainOption() {
    return "keymaps";
  }

  @Override
  public EntrySyntax syntax() {
    return SYNTAX;
  }

  @Override
  public PlainValue key(PlainValue entry) {
    return isLazy() ? unkeyed(entry, 0) : entry.get("key");
  }

  @Override
  public PlainValue action(PlainValue entry) {
    PlainValue action = isLazy() ? unkeyed(entry, 1) : entry.get("action");
    return action.isNull() && entry.get("lspBufAction") instanceof PlainValue.Text name
        ? name.between("vim.lsp.buf[\"", "\"]").asLua()
        : action;
  }

  /** nixvim lists the unkeyed fields of a table in the order of their names. */
  private static PlainValue unkeyed(PlainValue entry, int position) {
    List<String> names = new ArrayList<>();
    for (String name : new TreeSet<>(((PlainValue.Fields) entry).fields().keySet())) {
      if (name.startsWith("__unkeyed")) {
        names.add(name);
      }
    }
    return position < names.size() ? entry.get(names.get(position)) : PlainValue.Null.VALUE;
  }

  @Override
  public PlainValue options(PlainValue entry) {
    return switch (this) {
      case PLAIN -> entry.get("options");
      case LAZY -> entry;
      case MIXED -> mixedOptions(entry);
    };
  }

  /** What the flake's module for nixvim makes of them. */
  private static PlainValue mixedOptions(PlainValue entry) {
    PlainValue own = entry.get("options");
    if (!(own.isNull() || own instanceof PlainValue.Fields)) {
      return own;
    }
    Map<String, PlainValue> options = new HashMap<>();
    if (!entry.has("options") && !entry.get("action").has("__raw")) {
      options.put("silent", new PlainValue.Bool(true, null));
    }
    for (String name : FLAT) {
      if (entry.has(name)) {
        options.put(name, entry.get(name));
      }
    }
    if (options.remove("noremap") instanceof PlainValue.Bool noremap) {
      options.put("remap", new PlainValue.Bool(!noremap.value(), noremap.span()));
    }
    options.putAll(own instanceof PlainValue.Fields set ? set.fields() : Map.of());
    return new PlainValue.Fields(options, own.span());
  }

  @Override
  public Optional<PlainValue> markedLua(PlainValue action) {
    if (action.has("__raw")) {
      return Optional.of(action.get("__raw"));
    }
    return action.get("_type").textOr("").equals("lua-inline")
        ? Optional.of(action.get("expr"))
        : Optional.empty();
  }

  @Override
  public Map<String, PlainValue> keyAlone(PlainValue key) {
    return Map.of(isLazy() ? "__unkeyed-1" : "key", key, "mode", PlainValue.of("n"));
  }

  @Override
  public Optional<String> defaultMode() {
    return Optional.of(isLazy() ? "n" : "");
  }

  @Override
  public boolean isSilentByDefault() {
    return false;
  }

  @Override
  public boolean isLazy() {
    return this == LAZY;
  }

  @Override
  public boolean isSwitchedOff(PlainValue entry) {
    return false;
  }

  @Override
  public boolean isBufferLocal(PlainValue entry) {
    return !isLazy() && entry.get("options").get("buffer").isTrue();
  }

  @Override
  public boolean takesRemap() {
    return true;
  }

  @Override
  public Optional<String> insteadOfNoremap() {
    return Optional.of("write remap = true");
  }

  @Override
  public Optional<String> complaintAbout(String field) {
    if (FIELDS.contains(field) || field.equals("lua") || (this == MIXED && FLAT.contains(field))) {
      return Optional.empty();
    }
    return StrayFields.complaint(
        "nixvim",
        field,
        OPTIONS.contains(field) ? "; write options." + field : StrayFields.guess(field, FIELDS));
  }
}
