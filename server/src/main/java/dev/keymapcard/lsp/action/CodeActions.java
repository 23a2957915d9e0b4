package dev.keymapcard.lsp.action;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.check.Finding;
import dev.keymapcard.edit.Change;
import dev.keymapcard.edit.Offer;
import dev.keymapcard.edit.Question;
import dev.keymapcard.lsp.command.PreviewCommand;
import dev.keymapcard.lsp.diagnostics.Diagnostics;
import dev.keymapcard.lsp.protocol.Capabilities;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** A menu in the form that the editor can take. */
public final class CodeActions {
  static final String COMMAND = "keymap-card.action";

  /** Of a longer menu, the last of these places leads to the rest. */
  private static final int MAX_OFFERS = 6;

  private final OpenFile file;
  private final Capabilities editor;
  private final Span range;
  private final List<String> only;
  private final Menu menu;

  private CodeActions(OpenFile file, Span range, List<String> only) {
    this.file = file;
    this.editor = file.workspace().capabilities();
    this.range = range;
    this.only = only;
    this.menu =
        Menu.at(file, range, kind -> only.isEmpty() || only.stream().anyMatch(kind::startsWith));
  }

  public static List<Either<Command, CodeAction>> at(OpenFile file, CodeActionParams params) {
    List<String> only = params.getContext() == null ? null : params.getContext().getOnly();
    return new CodeActions(
            file, Wire.span(file.source(), params.getRange()), only == null ? List.of() : only)
        .list();
  }

  /** The offer that the argument of {@link #COMMAND} names. */
  static Offer find(OpenFile file, JsonNode argument) {
    if (argument.path("version").asInt() != versionOf(file)) {
      throw new Failure("the file has changed since that action was offered; ask for it again");
    }
    int length = file.source().content().length();
    int start = Math.max(0, Math.min(length, argument.path("start").asInt()));
    int end = Math.max(start, Math.min(length, argument.path("end").asInt()));
    List<String> only = new ArrayList<>();
    argument.path("only").forEach(kind -> only.add(kind.asText()));
    String title = argument.path("title").asText();
    return new CodeActions(file, file.source().span(start, end), only)
        .offers().stream()
            .filter(offer -> offer.title().equals(title))
            .findFirst()
            .orElseThrow(() -> new Failure(Wording.quote(title) + " is not on offer there"));
  }

  private List<Either<Command, CodeAction>> list() {
    List<Offer> offers = offers();
    List<CodeAction> actions = new ArrayList<>(offers.stream().map(this::action).toList());
    Span entry = menu.previewed();
    if (entry != null) {
      actions.add((int) offers.stream().filter(menu.needs()::contains).count(), preview(entry));
    }
    return actions.stream()
        .map(
            action ->
                editor.codeActionLiteralSupport()
                    ? Either.<Command, CodeAction>forRight(action)
                    : Either.<Command, CodeAction>forLeft(action.getCommand()))
        .toList();
  }

  private List<Offer> offers() {
    List<Offer> all =
        Stream.concat(menu.needs().stream(), menu.options().stream())
            .flatMap(this::withinReach)
            .toList();
    if (all.size() <= MAX_OFFERS || !Dialogue.canChoose(editor)) {
      return all;
    }
    Map<String, Supplier<Optional<Offer>>> rest = new LinkedHashMap<>();
    all.stream()
        .skip(MAX_OFFERS - 1)
        .forEach(offer -> rest.put(offer.title(), () -> Optional.of(offer)));
    return Stream.concat(
            all.stream().limit(MAX_OFFERS - 1),
            Stream.of(new Question.Choice("More actions…", "Which action?", rest)))
        .toList();
  }

  /** An editor that cannot ask gets each outcome of a choice, and a blank for a text. */
  private Stream<Offer> withinReach(Offer offer) {
    if (offer instanceof Question.Choice choice && !Dialogue.canChoose(editor)) {
      return choice.offers().flatMap(this::withinReach);
    }
    boolean doesNothing =
        offer instanceof Question.Text text
            && text.blank().edits().isEmpty()
            && !(editor.applyEdit() && (editor.keymapCardInput() || editor.showDocument()));
    boolean takesEdits = editor.codeActionLiteralSupport() || editor.applyEdit();
    return takesEdits && !doesNothing ? Stream.of(offer) : Stream.empty();
  }

  private CodeAction action(Offer offer) {
    CodeAction action = new CodeAction(offer.title());
    if (offer instanceof Change change && editor.codeActionLiteralSupport()) {
      action.setEdit(file.workspace().editOf(change.edits()));
    } else if (offer instanceof Question.Text text && !editor.applyEdit()) {
      action.setEdit(file.workspace().editOf(text.blank().edits()));
    } else {
      Map<String, Object> argument =
          Map.of(
              "uri",
              uriOf(file),
              "version",
              versionOf(file),
              "start",
              range.start(),
              "end",
              range.end(),
              "only",
              only,
              "title",
              offer.title());
      action.setCommand(new Command(offer.title(), COMMAND, List.of(argument)));
    }
    Finding fixes = menu.needs().contains(offer) ? offer.fixes() : null;
    action.setKind(fixes == null ? CodeActionKind.RefactorRewrite : CodeActionKind.QuickFix);
    if (fixes != null) {
      action.setDiagnostics(List.of(Diagnostics.of(fixes, file.workspace(), file.analysis())));
    }
    if (offer.equals(menu.preferred())) {
      action.setIsPreferred(true);
    }
    return action;
  }

  private CodeAction preview(Span entry) {
    CodeAction preview = new CodeAction("Preview it on the card");
    Map<String, Object> place =
        Map.of(
            "uri",
            uriOf(file),
            "line",
            entry.location().line(),
            "column",
            entry.location().column());
    preview.setCommand(new Command(preview.getTitle(), PreviewCommand.NAME, List.of(place)));
    return preview;
  }

  private static String uriOf(OpenFile file) {
    return file.workspace().documents().uriOf(file.source().path().orElseThrow());
  }

  private static int versionOf(OpenFile file) {
    return file.workspace().documents().get(uriOf(file)).orElseThrow().version();
  }
}
