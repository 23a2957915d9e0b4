package dev.keymapcard.lsp;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.card.Card;
import dev.keymapcard.card.KeyStyle;
import dev.keymapcard.card.Piece;
import dev.keymapcard.card.TextColumn;
import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.Trees;
import dev.keymapcard.text.Markdown;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.jspecify.annotations.Nullable;

/**
 * What an entry, a section or an expression that makes entries looks like on the card and in
 * Neovim.
 */
final class Hovers {
  private static final int WIDTH = 64;
  private static final int MAX_ROWS = 60;
  private static final int MAX_ACTION_LINES = 12;

  private final OpenFile file;
  private final Analysis analysis;

  private Hovers(OpenFile file) {
    this.file = file;
    this.analysis = file.analysis();
  }

  static Optional<Hover> at(OpenFile file, int offset) {
    Hovers hovers = new Hovers(file);
    List<Keymap> keymaps = file.keymapsAt(offset);
    if (!keymaps.isEmpty()) {
      return Optional.of(
          hover(
              OpenFile.entryOf(keymaps.get(0)),
              keymaps.size() == 1 ? hovers.entry(keymaps.get(0)) : hovers.several(keymaps)));
    }
    for (Declarations.Section section : file.analysis().declarations().sections()) {
      Span name = section.nameSpan();
      if (name != null && name.contains(file.source().span(offset, offset + 1))) {
        return Optional.of(
            hover(
                name,
                hovers.several(
                    file.analysis()
                        .declarations()
                        .bySection()
                        .getOrDefault(section.name(), List.of()))));
      }
    }
    return hovers.maker(offset).map(call -> hover(call, hovers.several(file.keymapsWithin(call))));
  }

  private static Hover hover(Span span, String markdown) {
    return new Hover(new MarkupContent(MarkupKind.MARKDOWN, markdown), Wire.range(span));
  }

  /**
   * The innermost call with entries in it, if the offset is on its function or in a function that
   * it is given.
   */
  private Optional<Span> maker(int offset) {
    Span cursor = file.source().span(offset, offset + 1);
    Span found = null;
    for (Expr expression :
        file.keymaps().isEmpty() ? List.<Expr>of() : Trees.all(file.file().root())) {
      if (expression instanceof Expr.Apply call
          && call.span().contains(cursor)
          && !file.keymapsWithin(call.span()).isEmpty()) {
        Stream<Expr> functions =
            call.arguments().stream()
                .filter(
                    argument ->
                        !(argument.unwrapped() instanceof Expr.AttrSet)
                            && file.keymapsWithin(argument.span()).isEmpty());
        found =
            Stream.concat(Stream.of(call.function()), functions)
                    .anyMatch(function -> function.span().contains(cursor))
                ? call.span()
                : null;
      }
    }
    return Optional.ofNullable(found);
  }

  private String entry(Keymap keymap) {
    List<String> parts = new ArrayList<>();
    parts.add(
        analysis
            .placeOf(keymap)
            .map(Hovers::betweenNeighbours)
            .orElse(
                "**Hidden from the card**: "
                    + (keymap.desc().isEmpty()
                        ? "it has no description."
                        : "it sets `hidden = true`.")));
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

  private static String betweenNeighbours(Analysis.Place place) {
    List<Card.Row> rows = place.section().rows();
    List<Card.Row> near =
        rows.subList(Math.max(0, place.index() - 1), Math.min(rows.size(), place.index() + 2));
    return Markdown.block("text", lines(place.section(), near, place.row()));
  }

  @SuppressWarnings("ReferenceEquality") // Two equal rows are still two.
  private static List<String> lines(
      Card.Section section, List<Card.Row> rows, Card.@Nullable Row marked) {
    TextColumn column = TextColumn.fitting(rows, WIDTH);
    List<String> lines = new ArrayList<>();
    String margin = marked == null ? "" : "  ";
    column
        .heading(section.title())
        .forEach(line -> lines.add((margin + Piece.join(line)).stripTrailing()));
    for (Card.Row row : rows) {
      int first = lines.size();
      column
          .row(row)
          .forEach(
              line ->
                  lines.add(
                      ((row == marked && lines.size() == first ? "▶ " : margin) + Piece.join(line))
                          .stripTrailing()));
    }
    return lines;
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
    file.live()
        .ifPresent(
            live -> {
              List<Finding> drift =
                  file.driftOf(keymap).stream()
                      .filter(finding -> finding.code() != Code.LEADER_MISMATCH)
                      .toList();
              if (drift.isEmpty()) {
                facts.add(
                    isAccepted(keymap, live)
                        ? "**Neovim**: differs, which is accepted"
                        : "**Neovim**: live");
              }
              drift.forEach(finding -> facts.add("**Neovim**: " + state(finding)));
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
            finding -> keymap.equals(finding.keymap()) && finding.code() != Code.LEADER_MISMATCH);
  }

  private String state(Finding finding) {
    if (finding.code() == Code.MISSING) {
      return "missing; "
          + (analysis.awaitsRebuild(finding)
              ? Diagnostics.NOT_BUILT
              : Markdown.escape(finding.help()));
    }
    if (finding.details().isEmpty()) {
      return Markdown.escape(
          finding.headline().substring(requireNonNull(finding.key()).length()).strip());
    }
    Map<String, String> details =
        finding.details().stream()
            .collect(Collectors.toMap(Finding.Detail::label, Finding.Detail::value));
    String verb =
        finding.code() == Code.SHADOWED
            ? "shadowed in the current buffer with "
            : analysis.awaitsRebuild(finding)
                ? "this is " + Diagnostics.NOT_BUILT + ". It is still set to "
                : "changed to ";
    return verb
        + Markdown.code(details.getOrDefault("live", ""))
        + (details.containsKey("set by") ? " by " + Markdown.code(details.get("set by")) : "");
  }

  private String several(List<Keymap> keymaps) {
    Set<Keymap> wanted = Collections.newSetFromMap(new IdentityHashMap<>());
    wanted.addAll(keymaps);
    List<String> lines = new ArrayList<>();
    for (Card.Section section :
        analysis
            .card()
            .filtered((unused, row) -> row.keymaps().stream().anyMatch(wanted::contains))
            .sections()) {
      if (!lines.isEmpty()) {
        lines.add("");
      }
      lines.addAll(lines(section, section.rows(), null));
    }
    List<String> parts =
        new ArrayList<>(
            lines.isEmpty()
                ? List.of()
                : List.of(
                    Markdown.block("text", lines.subList(0, Math.min(MAX_ROWS, lines.size())))));
    long hidden = keymaps.stream().filter(Keymap::hidden).count();
    parts.add(
        Wording.count(keymaps.size(), "keymap")
            + (hidden == 0 ? "" : ", " + hidden + " hidden from the card")
            + (lines.size() > MAX_ROWS ? "; the first rows are shown" : ""));
    keymaps.stream()
        .flatMap(keymap -> file.driftOf(keymap).stream())
        .filter(
            finding ->
                finding.severity() != Severity.INFO && finding.code() != Code.LEADER_MISMATCH)
        .limit(8)
        .forEach(
            finding ->
                parts.add(
                    "- " + Markdown.code(requireNonNull(finding.key())) + ": " + state(finding)));
    return String.join("\n", parts);
  }
}
