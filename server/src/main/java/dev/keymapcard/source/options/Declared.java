package dev.keymapcard.source.options;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Hint;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.source.entry.Entries;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the options of one or more editors declare.
 *
 * @param sectioned the entries of the user's own sections, which need not be mapped
 * @param groups which-key's names, by prefix as written
 * @param leaders the leaders that its scripts set, in order
 */
public record Declared(
    Entries mapped,
    Entries sectioned,
    Map<String, Declarations.Section> sections,
    Map<String, String> groups,
    List<Declarations.LeaderSetting> leaders,
    List<Hint.Given> hints) {
  public static final Declared NOTHING = of(Entries.NONE);

  public Declared(
      Entries mapped,
      Entries sectioned,
      Map<String, Declarations.Section> sections,
      Map<String, String> groups) {
    this(mapped, sectioned, sections, groups, List.of(), List.of());
  }

  public static Declared of(Entries mapped) {
    return new Declared(mapped, Entries.NONE, Map.of(), Map.of());
  }

  public static Declared ofGroups(Map<String, String> groups) {
    return new Declared(Entries.NONE, Entries.NONE, Map.of(), groups);
  }

  public static Declared ofHints(List<Hint.Given> hints) {
    return new Declared(Entries.NONE, Entries.NONE, Map.of(), Map.of(), List.of(), hints);
  }

  /** Of two sections or groups of one name, the first counts. */
  public Declared plus(Declared more) {
    List<Keymap> inNewSections =
        more.sectioned.keymaps().stream()
            .filter(
                entry -> !sections.containsKey(entry.section()) || sectioned.keymaps().isEmpty())
            .toList();
    return new Declared(
        mapped.plus(more.mapped),
        sectioned.plus(new Entries(inNewSections, more.sectioned.problems())),
        joined(sections, more.sections),
        joined(groups, more.groups),
        more.leaders.isEmpty() ? leaders : more.leaders,
        Stream.concat(hints.stream(), more.hints.stream()).toList());
  }

  /** Without the keymaps that are known already: one module may configure several Neovims. */
  public Declared besides(Declared earlier) {
    Set<String> known = new HashSet<>();
    for (Keymap keymap : earlier.mapped.keymaps()) {
      known.add(identity(keymap));
    }
    if (known.isEmpty()) {
      return this;
    }
    List<Keymap> fresh =
        mapped.keymaps().stream().filter(keymap -> !known.contains(identity(keymap))).toList();
    return new Declared(
        new Entries(fresh, mapped.problems()), sectioned, sections, groups, leaders, hints);
  }

  /** All the keymaps of a framework's module share the line that switches it on. */
  private static String identity(Keymap keymap) {
    return SectionTwins.identity(keymap)
        + keymap.origin().location()
        + (keymap.route().maker().byModule()
            ? keymap.route().event() + keymap.action().text()
            : "");
  }

  public List<Keymap> keymaps() {
    return SectionTwins.merge(sectioned.keymaps(), mapped.keymaps());
  }

  public List<Problem> problems() {
    return sectioned.plus(mapped).problems();
  }

  private static <T> Map<String, T> joined(Map<String, T> first, Map<String, T> second) {
    Map<String, T> all = new LinkedHashMap<>(first);
    second.forEach(all::putIfAbsent);
    return all;
  }
}
