package dev.keymapcard.check.drift;

import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.BuiltIns;
import dev.keymapcard.nvim.ExaminedBuffer;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.RaisedError;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Each entry beside what Neovim has in its place: what all the drift checks work from. */
final class Comparison {
  private final Declarations declarations;
  private final Snapshot live;
  private final Supplier<BuiltIns> builtIns;
  private final LeaderSearch leaders;
  private final BuiltConfig built;
  private final SetBy setBy;
  private final Map<String, List<Keymap>> declared = new HashMap<>();
  private final List<Sighting> sightings = new ArrayList<>();
  private @Nullable NavigableMap<String, List<LiveKeymap>> undeclared;

  Comparison(
      Declarations declarations,
      List<SourceText> sources,
      Snapshot live,
      Supplier<BuiltIns> builtIns) {
    this.declarations = declarations;
    this.live = live;
    this.builtIns = builtIns;
    this.leaders = new LeaderSearch(declarations, live);
    this.built = new BuiltConfig(live.editor().configFiles(), declarations.keymaps());
    this.setBy = new SetBy(declarations, sources, live);
    for (Keymap keymap : declarations.keymaps()) {
      Keys keys = leaders.of(keymap).expand(keymap.keys());
      for (Mode mode : keymap.modes()) {
        declared.computeIfAbsent(live.slot(mode, keys), slot -> new ArrayList<>()).add(keymap);
      }
    }
    for (Keymap keymap : declarations.keymaps()) {
      if (!keymap.docOnly()) {
        Occasion occasion = Occasion.of(keymap.route(), live);
        for (Mode mode : keymap.modes()) {
          sightings.add(sight(keymap, mode, occasion));
        }
      }
    }
  }

  Declarations declarations() {
    return declarations;
  }

  Snapshot live() {
    return live;
  }

  BuiltIns builtIns() {
    return builtIns.get();
  }

  LeaderSearch leaders() {
    return leaders;
  }

  BuiltConfig built() {
    return built;
  }

  SetBy setBy() {
    return setBy;
  }

  List<Sighting> sightings() {
    return sightings;
  }

  Set<String> declaredSlots() {
    return declared.keySet();
  }

  /** The live keymaps that go on from these keys, where no entry is declared. */
  List<LiveKeymap> undeclaredAfter(Mode mode, Keys keys) {
    if (undeclared == null) {
      undeclared = new TreeMap<>();
      for (LiveKeymap keymap : live.keymaps()) {
        String slot = live.slot(keymap.mode(), keymap.keys());
        if (!declared.containsKey(slot)) {
          undeclared.computeIfAbsent(slot, unused -> new ArrayList<>()).add(keymap);
        }
      }
    }
    String slot = live.slot(mode, keys);
    List<LiveKeymap> longer = new ArrayList<>();
    undeclared
        .subMap(slot, false, slot + Character.MAX_VALUE, false)
        .values()
        .forEach(longer::addAll);
    longer.removeIf(other -> other.mode() != mode || other.keys().size() <= keys.size());
    return longer;
  }

  Likeness likeness(Keymap entry, LiveKeymap found) {
    return Likeness.of(entry, found, leaders.of(entry), live);
  }

  /** The other entries on the same keys that may be this live keymap, the likeliest first. */
  @SuppressWarnings("ReferenceEquality") // Two equal entries are still two.
  List<Keymap> rivalsBehind(Keymap entry, LiveKeymap found) {
    return declared.getOrDefault(live.slot(found.mode(), found.keys()), List.of()).stream()
        .filter(other -> other != entry && !other.docOnly())
        .filter(other -> likeness(other, found) != Likeness.DIFFERENT || isWrapped(other, found))
        .sorted(Comparator.comparing(other -> !other.desc().equals(found.desc())))
        .toList();
  }

  /** Adds the live keymap to a finding, and who set it. */
  Finding.Builder blame(Finding.Builder finding, Keymap entry, LiveKeymap found) {
    SetBy.Culprit culprit =
        rivalOf(entry, found)
            .map(rival -> SetBy.Culprit.at(rival.origin()))
            .orElseGet(() -> setBy.of(found));
    return finding.live(found, culprit.name(), culprit.origin());
  }

  /** The other entry that this live keymap evidently is. */
  Optional<Keymap> rivalOf(Keymap entry, LiveKeymap found) {
    return rivalsBehind(entry, found).stream()
        .filter(
            rival ->
                rival.desc().equals(found.desc())
                    || isWrapped(rival, found)
                    || (likeness(rival, found) == Likeness.SAME
                        && likeness(entry, found) == Likeness.DIFFERENT))
        .findFirst();
  }

  private boolean isWrapped(Keymap entry, LiveKeymap found) {
    return Wrappers.fallsBackOn(entry, found, leaders.of(entry), live);
  }

  private Sighting sight(Keymap keymap, Mode mode, Occasion occasion) {
    Keys keys = leaders.of(keymap).expand(keymap.keys());
    if (occasion.buffers().isEmpty()) {
      return judge(keymap, mode, keys, null, occasion);
    }
    Comparator<Sighting> byHealth =
        Comparator.comparingInt(
            seen ->
                switch (seen.state()) {
                  case PRESENT -> seen.hasOtherDescription() ? 1 : 0;
                  case WRAPPED, YIELDED -> 2;
                  case IN_DOUBT -> occasion.inEach() ? 3 : 6;
                  case REPLACED -> 4;
                  case ABSENT -> 5;
                });
    return occasion.buffers().stream()
        .map(buffer -> judge(keymap, mode, keys, buffer, occasion))
        .min(occasion.inEach() ? byHealth.reversed() : byHealth)
        .orElseThrow();
  }

