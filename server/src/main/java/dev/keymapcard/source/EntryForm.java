package dev.keymapcard.source;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The shapes that entries have, each with its framework's defaults. */
enum EntryForm {
  /** {@code vim.keymaps} and {@code vim.keymapData}: every field beside the key. */
  NVF(null),
  /**
   * {@code vim.lazy.plugins.*.keys}: the same, but lz.n sets the map, and the action is optional.
   */
  NVF_LAZY(null),
  /** {@code keymaps} and its kin: description and flags under {@code options}. */
  NIXVIM(""),
  /** An lz.n key as nixvim writes it, with the key and the action unkeyed. */
  NIXVIM_LAZY("n");

  private final @Nullable String defaultMode;

  EntryForm(@Nullable String defaultMode) {
    this.defaultMode = defaultMode;
  }

  Optional<String> defaultMode() {
    return Optional.ofNullable(defaultMode);
  }

  boolean isNvf() {
    return this == NVF || this == NVF_LAZY;
  }

  boolean needsAction() {
    return this == NVF || this == NIXVIM;
  }

  /** Whether an entry has a field that only nixvim's form has. */
  static boolean looksLikeNixvim(Datum entry) {
    return entry.has("options") || entry.get("action").has("__raw") || entry.has("lspBufAction");
  }

  /** Whether an entry has a field that only nvf's form has. */
  static boolean looksLikeNvf(Datum entry) {
    return entry.has("desc")
        || entry.has("silent")
        || entry.has("noremap")
        || entry.has("expr")
        || entry.has("lua");
  }
}
