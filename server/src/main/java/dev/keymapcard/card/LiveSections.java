package dev.keymapcard.card;

import dev.keymapcard.keymap.Action;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.DeclaredMode;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keymap.Sections;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.LiveEntry;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.text.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Puts the described keymaps that only a running Neovim knows on the card, in sections of their
 * own.
 */
public final class LiveSections {
  private LiveSections() {}

  /** Adds what plugins and raw Lua have set; {@code places} leads each back to the source. */
  public static Declarations addTo(
      Declarations declarations, Snapshot live, Function<LiveKeymap, Optional<Origin>> places) {
    Leaders leaders = declarations.leaders().orElse(live.leaders());
    Set<String> declared = new HashSet<>();
    for (Keymap keymap : declarations.keymaps()) {
      keymap.modes().forEach(mode -> declared.add(live.slot(mode, leaders.expand(keymap.keys()))));
    }
    return with(declarations.withLeaders(leaders), LiveEntry.undeclared(live, declared), places);
  }

  /** All that a Neovim describes, its own defaults too. */
  public static Declarations of(Snapshot live) {
    return with(
        Declarations.empty("the running Neovim").withLeaders(live.leaders()),
        LiveEntry.matching(
            live,
            keymap -> !keymap.desc().startsWith(":help ") && !keymap.desc().equals("Nvim builtin")),
        keymap -> Optional.empty());
  }

  private static Declarations with(
      Declarations declarations,
      List<LiveEntry> entries,
      Function<LiveKeymap, Optional<Origin>> places) {
    return join(
        declarations,
        declarations.keymaps(),
        entries.stream()
            .filter(entry -> !entry.keymap().desc().isBlank())
            .map(entry -> Map.entry(entry.keymap(), keymap(entry, places)))
            .toList());
  }

  /** The given entries of a source, then others, each in a section for who set its live keymap. */
  public static Declarations join(
      Declarations declarations,
      List<Keymap> declared,
      List<Map.Entry<LiveKeymap, Keymap>> others) {
    Set<String> taken =
        declarations.bySection().keySet().stream().map(Sections::title).collect(Collectors.toSet());
    List<Keymap> keymaps = new ArrayList<>(declared);
    others.stream()
        .sorted(
            Map.Entry.comparingByKey(
                Comparator.comparing(LiveKeymap::isDefault).thenComparing(LiveSections::sectionOf)))
        .forEach(
            other -> {
              String section = sectionOf(other.getKey());
              keymaps.add(
                  other.getValue().inSection(section + (taken.contains(section) ? " (Lua)" : "")));
            });
    return new Declarations(
        declarations.name(),
        keymaps,
        declarations.sections(),
        declarations.leaders(),
        declarations.leaderSettings(),
        declarations.groupNames(),
        declarations.problems());
  }

  private static String sectionOf(LiveKeymap keymap) {
    Location setAt = keymap.setAt();
    if (keymap.isDefault() || setAt == null) {
      return keymap.isDefault() ? "Neovim's defaults" : "Set in Lua";
    }
    if (!keymap.setter().plugin().isEmpty()) {
      return keymap.setter().plugin();
    }
    String title =
        Sections.title(Sections.ofFile(setAt.file().replaceFirst("/[a-z0-9]{32}-", "/")));
    return title.equals("Init") ? "Set in Lua" : title;
  }

  private static Keymap keymap(LiveEntry entry, Function<LiveKeymap, Optional<Origin>> places) {
    LiveKeymap live = entry.keymap();
    Location setAt = live.setAt();
    return new Keymap(
        DeclaredMode.of(Mode.shortNames(entry.modes())),
        entry.key(),
        KeyNotation.parse(entry.key()),
        new Action(Objects.requireNonNullElse(live.rhs(), ""), live.isFunction()),
        live.desc(),
        live.flags(),
        new Keymap.Listing(false, false),
        "",
        new Route(
            "live", live.bufferLocal() ? Route.Scope.BUFFER : Route.Scope.GLOBAL, live.event()),
        Guard.NONE,
        live.isFunction() ? Set.of(Field.ACTION) : Set.of(),
        places.apply(live).orElse(Origin.at(setAt == null ? new Location("", 1, 1) : setAt)));
  }
}
