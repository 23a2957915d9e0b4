package dev.keymapcard.check.drift;

import dev.keymapcard.keymap.Action;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.DeclaredMode;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.BuiltIns;
import dev.keymapcard.nvim.ExaminedBuffer;
import dev.keymapcard.nvim.LiveEntry;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.Portable;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.text.Location;
import dev.keymapcard.text.SourceText;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * All the keys of a Neovim but its own defaults, in a form that it can be compared with again.
 *
 * @param declared the entries that it has, or that wait for an event which has not come
 * @param others its other keymaps, each with the live keymap that it stands for
 * @param lost the keys of the user's entries that it does not have as declared
 */
public record Inventory(
    List<Keymap> declared, List<Map.Entry<LiveKeymap, Keymap>> others, Set<String> lost) {
  /** The option of a keymap that may be there only after probing. */
  static final String PROBED = "live, probed";

  public static Inventory of(Declarations declarations, List<SourceText> sources, Snapshot live) {
    Comparison comparison = new Comparison(declarations, sources, live, () -> BuiltIns.NONE);
    IdentityHashMap<Keymap, List<Sighting>> kept = new IdentityHashMap<>();
    Set<String> explained = new HashSet<>();
    Set<String> lost = new LinkedHashSet<>();
    for (Sighting seen : comparison.sightings()) {
      boolean isThere =
          seen.state() == Sighting.State.PRESENT || seen.state() == Sighting.State.WRAPPED;
      if (isThere) {
        explained.add(identity(seen.live()));
      }
      if (isThere || waits(seen)) {
        kept.computeIfAbsent(seen.keymap(), unused -> new ArrayList<>()).add(seen);
      } else if (seen.isWrong() && !seen.keymap().isPreset()) {
        lost.add(seen.keymap().key());
      }
    }
    List<Keymap> declared = new ArrayList<>();
    for (Keymap keymap : declarations.keymaps()) {
      List<Sighting> sightings = kept.get(keymap);
      if (keymap.docOnly() || sightings != null) {
        declared.add(sightings == null ? keymap : asSeen(keymap, sightings));
      }
    }
    List<Map.Entry<LiveKeymap, Keymap>> others = new ArrayList<>();
    for (LiveEntry entry :
        LiveEntry.matching(
            live, keymap -> !keymap.isDefault() && explained.add(identity(keymap)))) {
      others.add(Map.entry(entry.keymap(), undeclared(entry, comparison)));
    }
    return new Inventory(declared, others, lost);
  }

  /** Leads a live keymap back to the line of the source that chose its key. */
  public static Function<LiveKeymap, Optional<Origin>> places(
      Declarations declarations, List<SourceText> sources, Snapshot live) {
    return new SetBy(declarations, sources, live)::written;
  }

  private static boolean waits(Sighting seen) {
    Route route = seen.keymap().route();
    return (seen.state() == Sighting.State.IN_DOUBT || seen.state() == Sighting.State.YIELDED)
        && (!route.event().isEmpty() || route.scope() == Route.Scope.BUFFER);
  }

  private static String identity(LiveKeymap keymap) {
    return keymap.mode()
        + " "
        + keymap.keys()
        + "\0"
        + keymap.bufferLocal()
        + Portable.action(keymap)
        + Portable.text(keymap.desc());
  }

  /** An entry in the modes that it has, with the description and options that it has there. */
  private static Keymap asSeen(Keymap entry, List<Sighting> sightings) {
    Set<Mode> modes = EnumSet.noneOf(Mode.class);
    sightings.forEach(seen -> modes.add(seen.mode()));
    Sighting first = sightings.get(0);
    boolean detailed = first.showsDetails() && first.likeness() != Likeness.STUB;
    boolean present = sightings.stream().allMatch(seen -> seen.state() == Sighting.State.PRESENT);
    String desc = detailed && !first.live().desc().isEmpty() ? first.live().desc() : entry.desc();
    Set<Field> unknown = EnumSet.noneOf(Field.class);
    unknown.addAll(entry.unknown());
    String text = entry.action().text();
    String action =
        entry.action().lua() ? portable(text, Field.ACTION, unknown) : Portable.text(text);
    Origin origin = entry.origin();
    Location at = origin.location();
    return new Keymap(
        modes.equals(entry.modes()) ? entry.mode() : DeclaredMode.of(Mode.shortNames(modes)),
        entry.key(),
        entry.keys(),
        new Action(action, entry.action().lua()),
        portable(desc, Field.DESC, unknown),
        detailed ? first.live().flags() : entry.flags(),
        entry.listing(),
        entry.section(),
        entry.route(),
        present && first.likeness().isProved() ? Guard.NONE : entry.guard(),
        unknown,
        new Origin(
            new Location(Portable.text(at.file()), at.line(), at.column()),
            null,
            Map.of(),
            origin.accepted()));
  }

  private static String portable(String text, Field field, Set<Field> unknown) {
    String portable = Portable.text(text);
    if (!portable.equals(text)) {
      unknown.add(field);
    }
    return portable;
  }

  private static Keymap undeclared(LiveEntry entry, Comparison comparison) {
    LiveKeymap keymap = entry.keymap();
    Set<Field> unknown =
        keymap.isFunction() ? EnumSet.of(Field.ACTION) : EnumSet.noneOf(Field.class);
    if (keymap.isStub()) {
      unknown.addAll(Flags.FIELDS);
    }
    String desc = portable(keymap.desc(), Field.DESC, unknown);
    String plugin = keymap.setter().plugin();
    return new Keymap(
        DeclaredMode.of(Mode.shortNames(entry.modes())),
        entry.key(),
        KeyNotation.parse(entry.key()),
        new Action(Portable.action(keymap), keymap.isFunction()),
        desc,
        keymap.flags(),
        new Keymap.Listing(desc.isBlank(), false),
        "",
        route(keymap, comparison.live()),
        Guard.NONE,
        unknown,
        comparison
            .setBy()
            .written(keymap)
            .orElse(Origin.at(new Location(plugin.isEmpty() ? "Neovim" : plugin, 1, 1))));
  }

  private static Route route(LiveKeymap keymap, Snapshot live) {
    // What the empty file of a probe has, any buffer must have; the first buffer may be any file.
    boolean inAnyBuffer =
        keymap.bufferLocal()
            && keymap.event().isEmpty()
            && live.buffers().stream()
                .skip(1)
                .anyMatch(
                    buffer ->
                        buffer.kind() == ExaminedBuffer.Kind.ORDINARY
                            && buffer
                                .local()
                                .get(keymap.mode(), keymap.keys())
                                .filter(local -> identity(local).equals(identity(keymap)))
                                .isPresent());
    return new Route(
            live.editor().probed() ? PROBED : "live",
            keymap.bufferLocal() ? Route.Scope.BUFFER : Route.Scope.GLOBAL,
            inAnyBuffer ? "BufEnter" : keymap.event())
        .madeBy(new Maker(Maker.Owner.LIVE, false, ""));
  }
}
