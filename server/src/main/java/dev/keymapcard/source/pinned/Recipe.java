package dev.keymapcard.source.pinned;

import dev.keymapcard.nix.modules.OptionNode;
import java.util.List;

/** What it takes to read one framework's real modules. */
public interface Recipe {
  /** How much of an option the framework's modules get to see. */
  enum Share {
    ALL,
    /** Only that it is set, and how strongly: a list of the user's own entries. */
    EMPTY_LIST,
    /** Only that it is set: a function of the user's, which may replace one of the framework's. */
    EMPTY_LUA,
    NOTHING
  }

  /** The framework's name, which also picks its entry point in {@code entry-points.nix}. */
  String name();

  /**
   * The user's own entries are read with their places, and kept from the framework, so that editing
   * them changes nothing of what it does.
   */
  Share shareOf(List<String> option);

  /** Lists the keymaps and the group names that the framework's modules make. */
  void list(OptionNode options, Rows rows);
}
