package dev.keymapcard.source.discovery;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Hint;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.source.entry.Entries;
import dev.keymapcard.source.framework.Framework;
import dev.keymapcard.source.framework.Frameworks;
import dev.keymapcard.source.options.Declared;
import dev.keymapcard.source.options.DistinctProblems;
import dev.keymapcard.source.options.EditorOptions;
import dev.keymapcard.source.options.EntryCollector;
import dev.keymapcard.source.options.GroupNames;
import dev.keymapcard.source.options.LeaderSettings;
import dev.keymapcard.source.options.NixPlaces;
import dev.keymapcard.source.session.NixSession;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Reads the declarations out of evaluated modules, wherever a framework's root is among them. */
final class ConfigReader {
  private final NixPlaces places;
  private final NixSession session;
  private final Part part;
  private final List<Problem> hostUnknowns = new ArrayList<>();

  ConfigReader(NixPlaces places, Part part) {
    this.places = places;
    this.session = places.session();
    this.part = part;
  }

  /** {@code bare} is what files that are no modules have given. */
  FoundConfig read(NixSession.Configuration configuration, Declared bare) {
    OptionNode root = session.evaluate(configuration);
    List<OptionNode> hosts = new ArrayList<>(List.of(root));
    List<Slot> wrapped = WrappedModules.in(root);
    if (!wrapped.isEmpty()) {
      hosts.add(
          session.evaluate(
              new NixSession.Configuration(wrapped, configuration.specialArguments())));
    }
    Declared declared = bare;
    LeaderSettings leaders = LeaderSettings.NONE;
    for (OptionNode host : hosts) {
      EditorRoots roots =
          EditorRoots.in(host, host.equals(root) ? configuration.framework() : "", places);
      boolean hostsEditor = roots.editors().size() > 1;
      declared = declared.plus(ofHost(Declared.of(roots.hidden()), hostsEditor, problem -> false));
      for (EditorRoots.Root editor : roots.editors()) {
        EditorOptions options = new EditorOptions(editor.options(), places, part == Part.FRAGMENT);
        List<Framework> frameworks =
            Frameworks.ALL.stream().filter(framework -> framework.recognizes(options)).toList();
        Declared here = EditorReader.read(options, editor, frameworks);
        if (editor.framework().isEmpty()) {
          // Files that were gathered by a guess mix the host's modules with the editor's.
          here =
              ofHost(
                  here,
                  hostsEditor,
                  problem -> !editor.isHost() && MissingInputs.isInEditorFile(problem));
        }
        declared = declared.plus(here.besides(declared));
        Framework main = frameworks.get(0);
        leaders =
            leaders.plus(
                LeaderSettings.read(
                        options,
                        main.entryForm().syntax().globals(),
                        here.mapped().keymaps().isEmpty() ? null : main.defaultLeaders(),
                        declared.mapped().keymaps())
                    .after(here.leaders()));
      }
    }
    return finish(declared, leaders);
  }

  /** A host imports browsers, secrets and themes, which are no news to the reader of a card. */
  private Declared ofHost(Declared declared, boolean hostsEditor, Predicate<Problem> isEditors) {
    List<Problem> kept = new ArrayList<>();
    for (Problem found : declared.mapped().problems()) {
      // The host's options are not declared here, so its values may have the wrong shape.
      boolean excused = hostsEditor && Mismatch.is(found) && !MissingInputs.isInEditorFile(found);
      Problem problem = excused ? Mismatch.asUnknown(found, "this fails here: ") : found;
      if (MissingInputs.isFrameworksModule(problem)) {
        continue;
      }
      if (!problem.hidesKeymaps()
          || problem.key() != null
          || isEditors.test(problem)
          || MissingInputs.concernsEditor(problem, session)) {
        kept.add(problem);
      } else if (!MissingInputs.isForeignModule(problem) && !hostUnknowns.contains(problem)) {
        hostUnknowns.add(problem);
      }
    }
    return new Declared(
        new Entries(declared.mapped().keymaps(), kept),
        new Entries(
            declared.sectioned().keymaps(),
            declared.sectioned().problems().stream()
                .filter(problem -> !declared.mapped().problems().contains(problem))
                .toList()),
        declared.sections(),
        declared.groups(),
        declared.leaders(),
        declared.hints());
  }

  private FoundConfig finish(Declared declared, LeaderSettings settings) {
    List<NixFile> files = List.copyOf(session.evaluator.imports().files());
    Leaders leaders = part == Part.WHOLE ? settings.withDefaults() : settings.alone();
    EntryCollector late = new EntryCollector(places);
    Unknown exhausted = session.evaluator.budget().exhausted();
    if (exhausted != null) {
      late.reportHidden(Slot.of(exhausted), "");
    }
    return new FoundConfig(
        new Declarations(
            places.sourceName(),
            places.finish(declared.keymaps(), read -> Hint.attach(declared.hints(), read, leaders)),
            List.copyOf(declared.sections().values()),
            leaders,
            settings.written(),
            GroupNames.byKeys(declared.groups(), leaders),
            DistinctProblems.of(files, declared.plus(Declared.of(late.result())).problems(), places)
                .stream()
                .map(problem -> MissingInputs.traced(problem, session))
                .toList()),
        files,
        Wording.count(files.size(), ".nix file"),
        DistinctProblems.of(List.of(), hostUnknowns, places),
        false);
  }
}
