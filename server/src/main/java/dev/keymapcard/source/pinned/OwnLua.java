package dev.keymapcard.source.pinned;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.modules.Witness;
import dev.keymapcard.source.script.RuntimePath;
import dev.keymapcard.source.script.Script;
import dev.keymapcard.source.script.ScriptReader;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.MappedText;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.List;

/** Reads the keymaps in a framework's own Lua, and tells which option gave each its key. */
final class OwnLua {
  private OwnLua() {}

  /** A keymap; {@code keyOption} is "" where the key is written into the Lua. */
  record Found(Keymap keymap, String keyOption) {}

  /** The places of {@code lua} are the marks of the options that its pieces came from. */
  static List<Found> read(MappedText lua, Script.Form form, Route route) {
    if (!lua.text().contains("keymap")) {
      return List.of();
    }
    SourceText source = new SourceText(route.option(), null, lua.text());
    Script script =
        new Script(Script.Language.LUA, form, MappedText.of(source), route, Guard.NONE, false);
    List<Found> found = new ArrayList<>();
    for (Keymap keymap : ScriptReader.read(List.of(script), RuntimePath.NONE).entries().keymaps()) {
      Span key = keymap.origin().literals().get(Field.KEY);
      String option =
          key == null ? "" : Witness.optionOf(lua.place(key.start(), key.end()).orElse(null));
      found.add(new Found(keymap, option.contains("appings.") ? option : ""));
    }
    return found;
  }

  /** A keymap with the fields of an entry of nvf's list. */
  static ObjectNode fieldsOf(Keymap keymap) {
    ObjectNode fields = Json.object().put("key", keymap.key()).put("lua", keymap.action().lua());
    List<String> modes = keymap.mode().names();
    fields.set(
        "mode", keymap.mode().isList() ? Json.strings(modes) : fields.textNode(modes.get(0)));
    fields.put("action", keymap.action().text()).put("desc", keymap.desc());
    for (Field flag : Flags.FIELDS) {
      fields.put(flag.label(), keymap.flags().get(flag));
    }
    for (Field field : keymap.unknown()) {
      fields.set(field.label(), PlainJson.unknown("the framework's Lua"));
    }
    return fields;
  }
}
