package dev.keymapcard.source.json;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Hint;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.text.JsonWriter;
import dev.keymapcard.text.Location;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Writes declarations in the sections form, which {@link JsonSource} reads back. */
public final class JsonExport {
  private JsonExport() {}

  public static String print(Declarations declarations) {
    JsonWriter out = new JsonWriter().open('{');
    boolean arranged = !declarations.hasWrittenSections();
    for (Map.Entry<String, List<Keymap>> section : declarations.bySection().entrySet()) {
      out.name(section.getKey()).open('[');
      for (Keymap keymap : section.getValue()) {
        writeFields(keymap, out.item().open('{'));
        if (arranged) {
          out.field("arranged").flag(true);
        }
        out.close('}');
      }
      out.close(']');
    }
    return out.close('}').finish();
  }

  private static void writeFields(Keymap keymap, JsonWriter out) {
    if (keymap.mode().isList()) {
      out.field("mode").texts(keymap.mode().names());
    } else {
      out.field("mode").text(keymap.mode().names().get(0));
    }
    out.field("key").text(keymap.key());
    out.field("action").text(keymap.action().text());
    out.field("desc").text(keymap.desc());
    out.field("lua").flag(keymap.action().lua());
    for (Field flag : Flags.FIELDS) {
      out.field(flag.label()).flag(keymap.flags().get(flag));
    }
    out.field("hidden").flag(keymap.hidden());
    out.field("docOnly").flag(keymap.docOnly());
    out.field("option").text(keymap.route().option());
    out.field("scope").text(keymap.route().scope().label());
    out.field("owner").text(keymap.owner().label());
    out.field("conditional").flag(keymap.guard().conditional());
    writeRareFields(keymap, out);
    Location location = keymap.origin().location();
    out.field("source").open('{');
    out.field("file").text(location.file());
    out.field("line").number(location.line());
    out.field("column").number(location.column());
    out.close('}');
  }

  private static void writeRareFields(Keymap keymap, JsonWriter out) {
    if (keymap.guard().conditional()) {
      out.field("guard").text(keymap.guard().describe());
    }
    if (!keymap.route().event().isEmpty()) {
      out.field("event").text(keymap.route().event());
    }
    if (!keymap.route().maker().keyOption().isEmpty()) {
      out.field("keyOption").text(keymap.route().maker().keyOption());
    }
    Hint hint = keymap.listing().hint();
    if (!hint.equals(Hint.NONE)) {
      out.field("whichKey").open('{');
      out.field("desc").text(hint.label());
      out.field("hidden").flag(hint.hides());
      out.close('}');
    }
    if (keymap.inScript()) {
      out.field("script").flag(true);
    }
    if (!keymap.unknown().isEmpty()) {
      out.field("unknown").texts(keymap.unknown().stream().map(Field::label).toList());
    }
    if (!keymap.origin().accepted().isEmpty()) {
      out.field("ignore").texts(new TreeSet<>(keymap.origin().accepted()));
    }
  }
}
