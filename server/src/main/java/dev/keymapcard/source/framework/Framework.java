package dev.keymapcard.source.framework;

import dev.keymapcard.keys.Leaders;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.source.entry.EntryForm;
import dev.keymapcard.source.entry.PlainValue;
import dev.keymapcard.source.options.Declared;
import dev.keymapcard.source.options.EditorOptions;
import dev.keymapcard.source.pinned.Recipe;
import java.util.List;
import java.util.Optional;

/** A way of configuring Neovim in Nix. {@link Frameworks} lists them. */
public interface Framework {
  /** Its name under {@code programs} in NixOS, nix-darwin and Home Manager. */
  String name();

  /** Where a host system keeps its options. */
  List<String> rootInHost();

  /** Whether an editor's options may be this framework's. */
  boolean recognizes(EditorOptions options);

  /** The form of the entries in its main list. */
  EntryForm entryForm();

  /** The form of an entry that it claims in one of the user's sections. */
  default EntryForm sectionForm() {
    return entryForm();
  }

  /** Whether an entry has a field that only this framework's form has. */
  boolean claims(PlainValue entry);

  /** Whether an option, as a route names it, is this framework's. */
  boolean owns(String option);

  Leaders defaultLeaders();

  /** Whether options that nothing else assigns to a framework are surely this one's. */
  boolean isEvidentIn(OptionNode options);

  /** Whether it sets keymaps that only its real modules can tell. */
  default boolean hasOwnKeymaps() {
    return false;
  }

  /** How to read its real modules. */
  Recipe recipe();

  /** The defaults to assume where its real modules are not at hand. */
  default OptionNode.Defaults assumedDefaults(OptionNode editor) {
    return path -> Optional.empty();
  }

  Declared read(EditorOptions options);
}
