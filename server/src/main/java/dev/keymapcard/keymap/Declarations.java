package dev.keymapcard.keymap;

import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that a source declares.
 *
 * @param name the source, as messages name it
 * @param keymaps in the order in which Neovim is given them, so the last of two wins
 * @param sections the declared sections, also those with no entries
 * @param leaderSettings the leaders that the user set, as written
 * @param groupNames which-key's name for each prefix, by its keys with the leaders expanded
 */
public record Declarations(
    String name,
    List<Keymap> keymaps,
    List<Section> sections,
    Leaders leaders,
    List<LeaderSetting> leaderSettings,
    Map<Keys, String> groupNames,
    List<Problem> problems) {
  public static final int MAX_KEYMAPS = 50_000;

  /**
   * A section, with the places of its name and of its list where they are known.
   *
   * @param derived whether we made it up, and the source does not declare it
   * @param arranged whether we made it up, now or for the export that declares it
   */
  public record Section(
      String name,
      @Nullable Span nameSpan,
      @Nullable Span listSpan,
      boolean derived,
      boolean arranged) {
    public Section(String name, @Nullable Span nameSpan, @Nullable Span listSpan) {
      this(name, nameSpan, listSpan, false, false);
    }

    public static Section derived(String name) {
      return new Section(name, null, null, true, true);
    }

    public Section named(String other) {
      return new Section(other, nameSpan, listSpan, derived, arranged);
    }
  }

  /** A definition of {@code mapleader} or {@code maplocalleader}. */
  public record LeaderSetting(String variable, String value, Origin origin) {}

  public static void requireCount(String name, int keymaps) {
    if (keymaps > MAX_KEYMAPS) {
      throw new Failure(name + " declares more than the limit of " + MAX_KEYMAPS + " keymaps");
    }
  }

  public static Declarations empty(String name) {
    return new Declarations(
        name, List.of(), List.of(), Leaders.UNKNOWN, List.of(), Map.of(), List.of());
  }

  /** Whether the user wrote sections, which keeps the card's rows as they are. */
  public boolean hasWrittenSections() {
    return !sections.stream().allMatch(Section::arranged);
  }

  /** The keymaps by section, in card order. */
  public Map<String, List<Keymap>> bySection() {
    List<String> names = new ArrayList<>();
    for (Section section : sections) {
      names.add(section.name());
    }
    return Sections.group(names, keymaps);
  }

  /** The names of the sections that the source itself declares. */
  public Set<String> declaredSections() {
    Set<String> names = new HashSet<>();
    for (Section section : sections) {
      if (!section.derived()) {
        names.add(section.name());
      }
    }
    return names;
  }

  /** Fails with the first error that cost a keymap or a field. */
  public void requireSound() {
    List<Problem> fatal = new ArrayList<>();
    for (Problem problem : problems) {
      if (problem.isFatal()) {
        fatal.add(problem);
      }
    }
    if (!fatal.isEmpty()) {
      throw new Failure(
          fatal.get(0).describe()
              + (fatal.size() == 1
                  ? ""
                  : " (and " + Wording.count(fatal.size() - 1, "more error") + ")"));
    }
  }

  public Declarations withKeymaps(List<Keymap> others) {
    return new Declarations(name, others, sections, leaders, leaderSettings, groupNames, problems);
  }

  public Declarations with(List<Keymap> others, List<Section> theirSections) {
    return new Declarations(
        name, others, theirSections, leaders, leaderSettings, groupNames, problems);
  }

  public Declarations withProblems(List<Problem> others) {
    return new Declarations(name, keymaps, sections, leaders, leaderSettings, groupNames, others);
  }

  public Declarations withLeaders(Leaders other) {
    Map<Keys, String> groups = new HashMap<>();
    groupNames.forEach((prefix, group) -> groups.put(other.expand(prefix), group));
    return new Declarations(name, keymaps, sections, other, leaderSettings, groups, problems);
  }
}
