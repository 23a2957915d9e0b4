package dev.keymapcard.source.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Hint;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.Location;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Writes declarations in the sections form, which {@link JsonSource} reads back. */
public final class JsonExport {
  private JsonExport() {}

  public static String print(Declarations declarations) {
    ObjectNode root = Json.object();
    boolean arranged = !declarations.hasWrittenSections();
    for (Map.Entry<String, List<Keymap>> section : declarations.bySection().entrySet()) {
      ArrayNode entries = root.putArray(section.getKey());
      for (Keymap keymap : section.getValue()) {
        ObjectNode entry = entry(keymap);
        entries.add(arranged ? entry.put("arranged", true) : entry);
      }
    }
    return Json.print(root);
  }

  private static ObjectNode entry(Keymap keymap) {
    ObjectNode entry = Json.object();
    if (keymap.mode().isList()) {
      entry.set("mode", Json.strings(keymap.mode().names()));
    } else {
      entry.put("mode", keymap.mode().names().get(0));
    }
    entry
        .put("key", keymap.key())
        .put("action", keymap.action().text())
        .put("desc", keymap.desc())
        .put("lua", keymap.action().lua());
    for (Field flag : Flags.FIELDS) {
      entry.put(flag.label(), keymap.flags().get(flag));
    }
    entry.put("hidden", keymap.hidden()).put("docOnly", keymap.docOnly());
    entry.put("option", keymap.route().option()).put("scope", keymap.route().scope().label());
    entry.put("owner", keymap.owner().label());
    entry.put("conditional", keymap.guard().conditional());
    addRareFields(keymap, entry);
    Location location = keymap.origin().location();
    entry
        .putObject("source")
        .put("file", location.file())
        .put("line", location.line())
        .put("column", location.column());
    return entry;
  }

  private static void addRareFields(Keymap keymap, ObjectNode entry) {
    if (keymap.guard().conditional()) {
      entry.put("guard", keymap.guard().describe());
    }
    if (!keymap.route().event().isEmpty()) {
      entry.put("event", keymap.route().event());
    }
    if (!keymap.route().maker().keyOption().isEmpty()) {
      entry.put("keyOption", keymap.route().maker().keyOption());
    }
    Hint hint = keymap.listing().hint();
    if (!hint.equals(Hint.NONE)) {
      entry.putObject("whichKey").put("desc", hint.label()).put("hidden", hint.hides());
    }
    if (keymap.inScript()) {
      entry.put("script", true);
    }
    if (!keymap.unknown().isEmpty()) {
      entry.set("unknown", Json.strings(keymap.unknown().stream().map(Field::label).toList()));
    }
    if (!keymap.origin().accepted().isEmpty()) {
      entry.set("ignore", Json.strings(new TreeSet<>(keymap.origin().accepted())));
    }
  }
}
