package dev.keymapcard.source.framework;

import dev.keymapcard.keymap.EntrySyntax;
import dev.keymapcard.source.entry.EntryForm;
import dev.keymapcard.source.entry.PlainValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** nvf's entries, which have every field beside the key. */
enum NvfForm implements EntryForm {
  /** {@code vim.keymaps} and {@code vim.keymapData}. */
  PLAIN,
  /** {@code vim.lazy.plugins.*.keys}, which lz.n sets. */
  LAZY;

  private static final EntrySyntax SYNTAX = new EntrySyntax(true, "vim.globals");
  private static final List<String> FIELDS =
      List.of("mode key action desc lua silent noremap expr nowait script unique".split(" ", -1));

  @Override
  public String mainOption() {
    return "vim.keymaps";
  }

  @Override
  public EntrySyntax syntax() {
    return SYNTAX;
  }

  @Override
  public PlainValue key(PlainValue entry) {
    return entry.get("key");
  }

  @Override
  public PlainValue action(PlainValue entry) {
    return entry.get("action");
  }

  @Override
  public PlainValue options(PlainValue entry) {
    return entry;
  }

  @Override
  public Optional<PlainValue> markedLua(PlainValue action) {
    return Optional.empty();
  }

  @Override
  public Map<String, PlainValue> keyAlone(PlainValue key) {
    return Map.of("key", key, "mode", PlainValue.of("n"));
  }

  @Override
  public Optional<String> defaultMode() {
    return Optional.empty();
  }

  @Override
  public boolean isSilentByDefault() {
    return true;
  }

  @Override
  public boolean isLazy() {
    return this == LAZY;
  }

  @Override
  public boolean isSwitchedOff(PlainValue entry) {
    return entry.has("key") && entry.get("key").isNull();
  }

  @Override
  public boolean isBufferLocal(PlainValue entry) {
    return false;
  }

  @Override
  public boolean takesRemap() {
    return false;
  }

  @Override
  public Optional<String> insteadOfNoremap() {
    return isLazy() ? Optional.of("move the keymap to vim.keymaps") : Optional.empty();
  }

  @Override
  public Optional<String> complaintAbout(String field) {
    if (FIELDS.contains(field)) {
      return Optional.empty();
    }
    boolean isNixvims = field.equals("options") || NixvimForm.OPTIONS.contains(field);
    return StrayFields.complaint(
        "nvf", field, isNixvims ? "; that is nixvim's form" : StrayFields.guess(field, FIELDS));
  }
}