  private Optional<LiveKeymap> find(Route route, Mode mode, Keys keys, ExaminedBuffer buffer) {
    Optional<LiveKeymap> local = buffer.local().get(mode, keys);
    // A file that runs for a buffer sets global maps unless told otherwise.
    boolean setByFile =
        route.event().startsWith(Route.LOADING) || route.event().startsWith(Route.FILE_TYPE);
    if (route.scope() == Route.Scope.BUFFER && !setByFile) {
      return local;
    }
    Optional<LiveKeymap> global =
        buffer.arrived().get(mode, keys).or(() -> live.global(mode, keys));
    return route.scope() == Route.Scope.GLOBAL ? global.or(() -> local) : local.or(() -> global);
  }

  /** A plugin's timer may map a key before one probe ends, and after the next. */
  private Optional<LiveKeymap> findGlobal(Keymap keymap, Mode mode, Keys keys) {
    Optional<LiveKeymap> late =
        keymap.owner() == Maker.Owner.LIVE && !live.buffers().isEmpty()
            ? live.buffers().get(0).arrived().get(mode, keys)
            : Optional.empty();
    return late.or(() -> live.global(mode, keys));
  }

  private Sighting judge(
      Keymap keymap, Mode mode, Keys keys, @Nullable ExaminedBuffer buffer, Occasion occasion) {
    LiveKeymap found =
        (buffer == null ? findGlobal(keymap, mode, keys) : find(keymap.route(), mode, keys, buffer))
            .orElse(null);
    Likeness likeness = found == null ? Likeness.DIFFERENT : likeness(keymap, found);
    String doubt = doubt(keymap, found, buffer, occasion);
    Sighting.State state = found == null ? Sighting.State.ABSENT : Sighting.State.REPLACED;
    boolean describedAlike =
        found != null && (!keymap.knows(Field.DESC) || keymap.desc().equals(found.desc()));
    Keymap rival =
        found == null || (likeness != Likeness.DIFFERENT && describedAlike)
            ? null
            : rivalOf(keymap, found).orElse(null);
    if (keymap.isPreset() && isClaimed(keymap, mode, keys, found)) {
      state = Sighting.State.YIELDED;
    } else if (found != null && isWrapped(keymap, found)) {
      state = Sighting.State.WRAPPED;
    } else if (rival != null && rival.guard().conditional()) {
      state = Sighting.State.IN_DOUBT;
      doubt =
          "the conditional entry at "
              + rival.origin().location().fileAndLine()
              + " has replaced it";
    } else if (rival != null && yields(keymap.route(), rival.route())) {
      state = Sighting.State.YIELDED;
    } else if (found != null
        && likeness != Likeness.DIFFERENT
        // Under a doubt, only the description tells whose function it is.
        && (doubt.isEmpty() || !found.isFunction() || describedAlike)) {
      state = Sighting.State.PRESENT;
    } else if (!doubt.isEmpty()) {
      state = Sighting.State.IN_DOUBT;
    }
    boolean inBuffer = !keymap.route().event().startsWith(Route.LOADING);
    return new Sighting(
        keymap, mode, keys, state, likeness, found, inBuffer ? buffer : null, doubt);
  }

  /** Whether another entry has a default's key, and so answers for what Neovim has there. */
  @SuppressWarnings("ReferenceEquality") // Two equal entries are still two.
  private boolean isClaimed(Keymap preset, Mode mode, Keys keys, @Nullable LiveKeymap found) {
    for (Keymap other : declared.getOrDefault(live.slot(mode, keys), List.of())) {
      boolean replacesIt =
          !other.isPreset() && other.route().event().equals(preset.route().event());
      if (other != preset && !other.docOnly() && (found != null || replacesIt)) {
        return true;
      }
    }
    return false;
  }

  /** Two entries that meet in a buffer only because both their events fired there are no rivals. */
  private static boolean yields(Route route, Route other) {
    return !route.event().isEmpty()
        && route.scope() != Route.Scope.GLOBAL
        && !other.event().isEmpty()
        && !route.event().equals(other.event());
  }

  /** Why the entry need not be there; empty if it must. */
  private String doubt(
      Keymap keymap,
      @Nullable LiveKeymap found,
      @Nullable ExaminedBuffer buffer,
      Occasion occasion) {
    if (keymap.guard().conditional()) {
      return "its guard could not be decided: " + Wording.excerpt(keymap.guard().describe());
    }
    if (!keymap.knows(Field.MODE)) {
      return "its mode and its action are the framework's";
    }
    Route route = keymap.route();
    if (route.option().equals(Inventory.PROBED) && !live.editor().probed()) {
      return "it was exported from a Neovim that was probed, and this one is not";
    }
    if (route.scope() == Route.Scope.LAZY && !keymap.knows(Field.ACTION)) {
      return "it only loads a plugin, which may then map it";
    }
    if (buffer != null && route.event().isEmpty()) {
      boolean isHere =
          found != null && !found.isDefault() && buffer.kind() == ExaminedBuffer.Kind.ORDINARY;
      return isHere ? "" : occasion.doubt();
    }
    if (buffer == null || !occasion.doubt().isEmpty() || route.event().startsWith(Route.LOADING)) {
      return occasion.doubt();
    }
    if (buffer.kind() == ExaminedBuffer.Kind.SPECIAL
        && !occasion.inEach()
        && !route.event().equals("TermOpen")) {
      return route.event() + " fired in a start screen, or another buffer with keys of its own";
    }
    RaisedError error = buffer.error();
    // A plugin that cannot cope with the made-up server keeps the later handlers from running.
    return route.event().equals(Route.LSP_ATTACH)
            && error != null
            && error.aborted()
            && !built.raised(error)
        ? "probing " + route.event() + " raised an error: " + Wording.excerpt(error.message())
        : "";
  }
}
