package dev.keymapcard.source.options;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.source.entry.EntryForm;

/** Where a run of entries stands: their form, the way they reach Neovim, and their section. */
public record EntryContext(EntryForm form, Route route, String section) {
  public static EntryContext of(EntryForm form, Route route) {
    return new EntryContext(form, route, "");
  }
}
