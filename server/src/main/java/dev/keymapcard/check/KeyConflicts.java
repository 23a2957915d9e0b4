package dev.keymapcard.check;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The mistakes that take two entries: one key twice, one the start of another, two that a terminal
 * confuses.
 */
final class KeyConflicts {
  private static final int MAX_RIVALS = 50;

  /** Neovim maps no more than 50 bytes, and every length in use costs each longer key a look. */
  private static final int MAX_PREFIX_NOTATION = 128;

  private static final Map<String, String> TERMINAL_ALIASES =
      Map.of("<C-i>", "<Tab>", "<C-m>", "<CR>", "<C-[>", "<Esc>");

  private record Entry(Keymap keymap, Keys keys, int order) {}

  /** For each mode, the entries by their keys. */
  private final Map<Mode, Map<String, List<Entry>>> tables = new EnumMap<>(Mode.class);

  /** For each mode and mapped key, the first few entries whose keys go on from it. */
  private final Map<Mode, Map<String, List<Entry>>> continuations = new EnumMap<>(Mode.class);

  private final List<Entry> entries = new ArrayList<>();

  KeyConflicts(Declarations declarations) {
    for (Keymap keymap : declarations.keymaps()) {
      // A lazy key with no action only loads a plugin; mapping that key elsewhere is its purpose.
      boolean onlyLoads =
          keymap.route().scope() == Route.Scope.LAZY
              && !keymap.knows(Field.ACTION)
              && keymap.action().text().isEmpty();
      if (!keymap.docOnly() && keymap.knows(Field.MODE) && !onlyLoads) {
        Entry entry =
            new Entry(keymap, declarations.leaders().expand(keymap.keys()), entries.size());
        entries.add(entry);
        for (Mode mode : keymap.modes()) {
          tables
              .computeIfAbsent(mode, unused -> new HashMap<>())
              .computeIfAbsent(entry.keys().toString(), unused -> new ArrayList<>(1))
              .add(entry);
        }
      }
    }
    findContinuations();
  }

  private void findContinuations() {
    BitSet lengths = new BitSet();
    entries.forEach(entry -> lengths.set(entry.keys().toString().length()));
    for (Entry entry : entries) {
      String keys = entry.keys().toString();
      for (int end = lengths.nextSetBit(1);
          end > 0 && end < Math.min(keys.length(), MAX_PREFIX_NOTATION);
          end = lengths.nextSetBit(end + 1)) {
        noteContinuation(keys.substring(0, end), entry);
      }
    }
  }

  private void noteContinuation(String prefix, Entry entry) {
    for (Mode mode : entry.keymap().modes()) {
      if (table(mode).containsKey(prefix)) {
        List<Entry> known =
            continuations
                .computeIfAbsent(mode, unused -> new HashMap<>())
                .computeIfAbsent(prefix, unused -> new ArrayList<>());
        if (known.size() < MAX_RIVALS) {
          known.add(entry);
        }
      }
    }
  }

  void addTo(List<Finding> findings) {
    for (Entry entry : entries) {
      Keymap keymap = entry.keymap();
      Map<Mode, Entry> twins = new EnumMap<>(Mode.class);
      Map<Mode, Entry> longer = new EnumMap<>(Mode.class);
      for (Mode mode : keymap.modes()) {
        findTwin(entry, mode).ifPresent(twin -> twins.put(mode, twin));
        findLonger(entry, mode).ifPresent(other -> longer.put(mode, other));
      }
      if (!twins.isEmpty()) {
        Origin other = twins.values().iterator().next().keymap().origin();
        findings.add(
            Finding.of(
                    Code.DUPLICATE,
                    keymap.key() + " is declared twice, and only one of the two can be mapped")
                .about(keymap, Field.KEY)
                .modes(twins.keySet())
                .detail("here", keymap.origin().location().fileAndLine())
                .related("also at", other)
                .help("remove one, or give it another key")
                .build());
      }
      if (!longer.isEmpty()) {
        Keymap other = longer.values().iterator().next().keymap();
        findings.add(
            Finding.of(
                    Code.PREFIX_DELAY,
                    keymap.key()
                        + " waits for 'timeoutlen', because "
                        + other.key()
                        + " starts with it")
                .about(keymap, Field.KEY)
                .modes(longer.keySet())
                .related("longer", other.origin())
                .build());
      }
      alias(entry).ifPresent(findings::add);
    }
  }

