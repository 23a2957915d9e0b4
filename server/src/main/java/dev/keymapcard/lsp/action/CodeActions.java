package dev.keymapcard.lsp.action;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.check.drift.Missing;
import dev.keymapcard.check.drift.Undeclared;
import dev.keymapcard.edit.Adoption;
import dev.keymapcard.edit.Change;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.edit.ModuleKeys;
import dev.keymapcard.edit.Refactorings;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.edit.fix.Fixes;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.lsp.command.PreviewCommand;
import dev.keymapcard.lsp.diagnostics.Diagnostics;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.lsp.workspace.Analysis;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** The changes on offer at a place. */
public final class CodeActions {
  private static final int MAX_FINDINGS = 8;
  private static final int MAX_ADOPTIONS = 8;

  /** Whether the editor can put a question to the user, and then apply an edit. */
  public enum Asking {
    POSSIBLE,
    IMPOSSIBLE
  }

  private CodeActions() {}

  public static List<Either<Command, CodeAction>> at(
      OpenFile file, CodeActionParams params, Asking asking) {
    Workspace workspace = file.workspace();
    Analysis analysis = file.analysis();
    Span range = Wire.span(file.source(), params.getRange());
    List<Keymap> keymaps = atCursor(range, file::keymapsAt);
    Span reach = keymaps.isEmpty() ? range : OpenFile.entryOf(keymaps.get(0));
    Workbench bench = benchFor(file);

    if (wants(params, CodeActionKind.QuickFix)) {
      Diagnostics.shown(workspace, analysis).stream()
          .filter(
              finding ->
                  concerns(finding, range)
                      || (finding.keymap() != null
                          && reach.equals(finding.keymap().origin().entry())))
          // The cure for these is a rebuild; taking over what is live would undo the user's edit.
          .filter(finding -> finding.code() != Missing.CODE && !analysis.awaitsRebuild(finding))
          .limit(MAX_FINDINGS)
          .forEach(finding -> Fixes.offer(bench, finding));
    }
    int cures = bench.changes().size();
    List<CodeAction> questions = List.of();
    boolean rewrites =
        wants(params, CodeActionKind.RefactorRewrite)
            && keymaps.stream().noneMatch(keymap -> keymap.route().syntax().script());
    if (rewrites && keymaps.isEmpty()) {
      questions = DefaultActions.offer(file, bench, atCursor(range, file::defaultsAt), asking);
    } else if (rewrites && keymaps.get(0).route().maker().byModule()) {
      ModuleKeys.movable(keymaps)
          .forEach(moved -> new ModuleKeys(bench, moved, null).offerSwitchOff());
    } else if (rewrites) {
      Keymap keymap = keymaps.get(0);
      Refactorings.offer(bench, keymap);
      file.drift().stream()
          .filter(finding -> finding.code() == Undeclared.CODE)
          .sorted(Comparator.comparingInt(finding -> -likeness(finding, keymap)))
          .limit(MAX_ADOPTIONS)
          .forEach(finding -> Adoption.offer(bench, finding, keymap));
      // Going back to what was built is a choice and no cure, so it comes last.
      file.driftOf(keymap).stream()
          .filter(finding -> finding.awaitsRebuild() || finding.severity() == Severity.INFO)
          .filter(finding -> !analysis.wasEdited(keymap))
          .forEach(finding -> Fixes.offerLiveValues(bench, finding));
    }
    List<Either<Command, CodeAction>> actions = new ArrayList<>();
    for (Change change : bench.changes()) {
      Change shown =
          actions.size() < cures ? change : new Change(change.title(), change.edits(), null);
      actions.add(Either.forRight(action(shown, file)));
    }
    questions.forEach(question -> actions.add(Either.forRight(question)));
    if (!keymaps.isEmpty() && !keymaps.get(0).hidden() && wants(params, CodeActionKind.Empty)) {
      CodeAction preview = new CodeAction("Preview it on the card");
      Map<String, Object> place =
          Map.of(
              "uri",
              params.getTextDocument().getUri(),
              "line",
              reach.location().line(),
              "column",
              reach.location().column());
      preview.setCommand(new Command(preview.getTitle(), PreviewCommand.NAME, List.of(place)));
      actions.add(cures, Either.forRight(preview));
    }
    return actions;
  }

  static Workbench benchFor(OpenFile file) {
    Workspace workspace = file.workspace();
    Analysis analysis = file.analysis();
    return new Workbench(
        analysis.config(),
        workspace.editable(analysis),
        contents -> workspace.evaluateEdited(analysis.root(), contents),
        keymap -> file.freeKeys(keymap.modes(), unused -> false));
  }

  /** The keymaps at the cursor; from a line's margin, the first ones on that line. */
  private static List<Keymap> atCursor(Span range, IntFunction<List<Keymap>> atOffset) {
    SourceText source = range.source();
    List<Keymap> keymaps = atOffset.apply(range.start());
    int line = source.lineOf(range.start());
    String text = source.content().substring(source.lineStart(line), source.lineEnd(line));
    return keymaps.isEmpty()
        ? atOffset.apply(source.lineEnd(line) - text.stripLeading().length())
        : keymaps;
  }

  private static boolean concerns(Finding finding, Span range) {
    Span focus = requireNonNull(finding.focus());
    SourceText source = range.source();
    boolean sameLines =
        focus.source().equals(source)
            && source.lineOf(focus.start()) <= source.lineOf(range.end())
            && source.lineOf(focus.end()) >= source.lineOf(range.start());
    return sameLines
        && (finding.keymap() == null
            || (focus.start() <= range.end() && focus.end() >= range.start()));
  }

  private static boolean wants(CodeActionParams params, String kind) {
    List<String> only = params.getContext() == null ? null : params.getContext().getOnly();
    return only == null || only.stream().anyMatch(kind::startsWith);
  }

  /**
   * Described keymaps first, and of those the ones that share most keys with the entry at the
   * cursor.
   */
  private static int likeness(Finding undeclared, Keymap keymap) {
    Keys keys = KeyNotation.parse(requireNonNull(undeclared.key()));
    int shared = 0;
    while (shared < Math.min(keys.size(), keymap.keys().size())
        && keys.get(shared).equals(keymap.keys().get(shared))) {
      shared++;
    }
    return shared + (requireNonNull(undeclared.live()).desc().isEmpty() ? 0 : 100);
  }

  static WorkspaceEdit editOf(Change change, OpenFile file) {
    Map<String, List<TextEdit>> edits = new HashMap<>();
    for (Edit edit : change.edits()) {
      String uri = file.workspace().documents().uriOf(edit.span().source().path().orElseThrow());
      edits
          .computeIfAbsent(uri, unused -> new ArrayList<>())
          .add(new TextEdit(Wire.range(edit.span()), edit.text()));
    }
    return new WorkspaceEdit(edits);
  }

  private static CodeAction action(Change change, OpenFile file) {
    CodeAction action = new CodeAction(change.title());
    action.setEdit(editOf(change, file));
    Finding fixes = change.fixes();
    action.setKind(fixes == null ? CodeActionKind.RefactorRewrite : CodeActionKind.QuickFix);
    if (fixes != null) {
      action.setDiagnostics(List.of(Diagnostics.of(fixes, file.workspace(), file.analysis())));
    }
    return action;
  }
}
