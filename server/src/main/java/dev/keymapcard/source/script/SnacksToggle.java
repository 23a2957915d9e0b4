package dev.keymapcard.source.script;

import dev.keymapcard.lua.eval.Texts;
import dev.keymapcard.lua.eval.Unknown;
import dev.keymapcard.lua.eval.Value;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The keymap of {@code Snacks.toggle.option("wrap"):map("<leader>uw")} and its like. */
final class SnacksToggle {
  private static final Pattern MAKER =
      Pattern.compile(
          "(Snacks\\.toggle|require\\(\"snacks(\"\\)\\.toggle|\\.toggle\"\\)))(\\.\\w+)?");

  private SnacksToggle() {}

  static boolean isOne(Unknown value) {
    return value.arguments().isPresent()
        && value.parent().filter(maker -> MAKER.matcher(maker.name()).matches()).isPresent();
  }

  static void map(Reading reading, Unknown toggle, Value key, Value given) {
    List<Value> arguments = toggle.arguments().orElseThrow();
    String kind = toggle.parent().orElseThrow().member();
    Value name =
        MapOptions.of(reading.lua, Value.at(arguments, kind.equals("option") ? 1 : 0)).get("name");
    if (name.isNil()) {
      // The names of the ready-made toggles are the plugin's to choose; ours only come close.
      name =
          kind.equals("option")
              ? Value.at(arguments, 0)
              : new Value.Str(kind.replace('_', ' '), null, false, toggle);
    }
    MapOptions options =
        MapOptions.of(
                reading.lua,
                reading.lua.record(
                    Map.of(
                        "mode",
                        Value.of("n"),
                        "desc",
                        Texts.joined(List.of(Value.of("Toggle "), name)))))
            .over(given);
    new Binding(
            options.get("mode"),
            key,
            Unknown.opaque(toggle.name() + ":toggle()"),
            options,
            reading.context().route(),
            null)
        .declare(reading);
  }
}
