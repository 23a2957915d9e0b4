package dev.keymapcard.card;

import dev.keymapcard.card.sections.Arranger;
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
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.LiveEntry;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.text.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Puts the keymaps that only a running Neovim knows on the card, among the declared ones. */
public final class LiveSections {
  private LiveSections() {}

  /** Adds what plugins and raw Lua have set; {@code places} leads each back to the source. */
  public static Declarations addTo(
      Declarations declarations,
      Snapshot live,
      Function<LiveKeymap, Optional<Origin>> places,
      Settings settings) {
    Leaders leaders = declarations.leaders().orElse(live.leaders());
    Set<String> declared = new HashSet<>();
    for (Keymap keymap : declarations.keymaps()) {
      keymap.modes().forEach(mode -> declared.add(live.slot(mode, leaders.expand(keymap.keys()))));
    }
    return join(
        declarations.withLeaders(leaders),
        declarations.keymaps(),
        described(LiveEntry.undeclared(live, declared), places),
        live,
        settings);
  }

  /** All that a Neovim describes, its own defaults too. */
  public static Declarations of(Snapshot live) {
    List<LiveEntry> entries =
        LiveEntry.matching(
            live,
            keymap -> !keymap.desc().startsWith(":help ") && !keymap.desc().equals("Nvim builtin"));
    return join(
        Declarations.empty("the running Neovim").withLeaders(live.leaders()),
        List.of(),
        described(entries, keymap -> Optional.empty()),
        live,
        Settings.NONE);
  }

  /** What neither Neovim nor a plugin has set, with or without a description. */
  public static Declarations own(Snapshot live) {
    return join(
        Declarations.empty("the running Neovim").withLeaders(live.leaders()),
        List.of(),
        LiveEntry.matching(live, keymap -> !keymap.isDefault() && !keymap.setter().isPlugin())
            .stream()
            .map(entry -> Map.entry(entry.keymap(), keymap(entry, keymap -> Optional.empty())))
            .toList(),
        live,
        Settings.NONE);
  }

  private static List<Map.Entry<LiveKeymap, Keymap>> described(
      List<LiveEntry> entries, Function<LiveKeymap, Optional<Origin>> places) {
    return entries.stream()
        .filter(entry -> !entry.keymap().desc().isBlank())
        .map(entry -> Map.entry(entry.keymap(), keymap(entry, places)))
        .toList();
  }

  /** The given entries of a source and the others, arranged together. */
  public static Declarations join(
      Declarations declarations,
      List<Keymap> declared,
      List<Map.Entry<LiveKeymap, Keymap>> others,
      Snapshot live,
      Settings settings) {
    Set<String> taken = new HashSet<>();
    declarations.sections().forEach(section -> taken.add(section.name()));
    List<Keymap> keymaps = new ArrayList<>(declared);
    for (Map.Entry<LiveKeymap, Keymap> other : others) {
      // The setter's name is only a hint, and must not be taken for a section that exists.
      String hint = setterOf(other.getKey());
      while (taken.contains(hint)) {
        hint += " ";
      }
      keymaps.add(other.getValue().inSection(hint));
    }
    Map<Keys, String> groups = new HashMap<>();
    live.editor()
        .groupNames()
        .forEach((prefix, name) -> groups.put(live.leaders().expand(prefix), name));
    groups.putAll(declarations.groupNames());
    return Grouping.arrange(
        new Declarations(
            declarations.name(),
            keymaps,
            declarations.sections(),
            declarations.leaders(),
            declarations.leaderSettings(),
            groups,
            declarations.problems()),
        settings);
  }

  private static String setterOf(LiveKeymap keymap) {
    Location setAt = keymap.setAt();
    if (keymap.isDefault() || setAt == null) {
      return keymap.isDefault() ? "Neovim defaults" : "Lua";
    }
    return keymap.setter().plugin().isEmpty()
        ? Sections.title(Sections.ofFile(setAt.file().replaceFirst("/[a-z0-9]{32}-", "/")))
        : keymap.setter().plugin();
  }

  /** A live entry in the shape of a declared one. */
  public static Keymap keymap(LiveEntry entry, Function<LiveKeymap, Optional<Origin>> places) {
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
            Arranger.LIVE,
            live.bufferLocal() ? Route.Scope.BUFFER : Route.Scope.GLOBAL,
            live.event()),
        Guard.NONE,
        live.isFunction() ? Set.of(Field.ACTION) : Set.of(),
        places.apply(live).orElse(Origin.at(setAt == null ? new Location("", 1, 1) : setAt)));
  }
}
