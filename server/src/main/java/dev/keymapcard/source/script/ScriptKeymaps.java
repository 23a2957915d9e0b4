package dev.keymapcard.source.script;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Hint;
import dev.keymapcard.source.entry.Entries;
import dev.keymapcard.text.SourceText;
import java.util.List;
import java.util.Map;

/**
 * What a config's scripts declare.
 *
 * @param groups which-key's name for each prefix, as written
 * @param leaders the leaders that they set, in order
 * @param files the files that were read besides the scripts themselves
 */
public record ScriptKeymaps(
    Entries entries,
    Map<String, String> groups,
    List<Hint.Given> hints,
    List<Declarations.LeaderSetting> leaders,
    List<SourceText> files) {
  public static final ScriptKeymaps NONE =
      new ScriptKeymaps(Entries.NONE, Map.of(), List.of(), List.of(), List.of());
}
