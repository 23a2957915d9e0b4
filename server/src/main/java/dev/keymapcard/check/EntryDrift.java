package dev.keymapcard.check;

import dev.keymapcard.keymap.Action;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.text.Wording;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Checks one entry against a Neovim, a mode at a time. */
final class EntryDrift {
  private final Keymap keymap;
  private final Leaders leaders;
  private final Keys keys;
  private final Snapshot live;
  private final Map<String, List<Keymap>> declared;
  private final Map<Code, Finding> findings = new EnumMap<>(Code.class);

  /** {@code declared} holds all the entries, by the slot in which Neovim maps them. */
  EntryDrift(Keymap keymap, Leaders leaders, Snapshot live, Map<String, List<Keymap>> declared) {
    this.keymap = keymap;
    this.leaders = leaders;
    this.keys = leaders.expand(keymap.keys());
    this.live = live;
    this.declared = declared;
  }

  /** At most one finding for each code, with all the modes that it holds in. */
  Collection<Finding> findings() {
    for (Mode mode : keymap.modes()) {
      check(mode);
    }
    return findings.values();
  }

  private void check(Mode mode) {
    Optional<LiveKeymap> found = find(mode);
    Likeness likeness = found.isEmpty() ? Likeness.DIFFERENT : likeness(keymap, found.get());
    Optional<String> doubt = doubt(found);
    // Two Lua functions look alike, so under a doubt only the description can tell whose it is.
    boolean isOurs =
        likeness != Likeness.DIFFERENT
            && (doubt.isEmpty()
                || !found.orElseThrow().isFunction()
                || sameDescription(found.get()));
    if (!isOurs && (doubt.isPresent() || found.isPresent())) {
      Optional<String> excuse = doubt.or(() -> replacedByConditional(mode, found.orElseThrow()));
      if (excuse.isPresent()) {
        unchecked(mode, excuse.get());
        return;
      }
    }
    if (found.isEmpty()) {
      missing(mode);
    } else if (likeness == Likeness.DIFFERENT) {
      changedAction(mode, found.get());
    } else {
      compareDetails(mode, found.get(), likeness);
      checkShadow(mode, found.get());
    }
  }

  private Optional<LiveKeymap> find(Mode mode) {
    // nixvim's extra files set global maps unless told otherwise, whenever they are loaded.
    if (keymap.route().scope() == Route.Scope.BUFFER
        && !keymap.route().option().startsWith("files.")) {
      return live.local(mode, keys);
    }
    return keymap.route().event().isEmpty() ? live.global(mode, keys) : live.effective(mode, keys);
  }

  private Likeness likeness(Keymap entry, LiveKeymap found) {
    return Likeness.of(entry, found, leaders, live.dialect());
  }

  /** Why the entry need not be there. */
  private Optional<String> doubt(Optional<LiveKeymap> found) {
    Route route = keymap.route();
    if (keymap.guard().conditional()) {
      return Optional.of(
          "its guard could not be decided: " + Wording.excerpt(keymap.guard().describe()));
    }
    if (!keymap.knows(Field.MODE)) {
      return Optional.of("its mode and its action are the framework's");
    }
    if (route.scope() == Route.Scope.LAZY && !keymap.knows(Field.ACTION)) {
      return Optional.of("it only loads a plugin, which may then map it");
    }
    if (route.event().isEmpty()) {
      boolean notInThisBuffer =
          route.scope() == Route.Scope.BUFFER && (found.isEmpty() || found.get().isDefault());
      return notInThisBuffer
          ? Optional.of("it is local to a buffer that was not examined")
          : Optional.empty();
    }
    return hasFired(route.event())
        ? Optional.empty()
        : Optional.of(
            route.scope() == Route.Scope.GLOBAL
                ? "it waits for " + route.event()
                : route.event() + " has not fired in the buffer examined");
  }

  private boolean hasFired(String event) {
    Snapshot.Buffer buffer = live.buffer();
    if (event.startsWith(Route.FILE_TYPE)) {
      return List.of(event.substring(Route.FILE_TYPE.length()).split(",", -1))
          .contains(buffer.fileType());
    }
    return switch (event) {
      case Route.LSP_ATTACH -> buffer.lspAttached();
      case "BufEnter", "BufWinEnter" -> true;
      case "FileType" -> !buffer.fileType().isEmpty();
      default -> false;
    };
  }

  /** An entry whose guard is undecided may rightly have taken the key. */
  private Optional<String> replacedByConditional(Mode mode, LiveKeymap found) {
    return rivals(mode)
        .filter(
            rival ->
                rival.guard().conditional()
                    && likeness(rival, found) != Likeness.DIFFERENT
                    && rival.desc().equals(found.desc()))
        .findFirst()
        .map(
            rival ->
                "the conditional entry at "
                    + rival.origin().location().fileAndLine()
                    + " has replaced it");
  }

  @SuppressWarnings("ReferenceEquality") // Two equal entries are still two.
  private Stream<Keymap> rivals(Mode mode) {
    return declared.getOrDefault(live.slot(mode, keys), List.of()).stream()
        .filter(other -> other != keymap && !other.docOnly());
  }

