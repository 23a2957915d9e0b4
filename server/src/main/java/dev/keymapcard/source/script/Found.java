package dev.keymapcard.source.script;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.DeclaredMode;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Hint;
import dev.keymapcard.keymap.IgnoreMarker;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.lua.eval.Place;
import dev.keymapcard.lua.eval.Value;
import dev.keymapcard.source.entry.Entries;
import dev.keymapcard.text.Location;
import dev.keymapcard.text.MappedText;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** What a reading has found so far. */
final class Found {
  private final Map<List<Object>, Keymap> keymaps = new LinkedHashMap<>();
  private final Map<Location, Problem> problems = new LinkedHashMap<>();
  private final Set<Hint.Given> hints = new LinkedHashSet<>();
  private final Map<String, String> groups = new LinkedHashMap<>();
  private final Map<String, Declarations.LeaderSetting> leaders = new LinkedHashMap<>();

  /** Code that runs twice, such as one on_attach of two servers, declares its keymaps once. */
  void add(Keymap keymap) {
    List<Object> identity =
        List.of(
            keymap.origin().location().toString(),
            keymap.key(),
            keymap.mode().names(),
            keymap.action().text(),
            keymap.route().scope(),
            keymap.route().event());
    keymaps.merge(
        identity, keymap, (known, again) -> known.under(either(known.guard(), again.guard())));
  }

  /**
   * A guard under which one of two holds: the wider one, or what the branches of one condition
   * share.
   */
  private static Guard either(Guard first, Guard second) {
    List<Guard.Condition> onlyFirst = beyond(first, second);
    List<Guard.Condition> onlySecond = beyond(second, first);
    if (onlyFirst.size() == 1
        && onlySecond.size() == 1
        && Objects.equals(onlyFirst.get(0).subject(), onlySecond.get(0).subject())) {
      return new Guard(
          first.conditions().stream().filter(condition -> !onlyFirst.contains(condition)).toList());
    }
    return onlySecond.isEmpty() ? second : first;
  }

  private static List<Guard.Condition> beyond(Guard guard, Guard other) {
    return guard.conditions().stream()
        .filter(condition -> condition.undecided() && !other.conditions().contains(condition))
        .toList();
  }

  int size() {
    return keymaps.size();
  }

  /**
   * Takes the keymaps on some keys out of some modes; if that is not sure to happen, they become
   * conditional.
   */
  void delete(Keys keys, Set<Mode> modes, Route route, Guard guard) {
    for (Iterator<Map.Entry<List<Object>, Keymap>> all = keymaps.entrySet().iterator();
        all.hasNext(); ) {
      Map.Entry<List<Object>, Keymap> entry = all.next();
      Keymap keymap = entry.getValue();
      Set<Mode> left = EnumSet.noneOf(Mode.class);
      left.addAll(keymap.modes());
      if (!keymap.keys().equals(keys)
          || (keymap.route().scope() == Route.Scope.BUFFER) != (route.scope() == Route.Scope.BUFFER)
          || !left.removeAll(modes)) {
        continue;
      }
      if (!keymap.route().event().equals(route.event())
          || (guard.conditional() && !guard.goesWith(keymap.guard()))) {
        entry.setValue(inDoubt(keymap));
      } else if (left.isEmpty()) {
        all.remove();
      } else {
        entry.setValue(keymap.listed(DeclaredMode.of(Mode.shortNames(left)), keymap.listing()));
      }
    }
  }

  private static Keymap inDoubt(Keymap keymap) {
    List<Guard.Condition> conditions = new ArrayList<>(keymap.guard().conditions());
    conditions.add(new Guard.Condition("it has not been deleted", new Object(), false));
    return keymap.guard().conditional() ? keymap : keymap.under(new Guard(conditions));
  }

  void hint(Hint.Given hint) {
    hints.add(hint);
  }

  void group(String prefix, String name) {
    groups.putIfAbsent(prefix, name);
  }

  /** The last setting counts, but one under a condition only while there is no other. */
  void leader(String variable, Value value, Place place, boolean conditional) {
    if (!(conditional && leaders.containsKey(variable))) {
      String leader = value.string().orElse(String.valueOf(MappedText.GAP));
      leaders.put(
          variable, new Declarations.LeaderSetting(variable, leader, origin(place, Map.of())));
    }
  }

  void unresolved(Place place, String message) {
    problem(Problem.Kind.UNRESOLVED, Problem.Cost.KEYMAPS, place, message);
  }

  /** A place has one problem, however often it is run. */
  void problem(Problem.Kind kind, Problem.Cost cost, Place place, String message) {
    Origin origin = origin(place, Map.of());
    problems.putIfAbsent(
        origin.location(), new Problem(kind, cost, message, null, origin, origin.entry()));
  }

  void problem(Problem.Kind kind, Keymap keymap, String message) {
    Origin origin = keymap.origin();
    problems.putIfAbsent(
        origin.location(),
        new Problem(kind, Problem.Cost.NOTHING, message, keymap.key(), origin, origin.entry())
            .of(keymap));
  }

  ScriptKeymaps result(List<SourceText> files) {
    return new ScriptKeymaps(
        new Entries(List.copyOf(keymaps.values()), List.copyOf(problems.values())),
        groups,
        List.copyOf(hints),
        List.copyOf(leaders.values()),
        files);
  }

  static Origin origin(Place place, Map<Field, Span> literals) {
    Optional<Span> span =
        place.span().or(() -> place.chunk().text().place(0, place.chunk().text().text().length()));
    return span.map(entry -> new Origin(entry.location(), entry, literals, acceptedAt(entry)))
        .orElseGet(() -> Origin.at(new Location("Lua", 1, 1)));
  }

  /** The codes of the ignore comments on an entry's lines, and of those right above it. */
  private static Set<String> acceptedAt(Span entry) {
    SourceText source = entry.source();
    if (!source.mentions(IgnoreMarker.TEXT)) {
      return Set.of();
    }
    Set<String> codes = new HashSet<>();
    for (int number = source.lineOf(entry.end()); number >= 0; number--) {
      String line = source.span(source.lineStart(number), source.lineEnd(number)).text().strip();
      boolean above = number < source.lineOf(entry.start());
      if (above
          && !line.startsWith("--")
          && !line.startsWith("#")
          && !(line.startsWith("\" ") || line.startsWith("\"" + IgnoreMarker.TEXT))) {
        break;
      }
      codes.addAll(IgnoreMarker.codesIn(line));
    }
    return codes;
  }
}
