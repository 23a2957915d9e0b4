package dev.keymapcard.source.discovery;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.NixFile;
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

/** Reads the declarations out of evaluated modules, wherever a framework's root is among them. */
final class ConfigReader {
  private final NixPlaces places;
  private final NixSession session;
  private final Part part;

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
      declared = declared.plus(Declared.of(roots.hidden()));
      for (EditorRoots.Root editor : roots.editors()) {
        EditorOptions options = new EditorOptions(editor.options(), places, part == Part.FRAGMENT);
        List<Framework> frameworks =
            Frameworks.ALL.stream().filter(framework -> framework.recognizes(options)).toList();
        Declared here = EditorReader.read(options, editor.framework(), frameworks);
        declared = declared.plus(here.besides(declared));
        Framework main = frameworks.get(0);
        leaders =
            leaders.plus(
                LeaderSettings.read(
                    options,
                    main.entryForm().syntax().globals(),
                    here.mapped().keymaps().isEmpty() ? null : main.defaultLeaders(),
                    declared.mapped().keymaps()));
      }
    }
    return finish(declared, leaders);
  }

  private FoundConfig finish(Declared declared, LeaderSettings settings) {
    List<NixFile> files = List.copyOf(session.evaluator.imports().files());
    Leaders leaders = part == Part.WHOLE ? settings.withDefaults(files) : settings.alone();
    EntryCollector late = new EntryCollector(places);
    Unknown exhausted = session.evaluator.budget().exhausted();
    if (exhausted != null) {
      late.reportHidden(Slot.of(exhausted), "");
    }
    return new FoundConfig(
        new Declarations(
            places.sourceName(),
            declared.keymaps(),
            List.copyOf(declared.sections().values()),
            leaders,
            settings.written(),
            GroupNames.byKeys(declared.groups(), leaders),
            DistinctProblems.of(
                files, declared.plus(Declared.of(late.result())).problems(), places)),
        files,
        Wording.count(files.size(), ".nix file"));
  }
}
