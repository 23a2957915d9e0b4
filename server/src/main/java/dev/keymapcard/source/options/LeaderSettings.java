package dev.keymapcard.source.options;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.text.MappedText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The leaders that a config sets, and those that its framework sets for it.
 *
 * @param defined by placeholder; one whose value is not known stands for itself
 */
public record LeaderSettings(
    Map<Key, Keys> defined, List<Declarations.LeaderSetting> written, @Nullable Leaders defaults) {
  public static final LeaderSettings NONE = new LeaderSettings(Map.of(), List.of(), null);
  private static final List<Key> PLACEHOLDERS = List.of(Key.LEADER, Key.LOCAL_LEADER);

  /** {@code globals} is the option that holds Neovim's global variables. */
  public static LeaderSettings read(
      EditorOptions options, String globals, @Nullable Leaders defaults, List<Keymap> keymaps) {
    Map<Key, Keys> defined = new HashMap<>();
    List<Declarations.LeaderSetting> written = new ArrayList<>();
    for (Key placeholder : PLACEHOLDERS) {
      String variable = variableOf(placeholder);
      Slot slot = options.peek(globals.split("\\.", -1)).at(variable).definition().orElse(null);
      if (slot == null) {
        continue;
      }
      defined.put(placeholder, Leaders.UNKNOWN.of(placeholder));
      if (slot.value().force() instanceof Value.Str value) {
        written.add(setting(variable, value, slot, options.places()));
        // Under an undecided condition it may not be set, unless all the keymaps share one.
        if (slot.doubt() == null
            || keymaps.stream().allMatch(keymap -> keymap.guard().conditional())) {
          defined.put(placeholder, Leaders.ofVariable(value.text()));
        }
      }
    }
    return new LeaderSettings(defined, written, defaults);
  }

  private static Declarations.LeaderSetting setting(
      String variable, Value.Str value, Slot slot, NixPlaces places) {
    Origin place = places.originOf(slot.site() == null ? value.literal() : slot.site().span());
    Map<Field, Span> literals =
        value.literal() == null ? Map.of() : Map.of(Field.KEY, value.literal());
    return new Declarations.LeaderSetting(
        variable,
        value.text(),
        new Origin(place.location(), place.entry(), literals, place.accepted()));
  }

  /** With what scripts set. A leader that is given two values has neither for all the keymaps. */
  public LeaderSettings after(List<Declarations.LeaderSetting> scripted) {
    Map<Key, Keys> all = new HashMap<>(defined);
    for (Declarations.LeaderSetting setting : scripted) {
      Key placeholder = setting.variable().equals("mapleader") ? Key.LEADER : Key.LOCAL_LEADER;
      Keys unknown = Leaders.UNKNOWN.of(placeholder);
      all.merge(
          placeholder,
          setting.value().indexOf(MappedText.GAP) < 0
              ? Leaders.ofVariable(setting.value())
              : unknown,
          (earlier, later) -> earlier.equals(later) ? earlier : unknown);
    }
    return new LeaderSettings(all, written, defaults);
  }

  /** What the first editor says counts. */
  public LeaderSettings plus(LeaderSettings later) {
    Map<Key, Keys> all = new HashMap<>(later.defined);
    all.putAll(defined);
    List<Declarations.LeaderSetting> settings = new ArrayList<>(written);
    for (Declarations.LeaderSetting setting : later.written) {
      if (defined.keySet().stream().noneMatch(key -> variableOf(key).equals(setting.variable()))) {
        settings.add(setting);
      }
    }
    return new LeaderSettings(all, settings, defaults != null ? defaults : later.defaults);
  }

  /** The leaders that are set; a default holds only when all the config has been seen. */
  public Leaders alone() {
    Leaders leaders = Leaders.UNKNOWN;
    for (Map.Entry<Key, Keys> leader : defined.entrySet()) {
      leaders = leaders.with(leader.getKey(), leader.getValue());
    }
    return leaders;
  }

  /** With the framework's for those that nothing sets. */
  public Leaders withDefaults() {
    Leaders leaders = alone();
    for (Key placeholder : PLACEHOLDERS) {
      if (defaults != null && !defined.containsKey(placeholder)) {
        leaders = leaders.with(placeholder, defaults.of(placeholder));
      }
    }
    return leaders;
  }

  private static String variableOf(Key placeholder) {
    return placeholder.equals(Key.LEADER) ? "mapleader" : "maplocalleader";
  }
}
