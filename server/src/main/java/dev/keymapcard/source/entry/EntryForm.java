package dev.keymapcard.source.entry;

import dev.keymapcard.keymap.EntrySyntax;
import java.util.Map;
import java.util.Optional;

/** The shape that the entries of some option have, with their defaults. */
public interface EntryForm {
  /** The option that takes such entries when nothing else says where they go. */
  String mainOption();

  EntrySyntax syntax();

  PlainValue key(PlainValue entry);

  PlainValue action(PlainValue entry);

  /** The set that holds the description and the flags. */
  PlainValue options(PlainValue entry);

  /** The Lua that an action is marked as being, if it is. */
  Optional<PlainValue> markedLua(PlainValue action);

  /** An entry that has a key and nothing else. */
  Map<String, PlainValue> keyAlone(PlainValue key);

  Optional<String> defaultMode();

  boolean isSilentByDefault();

  /** Whether a lazy loader sets it, so that it needs no action and may name file types. */
  boolean isLazy();

  boolean isSwitchedOff(PlainValue entry);

  boolean isBufferLocal(PlainValue entry);

  boolean takesRemap();

  /** What to do instead of {@code noremap = false}; nothing where that works. */
  Optional<String> insteadOfNoremap();

  /**
   * What to say of a field, if it surely does not belong. A module that we cannot see may add
   * fields, so only those of another form and plain slips are refused.
   */
  Optional<String> complaintAbout(String field);
}
