package dev.keymapcard.card;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Sections;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Puts keymaps into sections where the user has not, or where the user asks for another order. */
public final class Grouping {
  private Grouping() {}

  /** All the declarations, in the sections that the card will have, and hidden if it omits them. */
  public static Declarations arrange(Declarations all, Settings settings) {
    boolean namesBlank = all.sections().stream().anyMatch(section -> section.name().isEmpty());
    List<Keymap> marked = Shown.mark(all, settings);
    List<Keymap> keymaps = namesBlank ? marked : fillIn(marked, all.leaders(), all.groupNames());
    return regroup(
        new Declarations(
            all.name(),
            keymaps,
            withDerived(all.sections(), keymaps),
            all.leaders(),
            all.leaderSettings(),
            all.groupNames(),
            all.problems()),
        settings.get(CardOption.GROUP_BY));
  }

  /** Gives each keymap that has no section its which-key group, else its plugin or its file. */
  private static List<Keymap> fillIn(
      List<Keymap> keymaps, Leaders leaders, Map<Keys, String> groupNames) {
    Map<String, String> byFile = new HashMap<>();
    List<Keymap> placed = new ArrayList<>();
    for (Keymap keymap : keymaps) {
      if (keymap.section().isEmpty()) {
        String group = groupOf(keymap, leaders, groupNames);
        if (group == null && keymap.route().maker().byModule()) {
          group = PluginSections.of(keymap.route());
        }
        placed.add(
            keymap.inSection(
                group != null
                    ? group
                    : byFile.computeIfAbsent(
                        keymap.origin().location().file(), unused -> fileOf(keymap))));
      } else {
        placed.add(keymap);
      }
    }
    return placed;
  }

  /** The declared sections, then the others by their titles. */
  private static List<Declarations.Section> withDerived(
      List<Declarations.Section> declared, List<Keymap> keymaps) {
    Set<String> derived = new HashSet<>();
    for (Keymap keymap : keymaps) {
      derived.add(keymap.section());
    }
    List<Declarations.Section> sections = new ArrayList<>(declared);
    for (Declarations.Section section : declared) {
      derived.remove(section.name());
    }
    for (String name : new TreeSet<>(derived)) {
      sections.add(new Declarations.Section(name, null, null));
    }
    return sections;
  }

  private static Declarations regroup(Declarations all, String by) {
    if (by.equals("section")) {
      return all;
    }
    List<Keymap> keymaps =
        all.keymaps().stream()
            .map(
                keymap ->
                    keymap.inSection(
                        switch (by) {
                          case "file" ->
                              keymap.isPreset()
                                  ? PluginSections.of(keymap.route())
                                  : fileOf(keymap);
                          case "mode" -> modeOf(keymap);
                          default -> prefixOf(keymap, all);
                        }))
            .toList();
    List<Declarations.Section> sections =
        !by.equals("mode")
            ? withDerived(List.of(), keymaps)
            : keymaps.stream()
                .sorted(
                    Comparator.comparing(
                            (Keymap keymap) ->
                                keymap.modes().stream().findFirst().orElse(Mode.NORMAL))
                        .thenComparing(keymap -> keymap.modes().size()))
                .map(Keymap::section)
                .distinct()
                .map(name -> new Declarations.Section(name, null, null))
                .toList();
    return new Declarations(
        all.name(),
        keymaps,
        sections,
        all.leaders(),
        all.leaderSettings(),
        all.groupNames(),
        all.problems());
  }

  private static String fileOf(Keymap keymap) {
    Span entry = keymap.origin().entry();
    String file = keymap.origin().location().file();
    return Sections.ofFile(
        entry == null ? file : entry.source().path().map(Path::toString).orElse("Keymaps"));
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
