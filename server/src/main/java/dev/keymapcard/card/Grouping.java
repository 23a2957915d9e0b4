package dev.keymapcard.card;

import dev.keymapcard.card.sections.Arranger;
import dev.keymapcard.card.sections.Homes;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Sections;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts keymaps into sections where the user has not, or where the user asks for another order. */
public final class Grouping {
  private Grouping() {}

  /**
   * All the declarations, in the sections that the card will have, and hidden if it omits them.
   * Sections that were derived earlier are derived again, so that more keymaps can join them.
   */
  public static Declarations arrange(Declarations source, Settings settings) {
    Declarations bare = underived(source);
    Declarations all = bare.with(Shown.mark(bare, settings), bare.sections());
    String by = settings.get(CardOption.GROUP_BY);
    return by.equals("section") ? fillIn(all) : regroup(all, by);
  }

  private static Declarations underived(Declarations all) {
    Set<String> derived = new HashSet<>();
    List<Declarations.Section> declared = new ArrayList<>();
    for (Declarations.Section section : all.sections()) {
      if (section.derived()) {
        derived.add(section.name());
      } else {
        declared.add(section);
      }
    }
    if (derived.isEmpty()) {
      return all;
    }
    List<Keymap> keymaps = new ArrayList<>();
    for (Keymap keymap : all.keymaps()) {
      keymaps.add(derived.contains(keymap.section()) ? keymap.inSection("") : keymap);
    }
    return all.with(keymaps, declared);
  }

  /** The declared sections stay as they are, and the other keymaps follow in derived ones. */
  private static Declarations fillIn(Declarations all) {
    Set<String> declared = all.declaredSections();
    List<Keymap> loose = new ArrayList<>();
    for (Keymap keymap : all.keymaps()) {
      if (!declared.contains(keymap.section())) {
        loose.add(keymap);
      }
    }
    if (loose.isEmpty()) {
      return all;
    }
    Set<String> taken = new HashSet<>();
    for (String name : declared) {
      taken.add(Sections.title(name));
    }
    List<Declarations.Section> sections = new ArrayList<>(all.sections());
    IdentityHashMap<Keymap, String> names = new IdentityHashMap<>(loose.size());
    for (Map.Entry<String, List<Keymap>> section :
        Arranger.arrange(loose, all, labels(loose, all)).entrySet()) {
      String name = section.getKey();
      while (taken.contains(name)) {
        name += " (more)";
      }
      sections.add(Declarations.Section.derived(name));
      for (Keymap member : section.getValue()) {
        names.put(member, name);
      }
    }
    List<Keymap> keymaps = new ArrayList<>();
    for (Keymap keymap : all.keymaps()) {
      keymaps.add(keymap.inSection(names.getOrDefault(keymap, keymap.section())));
    }
    return all.with(keymaps, sections);
  }

  /** A keymap that gets no row has no label, and does not count towards a section's size. */
  private static List<String> labels(List<Keymap> keymaps, Declarations all) {
    Set<Origin> shown = Collections.newSetFromMap(new IdentityHashMap<>(all.keymaps().size()));
    Declarations onCard = Shown.onCard(all);
    Needless needless = new Needless(onCard);
    for (Keymap keymap : onCard.keymaps()) {
      if (!keymap.hidden() && !needless.test(keymap)) {
        shown.add(keymap.origin());
      }
    }
    List<String> labels = new ArrayList<>();
    for (Keymap keymap : keymaps) {
      labels.add(shown.contains(keymap.origin()) ? Labels.of(keymap, all) : "");
    }
    return labels;
  }

  private static Declarations regroup(Declarations all, String by) {
    List<Keymap> keymaps = new ArrayList<>();
    for (Keymap keymap : all.keymaps()) {
      keymaps.add(
          keymap.inSection(
              switch (by) {
                case "file" -> fileOf(keymap);
                case "mode" -> modeOf(keymap);
                default -> prefixOf(keymap, all);
              }));
    }
    Comparator<Keymap> order =
        by.equals("mode")
            ? Comparator.comparing(
                    (Keymap keymap) -> keymap.modes().stream().findFirst().orElse(Mode.NORMAL))
                .thenComparing(keymap -> keymap.modes().size())
            : Comparator.comparing(Keymap::section);
    return all.with(
        keymaps,
        keymaps.stream()
            .sorted(order)
            .map(Keymap::section)
            .distinct()
            .map(Declarations.Section::derived)
            .toList());
  }

  private static String fileOf(Keymap keymap) {
    if (keymap.route().option().equals(Arranger.LIVE) && !keymap.section().isEmpty()) {
      return keymap.section();
    }
    return keymap.isPreset() ? Homes.plugin(keymap.route()) : Homes.file(keymap);
  }

  private static String modeOf(Keymap keymap) {
    List<String> titles = new ArrayList<>(Mode.titles(keymap.modes()));
    if (titles.contains(Mode.VISUAL.title())) {
      titles.remove(Mode.SELECT.title());
    }
    return titles.isEmpty() ? "No mode" : Wording.list(titles, "and");
  }

  private static String prefixOf(Keymap keymap, Declarations all) {
    String group = groupOf(keymap, all.leaders(), all.groupNames());
    Keys keys = keymap.keys();
    return group != null
        ? group
        : keys.size() == 1
            ? "Single keys"
            : keys.first(keys.startsWithLeader() && keys.size() > 2 ? 2 : 1).toString();
  }

  private static @Nullable String groupOf(
      Keymap keymap, Leaders leaders, Map<Keys, String> groupNames) {
    Keys keys = groupNames.isEmpty() ? Keys.NONE : leaders.expand(keymap.keys());
    for (int length = Math.min(16, keys.size()); length > 0; length--) {
      String name = groupNames.get(keys.first(length));
      if (name != null) {
        return name;
      }
    }
    return null;
  }
}
