package dev.keymapcard.source.script;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.lua.eval.Place;
import dev.keymapcard.lua.eval.Unknown;
import dev.keymapcard.lua.eval.Value;
import dev.keymapcard.text.MappedText;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code :map} family. */
final class MapCommand {
  private static final Pattern ARGUMENT =
      Pattern.compile("<(buffer|nowait|silent|special|script|expr|unique)>[ \\t]*");
  private static final Pattern SIDES = Pattern.compile("([^ \\t]++)[ \\t]*+(.*)", Pattern.DOTALL);

  private MapCommand() {}

  static void run(VimCommand command, Reading reading) {
    String name = command.name();
    boolean inAllModes = Set.of("map", "noremap", "unmap").contains(name);
    String mode = inAllModes ? (command.bang() ? "!" : "") : name.substring(0, 1);
    String text = command.argument().text();
    Map<String, Value> given = new HashMap<>();
    Matcher argument = ARGUMENT.matcher(text);
    while (argument.lookingAt()) {
      given.put(argument.group(1), Value.Bool.TRUE);
      argument.region(argument.end(), text.length());
    }
    given.put("remap", Value.of(!name.endsWith("noremap") && !given.containsKey("script")));
    given.put("replace_keycodes", Value.Bool.FALSE);
    MapOptions options = MapOptions.of(reading.lua, reading.lua.record(given));
    Matcher sides = SIDES.matcher(text).region(argument.regionStart(), text.length());
    if (!sides.matches()) {
      return;
    }
    Value.Str key = side(command.argument(), sides, 1);
    Route route = reading.context().route();
    if (name.endsWith("unmap")) {
      reading.found.delete(
          KeyNotation.parse(key.text()),
          Mode.named(mode),
          Binding.scoped(route, options),
          reading.guard());
    } else if (!sides.group(2).isEmpty()
        || key.isVague()) { // With no action, it only lists keymaps.
      new Binding(
              Value.of(mode),
              key,
              side(command.argument(), sides, 2),
              options,
              route,
              command.whole())
          .declare(reading);
    }
  }

  private static Value.Str side(Place argument, Matcher sides, int group) {
    String text = sides.group(group).replace("\\|", "|").replace("\u0016", "");
    Place place =
        argument
            .chunk()
            .place(argument.start() + sides.start(group), argument.start() + sides.end(group));
    return new Value.Str(
        text,
        place,
        true,
        text.indexOf(MappedText.GAP) < 0 ? null : Unknown.opaque("a computed part of the command"));
  }
}