  private Map<String, List<Entry>> table(Mode mode) {
    return requireNonNull(tables.get(mode));
  }

  private Optional<Entry> findTwin(Entry entry, Mode mode) {
    List<Entry> rivals = table(mode).getOrDefault(entry.keys().toString(), List.of());
    for (int i = 0;
        i < Math.min(MAX_RIVALS, rivals.size()) && rivals.get(i).order() < entry.order();
        i++) {
      Keymap rival = rivals.get(i).keymap();
      if (place(rival).equals(place(entry.keymap()))
          && rival.guard().goesWith(entry.keymap().guard())) {
        return Optional.of(rivals.get(i));
      }
    }
    return Optional.empty();
  }

  /** Where a keymap lives: "" for the global table, else the buffers that it is set in. */
  private static String place(Keymap keymap) {
    Route route = keymap.route();
    return route.scope() == Route.Scope.BUFFER || !route.event().isEmpty()
        ? "buffer " + route.event()
        : "";
  }

  private Optional<Entry> findLonger(Entry entry, Mode mode) {
    Keymap keymap = entry.keymap();
    List<Entry> longer = continuations.getOrDefault(mode, Map.of()).get(entry.keys().toString());
    // Waiting costs nothing when the key does nothing, as a leader mapped to <Nop> does.
    if (longer == null
        || mode.isAbbreviation()
        || (keymap.knows(Field.ACTION)
            && KeyNotation.parseAction(keymap.action().text()).isEmpty())) {
      return Optional.empty();
    }
    return longer.stream()
        .filter(other -> delays(other, entry))
        .min(Comparator.comparing(other -> other.keys().toString()));
  }

  private static boolean delays(Entry longer, Entry shorter) {
    Keymap other = longer.keymap();
    Keymap keymap = shorter.keymap();
    boolean together =
        (!other.guard().conditional()
                || !keymap.guard().conditional()
                || other.guard().goesWith(keymap.guard()))
            && (place(other).isEmpty()
                || place(keymap).isEmpty()
                || place(other).equals(place(keymap)));
    // nowait holds against a global map from a buffer, and otherwise only against an earlier one.
    boolean nowaitHolds =
        keymap.flags().nowait()
            && (place(other).equals(place(keymap))
                ? longer.order() < shorter.order()
                : place(other).isEmpty());
    return together && !nowaitHolds;
  }

  private Optional<Finding> alias(Entry entry) {
    Keymap keymap = entry.keymap();
    String first = entry.keys().get(0).toString();
    String plain = TERMINAL_ALIASES.get(first);
    if (plain != null && !KeyNotation.parseAction(keymap.action().text()).equals(entry.keys())) {
      Finding.Builder finding =
          Finding.of(
                  Code.TERMINAL_ALIAS,
                  "many terminals send "
                      + first
                      + " as "
                      + plain
                      + ", so one of the two takes the other")
              .about(keymap, Field.KEY);
      keymap.modes().stream()
          .flatMap(
              mode -> table(mode).getOrDefault(plain + entry.keys().from(1), List.of()).stream())
          .findFirst()
          .ifPresent(other -> finding.related(plain + " at", other.keymap().origin()));
      return Optional.of(finding.build());
    }
    // Taking <C-m> or <C-[> with Enter or Esc loses nothing; taking <C-i> loses the jump forward.
    if (first.equals("<Tab>")
        && entry.keys().size() == 1
        && keymap.modes().contains(Mode.NORMAL)
        && !table(Mode.NORMAL).containsKey("<C-i>")) {
      return Optional.of(
          Finding.of(Code.TERMINAL_ALIAS, keymap.key() + " also takes <C-i>, which jumps forward")
              .about(keymap, Field.KEY)
              .modes(EnumSet.of(Mode.NORMAL))
              .help("map <C-i> to itself, if your terminal tells the two apart")
              .build());
    }
    return Optional.empty();
  }
}
