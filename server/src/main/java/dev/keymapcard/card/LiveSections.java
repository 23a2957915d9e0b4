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
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Puts the described keymaps that only a running Neovim knows on the card, in sections of their
 * own.
 */
public final class LiveSections {
  private LiveSections() {}

  /** Adds what plugins and raw Lua have set. */
  public static Declarations addTo(Declarations declarations, Snapshot live) {
    Leaders leaders = declarations.leaders().orElse(live.leaders());
    Set<String> declared = new HashSet<>();
    for (Keymap keymap : declarations.keymaps()) {
      keymap.modes().forEach(mode -> declared.add(live.slot(mode, leaders.expand(keymap.keys()))));
    }
    return with(declarations.withLeaders(leaders), LiveEntry.undeclared(live, declared));
  }

  /** All that a Neovim describes, its own defaults too. */
  public static Declarations of(Snapshot live) {
    return with(
        Declarations.empty("the running Neovim").withLeaders(live.leaders()),
        LiveEntry.matching(
            live,
            keymap ->
                !keymap.desc().startsWith(":help ") && !keymap.desc().equals("Nvim builtin")));
  }

  private static Declarations with(Declarations declarations, List<LiveEntry> entries) {
    Set<String> taken =
        declarations.bySection().keySet().stream().map(Sections::title).collect(Collectors.toSet());
    List<Keymap> keymaps = new ArrayList<>(declarations.keymaps());
    entries.stream()
        .filter(entry -> !entry.keymap().desc().isBlank())
        .sorted(
            Comparator.comparing((LiveEntry entry) -> entry.keymap().isDefault())
                .thenComparing(entry -> sectionOf(entry.keymap())))
        .forEach(
            entry ->
                keymaps.add(
                    keymap(
                        entry,
                        sectionOf(entry.keymap())
                            + (taken.contains(sectionOf(entry.keymap())) ? " (Lua)" : ""))));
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

  private static Keymap keymap(LiveEntry entry, String section) {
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
        section,
        new Route(
            "live", live.bufferLocal() ? Route.Scope.BUFFER : Route.Scope.GLOBAL, live.event()),
        Guard.NONE,
        live.isFunction() ? Set.of(Field.ACTION) : Set.of(),
        Origin.at(setAt == null ? new Location("", 1, 1) : setAt));
  }
}
