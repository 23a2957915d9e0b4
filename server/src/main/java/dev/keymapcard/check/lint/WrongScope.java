package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.DeclaredMode;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.text.LazyPattern;
import java.util.List;
import java.util.Optional;

/** A keymap that is made in other buffers than it is meant for, or in none. */
public final class WrongScope extends ProblemCheck {
  public static final Code CODE =
      new Code(
          "wrong-scope", Severity.WARNING, "A keymap is made in the wrong buffers, or in no mode");

  /** nixvim's lists that are mapped at start-up. Of a script, only its reader knows that. */
  private static final LazyPattern AT_START_UP = new LazyPattern("(plugins\\.[\\w-]+\\.)?keymaps");

  WrongScope() {
    super(CODE, Problem.Kind.WRONG_SCOPE);
  }

  @Override
  public Optional<Finding> ofEntry(Keymap keymap, LintContext context) {
    Route route = keymap.route();
    if (keymap.docOnly() || keymap.owner() != Maker.Owner.USER) {
      return Optional.empty();
    }
    if (hasNoWhichKeyMode(keymap)) {
      return finding(
          keymap,
          Field.MODE,
          " is not mapped: which-key takes an empty mode for none",
          "name the modes; \"nvo\" is what :map means by none");
    }
    if (route.scope() == Route.Scope.BUFFER
        && route.event().isEmpty()
        && !keymap.inScript()
        && AT_START_UP.matcher(route.option()).matches()) {
      return finding(
          keymap,
          Field.KEY,
          " " + Problem.FIRST_BUFFER_ONLY,
          "remove buffer, or move the entry to keymapsOnEvents or to a file in ftplugin");
    }
    if (leaks(keymap)) {
      return finding(
          keymap,
          Field.KEY,
          " is mapped in every buffer after " + route.event(),
          keymap.inScript()
              ? "add buffer = true, or <buffer> in Vimscript"
              : "set options.buffer = true");
    }
    return Optional.empty();
  }

  /** which-key splits a mode into its letters, and maps the key once for each. */
  public static boolean hasNoWhichKeyMode(Keymap keymap) {
    DeclaredMode mode = keymap.mode();
    return keymap.route().event().equals(Route.LOADING + "which-key")
        && keymap.route().option().matches(keymap.inScript() ? ".*" : "(?i).*which-?key.*")
        && keymap.knows(Field.MODE)
        && mode.names().equals(mode.isList() ? List.of() : List.of(""));
  }

  private static boolean leaks(Keymap keymap) {
    List<String> fileTypes = Route.fileTypesOf(keymap.route().event());
    // Options that are unknown as a whole may hold "buffer".
    return keymap.route().scope() == Route.Scope.GLOBAL
        && !fileTypes.isEmpty()
        && !fileTypes.contains("*")
        && !keymap.keys().isInternal()
        && keymap.knows(Field.NOWAIT);
  }

  private static Optional<Finding> finding(Keymap keymap, Field field, String fault, String help) {
    return Optional.of(
        Finding.of(CODE, keymap.key() + fault).about(keymap, field).help(help).build());
  }
}
