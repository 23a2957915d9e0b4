package dev.keymapcard.source.pinned;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Thunk;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.modules.Witness;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.source.session.NixSession;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.Span;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** One evaluation of a framework's real modules, with the user's facts as one more module. */
final class FrameworkRun {
  private final Function<List<String>, JsonNode> facts;
  private final Map<String, List<String>> givenPaths = new HashMap<>();
  private final Set<String> givenAsTrue = new HashSet<>();
  private final Map<String, Unknown> doubts = new HashMap<>();
  private final Witness witness = new Witness(givenAsTrue::contains);
  private final NixSession session;
  private final Value config;

  FrameworkRun(NixSession users, String framework, Function<List<String>, JsonNode> facts) {
    this.facts = facts;
    this.session = users.watchedBy(witness, framework);
    this.config =
        Thunk.of(
            () ->
                session.evaluator.apply(
                    session.resource("entry-points").get(framework, Attrs.EMPTY),
                    List.of(Thunk.of(() -> definitionAt(List.of()))),
                    null));
  }

  private Value definitionAt(List<String> path) {
    JsonNode fact = facts.apply(path);
    Value content;
    if (fact.has(GivenOptions.NAMES)) {
      NavigableMap<String, Slot> slots = new TreeMap<>();
      for (JsonNode name : fact.path(GivenOptions.NAMES)) {
        List<String> inner = GivenOptions.below(path, name.asText());
        slots.put(
            Bytes.of(name.asText()),
            new Slot(Thunk.of(() -> definitionAt(inner)), null, markOf(inner), null, false));
      }
      content = new Attrs(slots, null);
    } else if (fact.has(GivenOptions.VALUE)) {
      content = PlainJson.toValue(fact.path(GivenOptions.VALUE), markOf(path));
    } else {
      return wrapped("if", "condition", Value.Bool.FALSE, Value.Null.NULL);
    }
    if (content == Value.Bool.TRUE) {
      givenAsTrue.add(String.join(".", path));
    }
    if (fact.has(GivenOptions.PRIORITY)) {
      content =
          wrapped(
              "override",
              "priority",
              new Value.Int(fact.path(GivenOptions.PRIORITY).asLong()),
              content);
    }
    return fact.has(GivenOptions.DOUBT)
        ? wrapped(
            "if",
            "condition",
            doubts.computeIfAbsent(fact.path(GivenOptions.DOUBT).asText(), Unknown::opaque),
            content)
        : content;
  }

  private static Value wrapped(String type, String field, Value value, Value content) {
    return Attrs.of(Map.of("_type", Value.Str.of(type), field, value, "content", content));
  }

  private Span markOf(List<String> path) {
    String option = String.join(".", path);
    givenPaths.put(option, path);
    return witness.markOf(option);
  }

  /** An option's value, forced; an unknown value if there is no such option. */
  Value valueAt(List<String> path) {
    Value value = config.force();
    for (String step : path) {
      Value member = value instanceof Attrs set ? set.known(Bytes.of(step)) : null;
      value = member != null ? member : Unknown.opaque(String.join(".", path));
    }
    return value;
  }

  /** The rows and the groups, or why there are none. */
  JsonNode list(Recipe recipe) {
    OptionNode options = session.library.rootOf(config).orElse(null);
    Rows rows = new Rows(session, givenPaths);
    if (options != null) {
      recipe.list(options, rows);
    }
    Unknown exhausted = session.evaluator.budget().exhausted();
    if (options == null || exhausted != null) {
      Value cause = exhausted != null ? exhausted : config.force();
      return Json.object()
          .put(
              Rows.FAILURE,
              cause instanceof Unknown unknown
                  ? unknown.name()
                  : "it has no entry point that is known");
    }
    return rows.result();
  }
}
