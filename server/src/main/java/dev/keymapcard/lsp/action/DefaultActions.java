package dev.keymapcard.lsp.action;

import dev.keymapcard.edit.Effect;
import dev.keymapcard.edit.ModuleKeys;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.lsp.workspace.OpenFile;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Command;

/**
 * The actions on a binding that switches a module on. Each edit costs an evaluation of the
 * framework, so among many defaults the user chooses one first.
 */
public final class DefaultActions {
  public static final String COMMAND = "keymap-card.default";
  private static final int MAX_WITHOUT_ASKING = 2;
  private static final int MAX_LISTED = 4;

  private DefaultActions() {}

  /** Puts the edits that are worth listing on the bench, and returns the actions that ask. */
  static List<CodeAction> offer(
      OpenFile file, Workbench bench, List<Keymap> defaults, CodeActions.Asking asking) {
    List<Keymap> movable = ModuleKeys.movable(defaults);
    if (file.source().path().filter(file.workspace().editable(file.analysis())).isEmpty()) {
      return List.of();
    }
    boolean asks = asking == CodeActions.Asking.POSSIBLE && movable.size() > MAX_WITHOUT_ASKING;
    Predicate<Keymap> contested =
        keymap ->
            Effect.rivalsOf(keymap, bench.declarations()).stream()
                .anyMatch(rival -> rival.owner() == Maker.Owner.USER);
    Stream.concat(
            movable.stream().filter(contested),
            movable.stream().filter(keymap -> !asks && !contested.test(keymap)))
        .limit(asks ? MAX_WITHOUT_ASKING : MAX_LISTED)
        .map(keymap -> new ModuleKeys(bench, keymap, null))
        .forEach(edits -> Arrays.stream(Verb.values()).forEach(verb -> verb.offer(edits)));
    return asks
        ? Arrays.stream(Verb.values()).map(verb -> question(file, verb, movable)).toList()
        : List.of();
  }

  private static CodeAction question(OpenFile file, Verb verb, List<Keymap> movable) {
    CodeAction action =
        new CodeAction(verb.title() + " one of its " + movable.size() + " default keys…");
    Map<String, Object> argument =
        Map.of(
            "uri", file.workspace().documents().uriOf(file.source().path().orElseThrow()),
            "change", verb.label(),
            "options", movable.stream().map(keymap -> keymap.route().maker().keyOption()).toList());
    action.setKind(CodeActionKind.RefactorRewrite);
    action.setCommand(new Command(action.getTitle(), COMMAND, List.of(argument)));
    return action;
  }
}
