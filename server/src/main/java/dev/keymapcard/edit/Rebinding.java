package dev.keymapcard.edit;

import dev.keymapcard.check.FreeKeys;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.nix.syntax.NixText;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the edits that make a {@link KeyMove}, all of it, or says why there are none. */
public final class Rebinding {
  private static final int MAX_TRIALS = 24;
  private static final String NVF_GROUPS = "vim.binds.whichKey.register.";

  private final Workbench bench;
  private final KeyPlaces places;
  private final KeyMove move;
  private final Leaders leaders;
  private final List<KeyText.Press> presses;
  private final Keys to;
  private final Map<List<Edit>, Optional<Effect>> trials = new HashMap<>();

  /** For each switch, which of the ways to set an option beside it has worked. */
  private final Map<Span, Integer> wayAtSwitch = new HashMap<>();

  /** {@code notation} is the new key or prefix. */
  public Rebinding(Workbench bench, KeyPlaces places, KeyMove move, String notation) {
    this.bench = bench;
    this.places = places;
    this.move = move;
    this.leaders = bench.declarations().leaders();
    this.presses = KeyText.pressesOf(notation, "", leaders);
    this.to = leaders.expand(KeyNotation.parse(notation));
  }

  /** The verified edits; a {@link Failure} gives the reason if there are none. */
  public List<Edit> edits() {
    Map<String, Edit> edits = new LinkedHashMap<>();
    Stream.concat(
            move.keymaps().stream().flatMap(keymap -> editsOf(keymap).stream()),
            move.groups().keySet().stream()
                .sorted(Comparator.comparing(Keys::toString))
                .flatMap(group -> editsOfGroup(group).stream()))
        .distinct()
        .forEach(
            edit ->
                edits.merge(
                    edit.span().source().path() + ":" + edit.span().start(),
                    edit,
                    Rebinding::joined));
    List<Edit> all = List.copyOf(edits.values());
    Effect effect =
        trial(all)
            .orElseThrow(
                () ->
                    new Failure(
                        "the edit would break the config, or touch a file outside the repository"));
    Optional<String> flaw = move.flawIn(effect, to);
    if (flaw.isPresent()) {
      throw new Failure(flaw.get());
    }
    return all;
  }

  /** Insertions at one place become one, since editors differ in how they order them. */
  private static Edit joined(Edit first, Edit second) {
    return first.span().text().isEmpty() && second.span().text().isEmpty()
        ? new Edit(first.span(), first.text() + second.text())
        : first;
  }

