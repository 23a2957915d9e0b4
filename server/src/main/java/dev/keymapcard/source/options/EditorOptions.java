package dev.keymapcard.source.options;

import dev.keymapcard.keymap.Origin;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.source.pinned.FrameworkKeys;
import dev.keymapcard.text.Span;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The evaluated options of one Neovim.
 *
 * @param isFragment whether other files, which are not being read, may say more
 * @param pinned what the real modules of its framework make of them, if those are at hand
 */
public record EditorOptions(
    OptionNode root, NixPlaces places, boolean isFragment, @Nullable FrameworkKeys pinned) {
  public EditorOptions(OptionNode root, NixPlaces places, boolean isFragment) {
    this(root, places, isFragment, null);
  }

  public EditorOptions with(@Nullable FrameworkKeys keys) {
    return new EditorOptions(root, places, isFragment, keys);
  }

  /** The node at a path, for what cannot hold keymaps. */
  public OptionNode peek(String... path) {
    return root.at(path);
  }

  /** A reader's own view, which notes whatever hides keymaps on its way. */
  public OptionCursor cursor() {
    return new OptionCursor(root, new EntryCollector(places));
  }

  /** A module of the editor that cannot be read, and may set any option. */
  public Optional<Unknown> unseenModule() {
    for (Slot hidden : root.hidden()) {
      if (hidden.value().force() instanceof Unknown unknown) {
        return Optional.of(unknown);
      }
    }
    return Optional.empty();
  }

  /** The place for what concerns the editor as a whole: the name of an option that it sets. */
  public Origin origin() {
    OptionNode node = root;
    Span first = null;
    for (int depth = 0; depth < 4 && first == null && !node.definedNames().isEmpty(); depth++) {
      Set<String> names = node.definedNames();
      node = node.at(names.contains("vim") ? "vim" : names.iterator().next());
      first = node.definition().map(Slot::name).orElse(null);
    }
    return places.originOf(first);
  }
}
