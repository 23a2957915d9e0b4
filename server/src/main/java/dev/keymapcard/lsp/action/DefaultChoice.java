package dev.keymapcard.lsp.action;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.edit.Change;
import dev.keymapcard.edit.ModuleKeys;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.system.Failure;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ShowMessageRequestParams;

/** The question which of several defaults is to change, and the edit for its answer. */
public final class DefaultChoice {
  private final String uri;
  private final Verb verb;

  /** The option behind each answer that the user can give. */
  private final Map<String, String> options = new LinkedHashMap<>();

  private DefaultChoice(String uri, Verb verb) {
    this.uri = uri;
    this.verb = verb;
  }

  /** Takes the argument of {@link DefaultActions#COMMAND}. */
  public static DefaultChoice of(Workspace workspace, JsonNode argument) {
    Verb verb =
        Arrays.stream(Verb.values())
            .filter(each -> each.label().equals(argument.path("change").asText()))
            .findFirst()
            .orElseThrow(() -> new Failure("change must be \"move\" or \"off\""));
    DefaultChoice choice = new DefaultChoice(argument.path("uri").asText(), verb);
    OpenFile file = choice.open(workspace);
    for (JsonNode option : argument.path("options")) {
      keymapOf(file, option.asText())
          .map(ModuleKeys::label)
          .ifPresent(
              label ->
                  choice.options.put(
                      choice.options.containsKey(label) ? label + " " + option.asText() : label,
                      option.asText()));
    }
    if (choice.options.isEmpty()) {
      throw new Failure("none of these options holds a key of this config");
    }
    return choice;
  }

  public ShowMessageRequestParams question() {
    ShowMessageRequestParams question =
        new ShowMessageRequestParams(
            options.keySet().stream().map(MessageActionItem::new).toList());
    question.setType(MessageType.Info);
    question.setMessage(verb.title() + " which key?");
    return question;
  }

  /** The edit for an answer, made for the buffers as they are by now. */
  public ApplyWorkspaceEditParams edit(Workspace workspace, MessageActionItem answer) {
    OpenFile file = open(workspace);
    Workbench bench = CodeActions.benchFor(file);
    String option = options.getOrDefault(answer.getTitle(), "");
    keymapOf(file, option).ifPresent(keymap -> verb.offer(new ModuleKeys(bench, keymap, null)));
    Change change =
        bench.changes().stream()
            .findFirst()
            .orElseThrow(
                () ->
                    new Failure(
                        "found no edit that changes "
                            + answer.getTitle()
                            + " and nothing else; set "
                            + option
                            + " by hand"));
    return new ApplyWorkspaceEditParams(CodeActions.editOf(change, file), change.title());
  }

  private OpenFile open(Workspace workspace) {
    return workspace.open(uri).orElseThrow(() -> new Failure("that file is not open"));
  }

  private static Optional<Keymap> keymapOf(OpenFile file, String option) {
    return ModuleKeys.movable(file.analysis().declarations().keymaps()).stream()
        .filter(keymap -> keymap.route().maker().keyOption().equals(option))
        .findFirst();
  }
}
