package dev.keymapcard.lsp.window;

import dev.keymapcard.card.Card;
import dev.keymapcard.card.CardBuilder;
import dev.keymapcard.card.Grouping;
import dev.keymapcard.card.KeyStyle;
import dev.keymapcard.card.Labels;
import dev.keymapcard.card.LiveSections;
import dev.keymapcard.card.RowIndex;
import dev.keymapcard.card.Shown;
import dev.keymapcard.card.sections.Arranger;
import dev.keymapcard.check.drift.Inventory;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.BuiltIns;
import dev.keymapcard.nvim.LiveEntry;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.source.Config;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All the rows of one scope. Making them is the slow part, so they are kept between keystrokes. */
public final class Rows {
  private static final String BUILT_IN = "builtin";

  private final Config config;
  private final Scope scope;
  private final @Nullable Snapshot snapshot;
  private final BuiltIns builtIns;
  private final IdentityHashMap<Origin, String> liveOwners = new IdentityHashMap<>();
  private final Declarations arranged;
  private final Card card;
  private final IdentityHashMap<Card.Row, Item> listed = new IdentityHashMap<>();
  private @Nullable List<Item> searchable;
  private @Nullable RowIndex index;

  /** The config has the request's settings, and the leaders that are in use. */
  public Rows(Config config, Scope scope, @Nullable Snapshot snapshot, BuiltIns builtIns) {
    this.config = config;
    this.scope = scope;
    this.snapshot = snapshot;
    this.builtIns = builtIns;
    arranged =
        switch (scope) {
          case CARD -> config.declarations();
          case OWN -> Shown.own(config.declarations());
          case ALL -> everything();
        };
    card = CardBuilder.build(arranged, config.settings());
    for (Card.Section section : card.sections()) {
      for (Card.Row row : section.rows()) {
        listed.put(
            row, Item.of(row, section.title(), leaders(), ownerOf(row.keymaps().get(0)), true));
      }
    }
  }

  Card card() {
    return card;
  }

  Leaders leaders() {
    return arranged.leaders();
  }

  Item itemOf(Card.Row row) {
    return Objects.requireNonNull(listed.get(row));
  }

  Optional<Card.Row> rowOf(Keymap keymap) {
    index = index == null ? new RowIndex(card) : index;
    return index.placeOf(keymap).map(RowIndex.Place::row);
  }

  /** The card's rows, then those that turn up only when searched for. */
  List<Item> searchable() {
    if (searchable == null) {
      List<Item> items = new ArrayList<>(card.rows().stream().map(this::itemOf).toList());
      if (scope == Scope.ALL) {
        addUnlisted(items);
      }
      searchable = items;
    }
    return searchable;
  }

  private Declarations everything() {
    Declarations all = config.declarations();
    Settings settings = config.settings().overriddenBy(Map.of(CardOption.SHOW, "all"));
    if (snapshot == null) {
      return Grouping.arrange(all.withKeymaps(withPresets(all.keymaps())), settings);
    }
    WorkingKeys working = WorkingKeys.of(all, snapshot);
    Function<LiveKeymap, Optional<Origin>> places =
        Inventory.places(all, config.sources(), snapshot);
    List<Map.Entry<LiveKeymap, Keymap>> others = new ArrayList<>();
    for (LiveEntry entry : working.live()) {
      LiveKeymap live = entry.keymap();
      Keymap keymap = LiveSections.keymap(entry, places);
      // Neovim's global defaults are built-in commands to the user; a file type's keys are this
      // buffer's.
      boolean hidden = live.isDefault() && !live.bufferLocal();
      others.add(Map.entry(live, keymap.listed(keymap.mode(), new Keymap.Listing(hidden, false))));
      liveOwners.put(
          keymap.origin(),
          live.isDefault()
              ? BUILT_IN
              : live.setter().isPlugin() ? "plugin" : Maker.Owner.LIVE.label());
    }
    return LiveSections.join(all, withPresets(working.declared()), others, snapshot, settings);
  }

  private static List<Keymap> withPresets(List<Keymap> keymaps) {
    return keymaps.stream()
        .map(
            keymap ->
                keymap.isPreset()
                    ? keymap.listed(
                        keymap.mode(),
                        new Keymap.Listing(false, keymap.docOnly(), keymap.listing().hint()))
                    : keymap)
        .toList();
  }

  /**
   * Hidden keymaps and built-in commands, each in the modes in which nothing has taken its keys.
   */
  private void addUnlisted(List<Item> items) {
    Map<Keys, Set<Mode>> taken = new HashMap<>();
    for (Card.Row row : card.rows()) {
      row.keymaps().forEach(keymap -> take(keymap, taken));
    }
    // Of two keymaps on one key, the later one holds it.
    for (int i = arranged.keymaps().size() - 1; i >= 0; i--) {
      Keymap keymap = arranged.keymaps().get(i);
      Set<Mode> modes = take(keymap, taken);
      if (!modes.isEmpty() && !keymap.keys().isInternal() && !keymap.disablesItsKeys()) {
        String owner = ownerOf(keymap);
        items.add(unlisted(keymap, modes, owner.equals(BUILT_IN) ? "Built in" : "Hidden", owner));
      }
    }
    for (Keymap command : BuiltInKeys.of(builtIns)) {
      Set<Mode> modes = take(command, taken);
      if (!modes.isEmpty()) {
        items.add(unlisted(command, modes, "Built in", BUILT_IN));
      }
    }
  }

  /** Returns the modes that were still free. */
  private Set<Mode> take(Keymap keymap, Map<Keys, Set<Mode>> taken) {
    Set<Mode> held =
        taken.computeIfAbsent(
            leaders().expand(keymap.keys()), unused -> EnumSet.noneOf(Mode.class));
    Set<Mode> free = EnumSet.noneOf(Mode.class);
    keymap.modes().stream().filter(held::add).forEach(free::add);
    return free;
  }

  private Item unlisted(Keymap keymap, Set<Mode> modes, String section, String owner) {
    String keys =
        KeyStyle.valueOf(config.settings().get(CardOption.KEYS).toUpperCase(Locale.ROOT))
            .print(keymap.keys());
    String mark = modes.equals(Set.of(Mode.NORMAL)) ? "" : String.join(" ", Mode.shortNames(modes));
    Card.Row row =
        new Card.Row(
            keys, List.of(keys), Labels.of(keymap, arranged), modes, mark, false, List.of(keymap));
    return Item.of(row, section, leaders(), owner, false);
  }

  private String ownerOf(Keymap keymap) {
    return liveOwners.getOrDefault(
        keymap.origin(),
        (keymap.route().option().equals(Arranger.LIVE) ? Maker.Owner.LIVE : keymap.owner())
            .label());
  }
}
