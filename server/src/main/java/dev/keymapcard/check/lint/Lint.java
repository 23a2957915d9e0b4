package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.text.Location;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** The mistakes that can be seen without a Neovim. */
public final class Lint {
  /** In the order in which their codes are documented. */
  private static final List<LintCheck> CHECKS =
      List.of(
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
          new Unresolved());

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
    return CHECKS.stream()
        .filter(ActionCheck.class::isInstance)
        .map(ActionCheck.class::cast)
        .toList();
  }

  /** The findings in the order of their places. */
  public static List<Finding> check(Declarations declarations) {
    LintContext context = new LintContext(declarations);
    List<Finding> findings = new ArrayList<>();
    findings.addAll(ask(problemsByEntry(declarations), LintCheck::ofProblems));
    findings.addAll(ask(declarations.leaderSettings(), LintCheck::ofLeader));
    findings.addAll(
        ask(declarations.keymaps(), (check, keymap) -> ofEntry(check, keymap, context)));
    findings.addAll(
        ask(
            context.table().mappings(),
            (check, mapping) ->
                mapping.keymap().isPreset()
                    ? Optional.empty()
                    : check.ofMapping(mapping, context)));
    findings.sort(Lint::byPlace);
    return findings;
  }

  /** What a framework's module wrote is not the user's to mend, and so is never a finding. */
  private static Optional<Finding> ofEntry(LintCheck check, Keymap keymap, LintContext context) {
    if (keymap.isPreset()) {
      return Optional.empty();
    }
    return keymap.route().maker().byModule()
        ? check.ofMovedKey(keymap)
        : check.ofEntry(keymap, context);
  }

  /** Subject by subject, so that the entries that one place makes keep their findings together. */
  private static <T> List<Finding> ask(
      Collection<T> subjects, BiFunction<LintCheck, T, Optional<Finding>> question) {
    List<Finding> findings = new ArrayList<>();
    for (T subject : subjects) {
      for (LintCheck check : CHECKS) {
        Optional<Finding> finding = question.apply(check, subject);
        if (finding.isPresent()) {
          findings.add(finding.get());
        }
      }
    }
    return findings;
  }

  private static int byPlace(Finding first, Finding second) {
    Location a = first.location().orElseThrow();
    Location b = second.location().orElseThrow();
    return !a.file().equals(b.file())
        ? a.file().compareTo(b.file())
        : a.line() != b.line() ? a.line() - b.line() : a.column() - b.column();
  }

  private static Collection<List<Problem>> problemsByEntry(Declarations declarations) {
    Map<String, List<Problem>> groups = new LinkedHashMap<>();
    for (Problem problem : declarations.problems()) {
      groups
          .computeIfAbsent(
              problem.origin().location() + " " + problem.kind() + " " + problem.key(),
              unused -> new ArrayList<>())
          .add(problem);
    }
    return groups.values();
  }
}
