package dev.keymapcard.lsp.action;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.edit.Effect;
import dev.keymapcard.edit.ModuleKeys;
import dev.keymapcard.edit.Offer;
import dev.keymapcard.edit.Question;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.system.Failure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The actions on a binding that switches a module on. Each edit costs an evaluation of the
 * framework, so among many defaults the user chooses one first.
 */
final class DefaultActions {
  static final String COMMAND = "keymap-card.default";
  private static final int MAX_WITHOUT_ASKING = 2;
  private static final int MAX_LISTED = 4;

  private DefaultActions() {}

  static void offer(OpenFile file, Workbench bench, List<Keymap> defaults) {
    List<Keymap> movable = ModuleKeys.movable(defaults);
    if (file.source().path().filter(file.workspace().editable(file.analysis())).isEmpty()) {
      return;
    }
    boolean asks =
        Dialogue.canChoose(file.workspace().capabilities()) && movable.size() > MAX_WITHOUT_ASKING;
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
    if (asks) {
      Arrays.stream(Verb.values()).forEach(verb -> bench.add(question(bench, verb, movable)));
    }
  }

  /** The question that the argument of {@link #COMMAND} names. */
  static Offer find(OpenFile file, JsonNode argument) {
    Verb verb =
        Arrays.stream(Verb.values())
            .filter(each -> each.label().equals(argument.path("change").asText()))
            .findFirst()
            .orElseThrow(() -> new Failure("change must be \"move\" or \"off\""));
    List<Keymap> movable = ModuleKeys.movable(file.analysis().declarations().keymaps());
    List<Keymap> named = new ArrayList<>();
    for (JsonNode option : argument.path("options")) {
      movable.stream()
          .filter(keymap -> keymap.route().maker().keyOption().equals(option.asText()))
          .forEach(named::add);
    }
    if (named.isEmpty()) {
      throw new Failure("none of these options holds a key of this config");
    }
    return question(Menu.benchFor(file), verb, named);
  }

  private static Question question(Workbench bench, Verb verb, List<Keymap> movable) {
    Map<String, Supplier<Optional<Offer>>> outcomes = new LinkedHashMap<>();
    for (Keymap keymap : movable) {
      String label = ModuleKeys.label(keymap);
      outcomes.put(
          outcomes.containsKey(label) ? label + " " + keymap.route().maker().keyOption() : label,
          () -> bench.attempt(spare -> verb.offer(new ModuleKeys(spare, keymap, null))));
    }
    return new Question.Choice(
        verb.title() + " one of its " + movable.size() + " default keys…",
        verb.title() + " which key?",
        outcomes);
  }
}