  private void missing(Mode mode) {
    String help =
        live.local(mode, keys).isPresent()
            ? "it is mapped only in the buffer examined; map it globally, or declare it buffer-local"
            : "rebuild Neovim from this config, or remove the entry";
    report(
        mode,
        Field.KEY,
        Finding.of(Code.MISSING, keymap.key() + " is declared, but Neovim does not map it")
            .help(help));
  }

  private void changedAction(Mode mode, LiveKeymap found) {
    Action action = keymap.action();
    String expected =
        action.text().isEmpty()
            ? "<Nop>"
            : (action.lua() ? "Lua " : "") + Wording.excerpt(action.text());
    String help =
        rivals(mode)
            .filter(rival -> likeness(rival, found) != Likeness.DIFFERENT)
            .findFirst()
            .map(
                rival ->
                    "the entry at "
                        + rival.origin().location().fileAndLine()
                        + " takes the same key; keep one of the two")
            .orElse(
                found.isDefault()
                    ? "this is Neovim's default; rebuild Neovim from this config"
                    : "remove the mapping that overrides it, or declare the live action");
    report(
        mode,
        Field.ACTION,
        Finding.of(Code.CHANGED_ACTION, keymap.key() + " does something else in Neovim")
            .detail("declared", expected)
            .detail("live", found.describeAction())
            .live(found)
            .help(help));
  }

  private boolean sameDescription(LiveKeymap found) {
    return !keymap.knows(Field.DESC) || keymap.desc().equals(found.desc());
  }

  private void compareDetails(Mode mode, LiveKeymap found, Likeness likeness) {
    if (likeness == Likeness.INCOMPARABLE) {
      unchecked(mode, "it is mapped, but its declared action is unknown");
    }
    // A plugin that maps its own lazy key also describes it and sets its options.
    if (keymap.route().scope() == Route.Scope.LAZY && likeness == Likeness.INCOMPARABLE) {
      return;
    }

    if (!sameDescription(found)) {
      Optional<String> excuse = replacedByConditional(mode, found);
      if (excuse.isPresent()) {
        unchecked(mode, excuse.get());
        return;
      }
      report(
          mode,
          Field.DESC,
          Finding.of(Code.CHANGED_DESCRIPTION, keymap.key() + " has another description in Neovim")
              .detail("declared", Wording.quote(keymap.desc()))
              .detail("live", Wording.quote(found.desc()))
              .live(found)
              .help(
                  found.isFunction()
                      ? "Lua functions cannot be compared, so check that nothing overrides it"
                      : "rebuild Neovim, or declare the live description"));
    }
    if (likeness != Likeness.STUB) {
      compareFlags(mode, found);
    }
  }

  private void compareFlags(Mode mode, LiveKeymap found) {
    StringJoiner expected = new StringJoiner(", ");
    StringJoiner actual = new StringJoiner(", ");
    for (Field flag : Flags.FIELDS) {
      if (keymap.knows(flag) && keymap.flags().get(flag) != found.flags().get(flag)) {
        expected.add(flag.label() + " = " + keymap.flags().get(flag));
        actual.add(flag.label() + " = " + found.flags().get(flag));
      }
    }
    if (expected.length() > 0) {
      report(
          mode,
          Field.KEY,
          Finding.of(Code.CHANGED_OPTIONS, keymap.key() + " has other options in Neovim")
              .detail("declared", expected.toString())
              .detail("live", actual.toString())
              .live(found)
              .help("rebuild Neovim, or declare the live options"));
    }
  }

  private void checkShadow(Mode mode, LiveKeymap found) {
    LiveKeymap local = live.local(mode, keys).orElse(null);
    if (local == null || found.bufferLocal()) {
      return;
    }
    boolean doesTheSame =
        likeness(keymap, local) == Likeness.SAME
            && (!local.isFunction() || (!local.desc().isEmpty() && sameDescription(local)));
    boolean onTheCardToo =
        rivals(mode)
            .anyMatch(
                rival ->
                    (rival.route().scope() == Route.Scope.BUFFER
                            || !rival.route().event().isEmpty())
                        && likeness(rival, local) != Likeness.DIFFERENT);
    if (!doesTheSame && !onTheCardToo) {
      String buffer = live.buffer().name().isEmpty() ? "the current buffer" : live.buffer().name();
      report(
          mode,
          Field.KEY,
          Finding.of(
                  Code.SHADOWED, keymap.key() + " is hidden by a buffer-local keymap in " + buffer)
              .detail("live", local.describeAction())
              .live(local)
              .help("move one of the two to another key, or accept the finding"));
    }
  }

  private void unchecked(Mode mode, String reason) {
    report(
        mode, Field.KEY, Finding.of(Code.UNCHECKED, keymap.key() + " was not checked: " + reason));
  }

  private void report(Mode mode, Field field, Finding.Builder builder) {
    Finding finding = builder.about(keymap, field).modes(EnumSet.of(mode)).build();
    Finding earlier = findings.putIfAbsent(finding.code(), finding);
    if (earlier != null) {
      earlier.modes().add(mode);
    }
  }
}
