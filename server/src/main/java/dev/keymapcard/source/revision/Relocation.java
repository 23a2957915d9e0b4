package dev.keymapcard.source.revision;

import dev.keymapcard.keymap.Action;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.text.MappedText;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Moves places from the evaluated versions of some files to the edited ones. */
final class Relocation {
  private final Map<SourceText, FileChange> changes = new HashMap<>();

  /** What was one object stays one, since identity tells two equal entries apart. */
  private final IdentityHashMap<Origin, Origin> origins = new IdentityHashMap<>();

  private final IdentityHashMap<Keymap, Keymap> keymaps = new IdentityHashMap<>();

  Relocation(List<FileChange> changed) {
    changed.forEach(change -> changes.put(change.before(), change));
  }

  /** The names of the files in which a keymap has a place. */
  static Set<String> filesOf(Keymap keymap) {
    Set<String> files = new HashSet<>();
    files.add(keymap.origin().location().file());
    for (Span literal : keymap.origin().literals().values()) {
      files.add(literal.source().name());
    }
    MappedText code = keymap.action().source();
    for (MappedText.Piece piece : code == null ? List.<MappedText.Piece>of() : code.pieces()) {
      files.add(piece.written().source().name());
    }
    return files;
  }

  Keymap of(Keymap keymap) {
    return keymaps.computeIfAbsent(
        keymap,
        unused ->
            new Keymap(
                keymap.mode(),
                keymap.key(),
                keymap.keys(),
                of(keymap.action()),
                keymap.desc(),
                keymap.flags(),
                keymap.listing(),
                keymap.section(),
                keymap.route(),
                keymap.guard(),
                keymap.unknown(),
                of(keymap.origin())));
  }

  Problem of(Problem problem) {
    Keymap keymap = problem.keymap();
    Span focus = problem.focus();
    boolean touched = focus != null && changes.containsKey(focus.source());
    for (SourceText file : changes.keySet()) {
      // A message may name a line.
      NotRevisable.unless(!problem.message().contains(file.name()));
      touched |=
          problem.origin().location().file().equals(file.name())
              || (keymap != null && filesOf(keymap).contains(file.name()));
    }
    return !touched
        ? problem
        : new Problem(
            problem.kind(),
            problem.cost(),
            problem.message(),
            problem.key(),
            of(problem.origin()),
            focus == null ? null : of(focus),
            keymap == null ? null : of(keymap),
            problem.missingInput());
  }

  Declarations.LeaderSetting of(Declarations.LeaderSetting setting) {
    return new Declarations.LeaderSetting(
        setting.variable(), setting.value(), of(setting.origin()));
  }

  private Origin of(Origin origin) {
    Span entry = origin.entry();
    if (entry == null) {
      for (SourceText file : changes.keySet()) {
        NotRevisable.unless(!origin.location().file().equals(file.name()));
      }
      return origin;
    }
    return origins.computeIfAbsent(origin, unused -> moved(origin, entry));
  }

  private Origin moved(Origin origin, Span entry) {
    NotRevisable.unless(origin.location().equals(entry.location()));
    Map<Field, Span> literals = new EnumMap<>(Field.class);
    origin.literals().forEach((field, literal) -> literals.put(field, of(literal)));
    Span moved = of(entry);
    return new Origin(moved.location(), moved, literals, origin.accepted());
  }

  private Action of(Action action) {
    MappedText code = action.source();
    if (code == null) {
      return action;
    }
    List<MappedText.Piece> pieces = new ArrayList<>();
    for (MappedText.Piece piece : code.pieces()) {
      pieces.add(new MappedText.Piece(piece.start(), piece.end(), of(piece.written())));
    }
    return new Action(action.text(), action.lua(), new MappedText(code.text(), () -> pieces));
  }

  private Span of(Span span) {
    FileChange change = changes.get(span.source());
    return change == null ? span : change.moved(span);
  }
}
