package dev.keymapcard.source;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The leaders that a config sets, or that its framework sets for it. */
final class LeaderReader {
  /** A framework's own leaders. */
  enum Framework {
    NVF,
    NIXVIM;

    Leaders defaults() {
      return this == NVF ? new Leaders(Keys.literal(" "), Keys.literal(",")) : Leaders.DEFAULT;
    }
  }

  private final EntryCollector collector;
  private final List<Declarations.LeaderSetting> settings = new ArrayList<>();
  private final Map<Key, Keys> defined = new HashMap<>();
  private @Nullable Framework framework;

  LeaderReader(EntryCollector collector) {
    this.collector = collector;
  }

  void read(Editor editor, Framework used, int keymapCount) {
    framework = framework == null && keymapCount > 0 ? used : framework;
    OptionNode globals =
        used == Framework.NVF ? editor.peek("vim", "globals") : editor.peek("globals");
    read(globals, "mapleader", Key.LEADER);
    read(globals, "maplocalleader", Key.LOCAL_LEADER);
  }

  private void read(OptionNode globals, String variable, Key placeholder) {
    Slot slot = globals.at(variable).definition().orElse(null);
    if (slot == null || defined.containsKey(placeholder)) {
      return;
    }
    defined.put(placeholder, Leaders.UNKNOWN.of(placeholder));
    if (slot.value().force() instanceof Value.Str value) {
      Origin place = collector.originOf(slot.site() == null ? value.literal() : slot.site().span());
      Map<Field, Span> literals =
          value.literal() == null ? Map.of() : Map.of(Field.KEY, value.literal());
      settings.add(
          new Declarations.LeaderSetting(
              variable,
              value.text(),
              new Origin(place.location(), place.entry(), literals, place.accepted())));
      // Under an undecided condition it may or may not be set, unless all the keymaps share that
      // condition.
      if (slot.doubt() == null
          || collector.keymaps.stream().allMatch(keymap -> keymap.guard().conditional())) {
        defined.put(placeholder, Leaders.ofVariable(value.text()));
      }
    }
  }

  List<Declarations.LeaderSetting> settings() {
    return settings;
  }

  /** A default holds only when all the config has been seen, and no Lua in it may set a leader. */
  Leaders result(ConfigReader.Part part, List<NixFile> files) {
    Leaders leaders = Leaders.UNKNOWN;
    for (Key placeholder : List.of(Key.LEADER, Key.LOCAL_LEADER)) {
      String variable = placeholder.equals(Key.LEADER) ? "mapleader" : "maplocalleader";
      Keys keys = defined.get(placeholder);
      boolean setInLua = false;
      for (NixFile file : keys == null ? files : List.<NixFile>of()) {
        SourceText source = file.source();
        setInLua |=
            source.mentions(variable)
                && (source.mentions("g." + variable)
                    || source.mentions("g:" + variable)
                    || source.mentions("let " + variable));
      }
      if (keys == null && !setInLua && framework != null && part == ConfigReader.Part.WHOLE) {
        keys = framework.defaults().of(placeholder);
      }
      leaders = keys == null ? leaders : leaders.with(placeholder, keys);
    }
    return leaders;
  }
}
