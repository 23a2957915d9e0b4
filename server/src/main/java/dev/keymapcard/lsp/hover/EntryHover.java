package dev.keymapcard.lsp.hover;

import dev.keymapcard.card.KeyStyle;
import dev.keymapcard.card.Omission;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.drift.LeaderMismatch;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.lsp.workspace.Analysis;
import dev.keymapcard.lsp.workspace.LiveLink;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.text.Markdown;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.List;

/** What one entry looks like on the card, what it does, and how Neovim has it. */
final class EntryHover {
  private static final int MAX_ACTION_LINES = 12;

  private final OpenFile file;
  private final Analysis analysis;

  private EntryHover(OpenFile file) {
    this.file = file;
    this.analysis = file.analysis();
  }

  static String of(OpenFile file, Keymap keymap) {
    return new EntryHover(file).entry(keymap);
  }

  private String entry(Keymap keymap) {
    List<String> parts = new ArrayList<>();
    parts.add(
        analysis
            .placeOf(keymap)
            .map(CardExcerpt::betweenNeighbours)
            .orElseGet(
                () ->
                    "**Hidden from the card**: "
                        + Omission.why(
                            analysis.arranged(keymap),
                            analysis.arranged().declarations(),
                            analysis.config().settings())
                        + "."));
    Leaders leaders =
        analysis
            .declarations()
            .leaders()
            .orElse(file.live().map(live -> live.snapshot().leaders()).orElse(Leaders.UNKNOWN));
    String modes =
        !keymap.knows(Field.MODE)
            ? "a mode that the framework sets"
            : keymap.modes().isEmpty()
                ? "no valid mode"
                : Wording.list(Mode.titles(keymap.modes()), "and") + " mode";
    parts.add(
        "Press "
            + Markdown.code(KeyStyle.SPOKEN.print(leaders.expand(keymap.keys())))
            + " in "
            + modes
            + (keymap.docOnly() ? ". It is only documented, never mapped." : ":"));
    if (!keymap.docOnly()) {
      parts.add(action(keymap));
    }
    facts(keymap, leaders).forEach(fact -> parts.add("- " + fact));
    return String.join("\n", parts);
  }

  private static String action(Keymap keymap) {
    String text = keymap.action().text();
    if (text.isEmpty()) {
      return keymap.knows(Field.ACTION)
          ? Markdown.block("vim", List.of("<Nop>"))
          : "its action is up to the plugin or the framework.";
    }
    List<String> lines =
        new ArrayList<>(text.stripTrailing().lines().limit(MAX_ACTION_LINES + 1L).toList());
    if (lines.size() > MAX_ACTION_LINES) {
      lines.set(MAX_ACTION_LINES, "…");
    }
    return Markdown.block(keymap.action().lua() ? "lua" : "vim", lines);
  }

  private List<String> facts(Keymap keymap, Leaders leaders) {
    List<String> facts = new ArrayList<>();
    if (!keymap.docOnly()) {
      List<String> flags =
          Flags.FIELDS.stream()
              .filter(flag -> keymap.knows(flag) && keymap.flags().get(flag))
              .map(Field::label)
              .toList();
      Route route = keymap.route();
      facts.add(
          "**Options**: "
              + (flags.isEmpty() ? "none" : String.join(", ", flags))
              + (route.scope() == Route.Scope.GLOBAL
                  ? ""
                  : route.scope() == Route.Scope.LAZY ? "; lazy" : "; buffer-local")
              + (route.event().isEmpty()
                  ? ""
                  : (route.scope() == Route.Scope.GLOBAL ? "; set on " : " on ")
                      + Markdown.code(route.event())));
    }
    if (!keymap.guard().conditions().isEmpty()) {
      facts.add(
          "**Guard**: "
              + Markdown.code(keymap.guard().describe())
              + (keymap.guard().conditional()
                  ? ", which cannot be decided here"
                  : ", which holds"));
    }
    String keyOption = keymap.route().maker().keyOption();
    if (!keyOption.isEmpty()) {
      facts.add("**Key set by**: " + Markdown.code(keyOption) + "; the rest is the framework's");
    }
    file.workspace().whyUnused(analysis).map(LiveState::unused).ifPresent(facts::add);
    file.live()
        .ifPresent(
            live -> {
              List<Finding> drift =
                  file.driftOf(keymap).stream()
                      .filter(finding -> finding.code() != LeaderMismatch.CODE)
                      .toList();
              if (drift.isEmpty()) {
                facts.add(
                    isAccepted(keymap, live)
                        ? "**Neovim**: differs, which is accepted"
                        : "**Neovim**: live");
              }
              drift.forEach(
                  finding -> facts.add("**Neovim**: " + LiveState.describe(finding, analysis)));
              keymap.modes().stream()
                  .filter(mode -> !keymap.keys().startsWithLeader())
                  .flatMap(
                      mode -> live.builtIns().find(mode, leaders.expand(keymap.keys())).stream())
                  .findFirst()
                  .ifPresent(
                      command ->
                          facts.add(
                              (keymap.docOnly()
                                      ? "**Built in**: "
                                      : "**Replaces** the built-in command: ")
                                  + Markdown.code(command.meaning())));
            });
    return facts;
  }

  private boolean isAccepted(Keymap keymap, LiveLink.State live) {
    return analysis.allDrift(live).stream()
        .anyMatch(
            finding -> keymap.equals(finding.keymap()) && finding.code() != LeaderMismatch.CODE);
  }
}
