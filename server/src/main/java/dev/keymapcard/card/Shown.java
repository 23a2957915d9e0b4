package dev.keymapcard.card;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.DeclaredMode;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Overlap;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.settings.Settings;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Decides which of the framework's keymaps a card or an export has. */
public final class Shown {
  private Shown() {}

  /** As a card's keymaps are hidden, without the cost of arranging them. */
  public static Declarations marked(Declarations all, Settings settings) {
    return all.withKeymaps(mark(all, settings));
  }

  /** All the keymaps, with the framework's hidden unless the card is to have them. */
  static List<Keymap> mark(Declarations all, Settings settings) {
    String show = settings.get(CardOption.SHOW);
    if (show.isEmpty() ? !hasOwnSections(all) : show.equals("all")) {
      return all.keymaps();
    }
    List<Keymap> keymaps = new ArrayList<>();
    for (Keymap keymap : all.keymaps()) {
      keymaps.add(
          keymap.isPreset()
              ? keymap.listed(keymap.mode(), new Keymap.Listing(true, keymap.docOnly()))
              : keymap);
    }
    return keymaps;
  }

  /** Sections that hold the framework's keymaps are those of an export, which asked for them. */
  private static boolean hasOwnSections(Declarations all) {
    for (Keymap keymap : all.keymaps()) {
      if (keymap.isPreset() && !keymap.section().isEmpty()) {
        return false;
      }
    }
    return !all.sections().isEmpty();
  }

  private static boolean hasPresets(Declarations all) {
    for (Keymap keymap : all.keymaps()) {
      if (keymap.isPreset()) {
        return true;
      }
    }
    return false;
  }

  public static Declarations own(Declarations arranged) {
    if (!hasPresets(arranged)) {
      return arranged;
    }
    List<Keymap> keymaps = new ArrayList<>();
    for (Keymap keymap : arranged.keymaps()) {
      if (!keymap.isPreset()) {
        keymaps.add(keymap);
      }
    }
    return narrowed(arranged, keymaps);
  }

  /** Without those of the framework's keymaps that are hidden, or that the user has taken. */
  public static Declarations onCard(Declarations arranged) {
    if (!hasPresets(arranged)) {
      return arranged;
    }
    IdentityHashMap<Keymap, Set<Mode>> remaining = new IdentityHashMap<>();
    for (Overlap overlap : Overlap.in(arranged)) {
      if (overlap.displacesPreset()) {
        remaining
            .computeIfAbsent(overlap.preset(), preset -> EnumSet.copyOf(preset.modes()))
            .removeAll(overlap.modes());
      }
    }
    List<Keymap> keymaps = new ArrayList<>();
    for (Keymap keymap : arranged.keymaps()) {
      Set<Mode> modes = remaining.get(keymap);
      if (keymap.isPreset() && keymap.hidden()) {
        continue;
      }
      if (modes == null) {
        keymaps.add(keymap);
      } else if (!Set.of(Mode.SELECT).containsAll(modes)) {
        keymaps.add(keymap.listed(DeclaredMode.of(Mode.shortNames(modes)), keymap.listing()));
      }
    }
    return narrowed(arranged, keymaps);
  }

  /** A section that loses all its keymaps goes with them, unless the user wrote it. */
  private static Declarations narrowed(Declarations all, List<Keymap> keymaps) {
    Set<String> emptied = new HashSet<>();
    for (Keymap keymap : all.keymaps()) {
      emptied.add(keymap.section());
    }
    for (Keymap keymap : keymaps) {
      emptied.remove(keymap.section());
    }
    List<Declarations.Section> sections = new ArrayList<>();
    for (Declarations.Section section : all.sections()) {
      if (section.nameSpan() != null || !emptied.contains(section.name())) {
        sections.add(section);
      }
    }
    return all.with(keymaps, sections);
  }
}
