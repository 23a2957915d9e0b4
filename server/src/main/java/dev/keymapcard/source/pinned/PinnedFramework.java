package dev.keymapcard.source.pinned;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.flake.Pin;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.source.inputs.InputTree;
import dev.keymapcard.source.inputs.Records;
import dev.keymapcard.source.session.NixSession;
import dev.keymapcard.system.Resources;
import dev.keymapcard.text.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The real modules of a framework, for one editor.
 *
 * <p>Evaluating them costs many times what a config does, so each evaluation is recorded: the facts
 * that it read of the config and the answers that it gave, in order, then its keymaps. An answer
 * holds again wherever all the facts before it do, and the keymaps wherever all the facts do.
 */
public final class PinnedFramework implements OptionNode.Defaults {
  private static final String FACT = "fact";
  private static final String QUESTION = "question";
  private static final String RESULT = "is";
  private static final JsonNode GROUP = Json.object();
  private static final JsonNode FUNCTION = PlainJson.unknown("a function");

  private final NixSession session;
  private final Recipe recipe;
  private final GivenOptions given;
  private final @Nullable InputTree tree;
  private final Map<List<String>, JsonNode> facts = new HashMap<>();
  private final Map<List<String>, JsonNode> answers = new HashMap<>();
  private final ArrayNode steps = Json.array();

  private @Nullable FrameworkRun run;
  private @Nullable JsonNode listed;
  private int replayed = -1;
  private int stepsReplayed = -1;

  private PinnedFramework(NixSession session, Recipe recipe, OptionNode editor, Pin pin) {
    this.session = session;
    this.recipe = recipe;
    this.given = new GivenOptions(editor, recipe);
    this.tree = session.treeOf(pin).orElse(null);
  }

  /** Nothing if the framework's source is not at hand. */
  public static Optional<PinnedFramework> of(NixSession session, Recipe recipe, OptionNode editor) {
    return session
        .inputs
        .framework(recipe.name())
        .filter(pin -> pin.folder().isPresent())
        .map(pin -> new PinnedFramework(session, recipe, editor, pin));
  }

  private Optional<Records> records() {
    String owner = session.repository.root() + " " + Resources.build();
    return Optional.ofNullable(tree)
        .map(source -> source.records("runs-" + Integer.toHexString(owner.hashCode())));
  }

  /**
   * Takes what still holds from earlier evaluations. It must come before anything else is read of
   * the editor, since a value that is being computed cannot be checked.
   */
  public void recall() {
    Records records = records().orElse(null);
    for (int i = 0; records != null && i < records.size() && run == null; i++) {
      JsonNode record = records.get(i);
      if (record.has("listed") && replay(record.path("steps"))) {
        listed = record.path("listed");
        replayed = i;
        stepsReplayed = steps.size();
        return;
      }
    }
  }

  private boolean replay(JsonNode recorded) {
    for (JsonNode step : recorded) {
      if (step.has(QUESTION)) {
        noteAnswer(FrameworkKeys.texts(step.path(QUESTION)), step.path(RESULT));
      } else if (!factAt(FrameworkKeys.texts(step.path(FACT))).equals(step.path(RESULT))) {
        return false;
      }
    }
    return true;
  }

  private JsonNode factAt(List<String> path) {
    JsonNode fact = facts.get(path);
    if (fact == null) {
      fact = given.factAt(path);
      if (facts.putIfAbsent(path, fact) == null) {
        steps.addObject().<ObjectNode>set(FACT, Json.strings(path)).set(RESULT, fact);
      }
    }
    return fact;
  }

  private void noteAnswer(List<String> path, JsonNode answer) {
    if (answers.putIfAbsent(path, answer) == null) {
      steps.addObject().<ObjectNode>set(QUESTION, Json.strings(path)).set(RESULT, answer);
    }
  }

  private FrameworkRun run() {
    if (run == null) {
      run = new FrameworkRun(session, recipe.name(), this::factAt);
    }
    return run;
  }

  @Override
  public Optional<Value> at(List<String> pathInBytes) {
    List<String> path = new ArrayList<>();
    for (String step : pathInBytes) {
      path.add(Bytes.toText(step));
    }
    JsonNode answer = answers.get(path);
    if (answer == null) {
      Value value = run().valueAt(path);
      answer = value instanceof Attrs ? GROUP : PlainJson.of(value, 3);
      noteAnswer(path, answer);
    }
    if (answer.equals(FUNCTION)) {
      return Optional.of(run().valueAt(path));
    }
    return answer.has(PlainJson.UNKNOWN)
        ? Optional.empty()
        : Optional.of(PlainJson.toValue(answer, null));
  }

  public FrameworkKeys keys() {
    if (listed == null) {
      listed = run().list(recipe);
    }
    return FrameworkKeys.of(listed);
  }

  /** Records this evaluation, if it has found out anything new. */
  public void remember() {
    // A failure may be owed to another input, which may yet be fetched.
    if (listed == null
        || listed.has(Rows.FAILURE)
        || steps.size() == stepsReplayed
        || (tree != null && tree.lacksFiles())) {
      return;
    }
    ObjectNode record = Json.object();
    record.set("steps", steps);
    record.set("listed", listed);
    records()
        .ifPresent(
            records -> {
              if (replayed >= 0 && replayed < records.size()) {
                records.remove(replayed);
              }
              records.add(record);
            });
  }
}
