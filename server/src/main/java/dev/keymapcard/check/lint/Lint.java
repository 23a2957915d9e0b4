package dev.keymapcard.check.lint;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The mistakes that can be seen without a Neovim. */
public final class Lint {
  /** In the order in which their codes are documented. */
  private static final LintCheck[] CHECKS = {
    new NixError(),
    new LuaError(),
    new InvalidEntry(),
    new InvalidMode(),
    new InvalidLeader(),
    new Duplicate(),
    new UnknownKey(),
    new UnterminatedCommand(),
    new LuaAsKeys(),
    new TypedAsText(),
    new FailingAction(),
    new IneffectiveOption(),
    new RecursiveLoop(),
    new NeedsRemap(),
    new CalledTooEarly(),
    new WrongScope(),
    new OverridesDefault(),
    new GlobalEnter(),
    new PrefixDelay(),
    new SlowsTyping(),
    new TerminalAlias(),
    new SelectMode(),
    new HiddenPrompt(),
    new Unresolved()
  };

  private Lint() {}

  public static List<Code> codes() {
    List<Code> codes = new ArrayList<>();
    for (LintCheck check : CHECKS) {
      if (!codes.contains(check.code())) {
        codes.add(check.code());
      }
    }
    return codes;
  }

  static List<ActionCheck> actionChecks() {
    return Arrays.stream(CHECKS)
        .filter(ActionCheck.class::isInstance)
        .map(ActionCheck.class::cast)
        .toList();
  }

  /** The findings in the order of their places. */
  public static List<Finding> check(Declarations declarations) {
    return new Linter().check(declarations);
  }

  static List<Finding> ofProblemsAndLeaders(Declarations declarations) {
    List<Finding> findings = new ArrayList<>();
    for (List<Problem> problems : problemsByEntry(declarations)) {
      for (LintCheck check : CHECKS) {
        add(check.ofProblems(problems), findings);
      }
    }
    for (Declarations.LeaderSetting setting : declarations.leaderSettings()) {
      for (LintCheck check : CHECKS) {
        add(check.ofLeader(setting), findings);
      }
    }
    return findings;
  }

  /** What a framework's module wrote is not the user's to mend, and so is never a finding. */
  static List<Finding> ofEntry(Keymap keymap, LintContext context) {
    if (keymap.isPreset()) {
      return List.of();
    }
    boolean moved = keymap.route().maker().byModule();
    List<Finding> findings = new ArrayList<>();
    for (LintCheck check : CHECKS) {
      add(moved ? check.ofMovedKey(keymap) : check.ofEntry(keymap, context), findings);
    }
    return findings.isEmpty() ? List.of() : findings;
  }

  static List<Finding> ofMapping(Mapping mapping, LintContext context) {
    if (mapping.keymap().isPreset() || !mapping.keymap().takesItsKeys()) {
      return List.of();
    }
    List<Finding> findings = new ArrayList<>();
    for (LintCheck check : CHECKS) {
      add(check.ofMapping(mapping, context), findings);
    }
    return findings.isEmpty() ? List.of() : findings;
  }

  static void add(Optional<Finding> finding, List<Finding> findings) {
    if (finding.isPresent()) {
      findings.add(finding.get());
    }
  }

  private static Collection<List<Problem>> problemsByEntry(Declarations declarations) {
    Map<String, List<Problem>> groups = new LinkedHashMap<>();
    for (Problem problem : declarations.problems()) {
      String entry = problem.origin().location() + " " + problem.kind() + " " + problem.key();
      groups.putIfAbsent(entry, new ArrayList<>());
      requireNonNull(groups.get(entry)).add(problem);
    }
    return groups.values();
  }
}
