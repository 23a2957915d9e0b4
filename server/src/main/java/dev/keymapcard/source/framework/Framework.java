package dev.keymapcard.source.framework;

import dev.keymapcard.keys.Leaders;
import dev.keymapcard.source.entry.EntryForm;
import dev.keymapcard.source.entry.PlainValue;
import dev.keymapcard.source.options.Declared;
import dev.keymapcard.source.options.EditorOptions;
import java.util.List;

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

  /** Whether an entry has a field that only this framework's form has. */
  boolean claims(PlainValue entry);

  /** Whether an option, as a route names it, is this framework's. */
  boolean owns(String option);

  Leaders defaultLeaders();

  Declared read(EditorOptions options);
}