  private List<Edit> editsOf(Keymap keymap) {
    Keys keys = places.keysOf(keymap);
    Span entry = keymap.origin().entry();
    String name = FreeKeys.describe(keymap);
    if (entry == null || entry.source().path().isEmpty()) {
      throw new Failure(name + " is not written in a file of this config");
    }
    if (keymap.docOnly()
        && move.keymaps().stream()
            .noneMatch(other -> !other.docOnly() && places.keysOf(other).equals(keys))) {
      throw new Failure(name + " only documents a key that something else maps");
    }
    List<List<Edit>> ways = new ArrayList<>();
    List<KeyText> own = places.inEntry(keymap);
    for (KeyText text : own) {
      text.moved(text.placeIn(keys), move.from(), presses)
          .ifPresent(edit -> ways.add(List.of(quoted(edit, text, keymap))));
    }
    if (!ways.isEmpty() && keymap.origin().ownLiteral(Field.KEY).isPresent()) {
      return ways.get(0);
    }
    if (!keymap.route().maker().keyOption().isEmpty()) {
      return editsOfOption(keymap, entry);
    }
    if (keymap.isPreset()) {
      throw new Failure("no option moves " + name);
    }
    ways.addAll(waysOutside(keymap, entry));
    Keys wanted = move.destination(keys, to);
    return ways.stream()
        .limit(MAX_TRIALS)
        .filter(way -> brings(way, wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new Failure(
                    !own.isEmpty() && own.get(0).placeIn(keys) > 0
                        ? name
                            + " gets "
                            + keys.first(own.get(0).placeIn(keys))
                            + " from a helper, so its new key must start with that"
                        : "the key of " + name + " is computed or shared, or not yours to edit"));
  }

  /** A name in Nix needs quotes once it is more than a word. */
  private static Edit quoted(Edit edit, KeyText text, Keymap keymap) {
    Span span = edit.span();
    boolean bare =
        !keymap.inScript()
            && text.quote().isEmpty()
            && !span.source().content().startsWith("[[", span.start() - 2);
    return bare && !edit.text().matches("[A-Za-z_]\\w*")
        ? new Edit(span, NixText.string(edit.text()))
        : edit;
  }

  /** A key or its prefix may stand in a variable, a helper or a list that a loop goes through. */
  private List<List<Edit>> waysOutside(Keymap keymap, Span entry) {
    Keys keys = places.keysOf(keymap);
    Span literal = keymap.origin().literals().getOrDefault(Field.KEY, entry);
    // Whatever else uses a shared key would change unseen; a prefix is there to be shared.
    if (keys.equals(move.from()) && bench.isShared(literal)) {
      return List.of();
    }
    return Stream.of(literal.source(), entry.source())
        .distinct()
        .filter(file -> file.path().isPresent())
        .flatMap(file -> places.in(file).stream())
        .filter(text -> text.placeIn(keys) >= 0 && text.placeIn(keys) < move.from().size())
        .sorted(
            Comparator.comparing((KeyText text) -> !literal.contains(text.span()))
                .thenComparingInt(text -> Math.abs(text.span().start() - entry.start())))
        .flatMap(text -> text.moved(text.placeIn(keys), move.from(), presses).stream())
        .map(List::of)
        .toList();
  }

  private List<Edit> editsOfOption(Keymap keymap, Span entry) {
    String option = keymap.route().maker().keyOption();
    Keys keys = places.keysOf(keymap);
    OptionEdits edits = new OptionEdits(bench, option, NixText.string(spelled(keys, entry)));
    List<List<Edit>> ways = keymap.isPreset() ? edits.beside(entry) : edits.replace(entry);
    int known = wayAtSwitch.getOrDefault(entry, ways.size());
    if (known < ways.size()) {
      return ways.get(known);
    }
    for (int i = 0; i < ways.size(); i++) {
      if (brings(ways.get(i), move.destination(keys, to))) {
        wayAtSwitch.put(entry, i);
        return ways.get(i);
      }
    }
    throw new Failure("found no place to set " + option + " for " + FreeKeys.describe(keymap));
  }

  /** The destination of some keys, spelled for the file of a place. */
  private String spelled(Keys keys, Span place) {
    KeyText file = new KeyText(place, "", List.of());
    return presses.stream().map(file::spell).collect(Collectors.joining())
        + keys.from(move.from().size());
  }

  /** Every string that proves to name the group is rewritten: it may be declared for each mode. */
  private List<Edit> editsOfGroup(Keys group) {
    Keys wanted = move.destination(group, to);
    Predicate<List<Edit>> namesIt =
        way ->
            trial(way)
                .map(effect -> effect.after().groupNames())
                .filter(after -> after.containsKey(wanted))
                .filter(after -> !after.equals(bench.declarations().groupNames()))
                .isPresent();
    List<Edit> written =
        places.spelling(group).stream()
            .flatMap(text -> text.moved(0, move.from(), presses).stream())
            .limit(MAX_TRIALS)
            .filter(edit -> namesIt.test(List.of(edit)))
            .toList();
    // A group that moves with a shared prefix needs no edit; the last check finds one left behind.
    return !written.isEmpty()
        ? written
        : waysOfPresetGroup(group).stream().filter(namesIt).findFirst().orElse(List.of());
  }

  /** A group of nvf's is switched off, and declared again beside some module's switch. */
  private List<List<Edit>> waysOfPresetGroup(Keys group) {
    Span entry =
        Stream.concat(move.keymaps().stream(), bench.declarations().keymaps().stream())
            .sorted(Comparator.comparing(keymap -> !keymap.isPreset()))
            .flatMap(keymap -> Stream.ofNullable(keymap.origin().entry()))
            .findFirst()
            .orElse(null);
    if (entry == null) {
      return List.of();
    }
    // The old name is matched as text, and nvf writes its leaders in lower case.
    String old =
        group.startsWith(leaders.leader())
            ? "<leader>" + group.from(leaders.leader().size())
            : group.toString();
    String name = NixText.string("+" + move.groups().get(group));
    List<List<Edit>> off = new OptionEdits(bench, NVF_GROUPS + old, "null").beside(entry);
    List<List<Edit>> on =
        new OptionEdits(bench, NVF_GROUPS + spelled(group, entry), name).beside(entry);
    return IntStream.range(0, Math.min(off.size(), on.size()))
        .mapToObj(i -> Stream.concat(off.get(i).stream(), on.get(i).stream()).toList())
        .toList();
  }

  private boolean brings(List<Edit> way, Keys wanted) {
    return trial(way).stream()
        .flatMap(effect -> effect.added().stream())
        .anyMatch(now -> places.keysOf(now).equals(wanted));
  }

  /** What some edits do, if the workbench finds them harmless. */
  private Optional<Effect> trial(List<Edit> edits) {
    return trials.computeIfAbsent(
        edits,
        unused -> {
          List<Effect> seen = new ArrayList<>();
          bench.offer("", null, List.of(edits), effect -> !seen.add(effect));
          return seen.stream().findFirst();
        });
  }
}
