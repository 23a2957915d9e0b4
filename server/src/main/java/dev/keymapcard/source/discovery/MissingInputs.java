package dev.keymapcard.source.discovery;

import dev.keymapcard.keymap.Problem;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.flake.Pin;
import dev.keymapcard.source.session.NixSession;
import dev.keymapcard.text.Span;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells which unknown values come of inputs that are not at hand, and which of those matter. */
final class MissingInputs {
  private static final Pattern INPUT = Pattern.compile("\\binputs\\.([\\w'-]+)");
  private static final Pattern EDITOR = Pattern.compile("(?i)vim|nvf|keymap");

  private static final Pattern EDITOR_OPTION =
      Pattern.compile("\\b(keymaps|keymapData|keymapsOnEvents|vim|plugins\\.[\\w-]+)\\s*[.=]");

  private MissingInputs() {}

  /** The missing input that the name of an unknown value, or a message about it, speaks of. */
  static Optional<Pin> namedIn(String text, NixSession session) {
    Matcher name = INPUT.matcher(text);
    return name.find()
        ? session.inputs.missing().stream()
            .filter(pin -> pin.name().equals(name.group(1)))
            .findFirst()
        : Optional.empty();
  }

  static Problem traced(Problem problem, NixSession session) {
    return problem.hidesKeymaps()
        ? namedIn(problem.message(), session)
            .map(pin -> problem.forWantOf(pin.name()))
            .orElse(problem)
        : problem;
  }

  /** Where an input keeps the flake's outputs unknown, it is the cause of all that stays hidden. */
  static FoundConfig blamedFor(FoundConfig found, Folder folder) {
    if (!found.hidesKeymaps() || !(folder.session.outputs().force() instanceof Unknown outputs)) {
      return found;
    }
    return namedIn(outputs.name(), folder.session)
        .map(
            pin ->
                found.withProblems(
                    found.declarations().problems().stream()
                        .map(
                            problem ->
                                problem.hidesKeymaps() ? problem.forWantOf(pin.name()) : problem)
                        .toList()))
        .orElse(found);
  }

  /** Whether an unknown module of a host shows a sign of being about the editor. */
  static boolean concernsEditor(Problem hidden, NixSession session) {
    return EDITOR.matcher(hidden.message().replaceFirst("may hide keymaps( of vim$)?", "")).find()
        || namedIn(hidden.message(), session).filter(session.inputs::buildsOnFramework).isPresent();
  }

  /** Whether it is an input's own module, to which none of the user's files is handed. */
  static boolean isForeignModule(Problem hidden) {
    Span written = hidden.origin().entry();
    return hidden
            .message()
            .matches("(inputs\\.[\\w'-]+\\.(\\w*[mM]odules?|outPath)|modulesPath)\\b.*")
        && (written == null || !written.text().contains("./"));
  }

  /** Whether it is the module that declares a framework's options, which has no keymaps. */
  static boolean isFrameworksModule(Problem hidden) {
    return hidden.hidesKeymaps()
        && hidden.message().matches("\\S+\\.inputs\\.(nixvim|nvf)\\.\\w+Modules\\..*");
  }

  /** Whether a problem lies in a file that is named after the editor, or sets its options. */
  static boolean isInEditorFile(Problem problem) {
    Span place = problem.focus();
    return place == null
        || EDITOR.matcher(problem.origin().location().file()).find()
        || place.source().mentions(EDITOR_OPTION);
  }
}
