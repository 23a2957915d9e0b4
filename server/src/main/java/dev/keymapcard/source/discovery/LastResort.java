package dev.keymapcard.source.discovery;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Site;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.source.framework.BareFiles;
import dev.keymapcard.source.options.Declared;
import dev.keymapcard.source.options.NixPlaces;
import dev.keymapcard.source.session.NixSession;
import dev.keymapcard.text.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the keymaps that evaluation never reached where they stand, and vouches for none. */
final class LastResort {
  private final Folder folder;
  private final NixSession session;
  private final NixPlaces places;
  private final Map<Path, Condition> guards = new HashMap<>();

  private LastResort(Folder folder) {
    this.folder = folder;
    this.session = folder.modules.newSession(NixSession.Switches.UNDECIDED);
    this.places = folder.modules.placesIn(session);
  }

  /** What was found, and what it may have missed. */
  static FoundConfig after(FoundConfig found, Folder folder) {
    boolean nothingFound = found.declarations().keymaps().isEmpty() && !found.isSettled();
    boolean mayLackFiles =
        !found.hostUnknowns().isEmpty() || (found.ownKeymaps().isEmpty() && found.hidesKeymaps());
    if (!found.isSound() || !(nothingFound || mayLackFiles)) {
      return found;
    }
    // A file that was evaluated has had its say, unless something unknown stood in the way.
    Set<Path> done = new HashSet<>();
    if (!found.ownKeymaps().isEmpty() || !(folder.hasFlake() || mayLackFiles)) {
      Stream.concat(found.files().stream(), folder.session.evaluator.imports().files().stream())
          .forEach(file -> file.source().path().ifPresent(done::add));
      found.hostUnknowns().forEach(problem -> fileOf(problem.origin()).ifPresent(done::remove));
    }
    done.addAll(filesOf(found.ownKeymaps()));
    List<Excerpt> excerpts = new ArrayList<>();
    folder
        .orphans()
        .files()
        .forEach(
            (path, file) -> {
              if (!done.contains(path) && (found.ownKeymaps().isEmpty() || folder.mayUse(path))) {
                excerpts.addAll(Excerpt.in(path, file));
              }
            });
    return excerpts.isEmpty() ? found : new LastResort(folder).add(excerpts, found);
  }

  private FoundConfig add(List<Excerpt> excerpts, FoundConfig found) {
    List<Excerpt> chosen =
        new ArrayList<>(
            excerpts.stream().filter(part -> part.kind() == Excerpt.Kind.HOST_MODULE).toList());
    FoundConfig read = read(chosen);
    // The files that those import are read already, with their guards and their helpers.
    Set<Path> done = filesOf(read.ownKeymaps());
    if (!done.isEmpty()) {
      read.files().forEach(file -> file.source().path().ifPresent(done::add));
    }
    // Beside a config that was found, a loose list is more likely a leftover than a part of it.
    List<Excerpt> loose =
        excerpts.stream()
            .filter(part -> part.kind() != Excerpt.Kind.HOST_MODULE && !done.contains(part.file()))
            .filter(part -> found.ownKeymaps().isEmpty())
            .toList();
    if (!loose.isEmpty()) {
      chosen.addAll(loose);
      read = read(chosen);
    }
    FoundConfig all = found.plus(read.withProblems(excused(read.declarations().problems(), found)));
    List<Keymap> added =
        all.ownKeymaps().subList(found.ownKeymaps().size(), all.ownKeymaps().size());
    return added.isEmpty() ? all : all.with(List.of(note(added, found)));
  }

  private FoundConfig read(List<Excerpt> excerpts) {
    List<Slot> modules = new ArrayList<>();
    Declared lists = Declared.NOTHING;
    for (Excerpt excerpt : excerpts) {
      Value function = session.evaluator.imports().excerpt(excerpt.file(), excerpt.function());
      Slot slot =
          Slot.at(function, new Site(excerpt.span(), null, null)).under(guardOf(excerpt.file()));
      if (excerpt.kind() == Excerpt.Kind.LIST) {
        Value list = session.library.callAsModule(function.force(), Attrs.EMPTY);
        lists = lists.plus(BareFiles.readList(slot.holding(list), places));
      } else {
        modules.add(slot);
      }
    }
    return new ConfigReader(places, Part.FRAGMENT)
        .read(new NixSession.Configuration(modules, Attrs.EMPTY), lists);
  }

  /** Each file has its own, since two may be alternatives. */
  private Condition guardOf(Path file) {
    return guards.computeIfAbsent(
        file,
        unused ->
            new Condition(
                null, Unknown.opaque("whether the config uses this module"), false, null));
  }

  /** Out of its place, a part may fail through no fault of the user's. Its file is still named. */
  private static List<Problem> excused(List<Problem> problems, FoundConfig found) {
    Set<String> named = new HashSet<>();
    found.declarations().problems().stream()
        .filter(Problem::hidesKeymaps)
        .forEach(problem -> named.add(problem.origin().location().file()));
    List<Problem> kept = new ArrayList<>();
    for (Problem problem : problems) {
      if (!problem.isFatal()) {
        if (problem.kind() == Problem.Kind.UNRESOLVED
            && (!problem.hidesKeymaps() || named.add(problem.origin().location().file()))) {
          kept.add(problem);
        }
      } else if (named.add(problem.origin().location().file())) {
        kept.add(
            Problem.unresolved(
                "this may hold keymaps, but cannot be read where it stands: " + problem.message(),
                problem.origin()));
      }
    }
    return kept;
  }

  private Problem note(List<Keymap> added, FoundConfig found) {
    Problem note =
        Problem.unresolved(
            "evaluation does not lead here, so "
                + Wording.count(added.size(), "keymap")
                + (added.size() == 1 ? " is read where it stands" : " are read where they stand")
                + ", as conditional",
            added.get(0).origin());
    return Stream.concat(
            Stream.of(
                folder.session.outputs().force() instanceof Unknown cause ? cause.name() : ""),
            found.hostUnknowns().stream().map(Problem::message))
        .flatMap(text -> MissingInputs.namedIn(text, folder.session).stream())
        .findFirst()
        .map(pin -> note.forWantOf(pin.name()))
        .orElse(note);
  }

  private static Set<Path> filesOf(List<Keymap> keymaps) {
    Set<Path> files = new HashSet<>();
    keymaps.forEach(keymap -> fileOf(keymap.origin()).ifPresent(files::add));
    return files;
  }

  private static Optional<Path> fileOf(Origin origin) {
    return Optional.ofNullable(origin.entry()).flatMap(span -> span.source().path());
  }
}
