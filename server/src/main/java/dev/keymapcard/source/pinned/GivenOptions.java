package dev.keymapcard.source.pinned;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * What the user's modules say of an option, as a fact in JSON. The framework sees nothing else of
 * them, so that equal facts give an equal result.
 */
final class GivenOptions {
  static final String NAMES = "names";
  static final String VALUE = "value";
  static final String PRIORITY = "priority";
  static final String DOUBT = "doubt";
  static final int NORMAL_PRIORITY = 100;
  private static final int DEPTH = 4;

  private final OptionNode editor;
  private final Recipe recipe;

  GivenOptions(OptionNode editor, Recipe recipe) {
    this.editor = editor;
    this.recipe = recipe;
  }

  /** The names of a group, or a value, or neither for an option that is not set. */
  JsonNode factAt(List<String> path) {
    OptionNode node = editor;
    for (String step : path) {
      node = node.at(Bytes.of(step));
    }
    ObjectNode fact = Json.object();
    if (recipe.shareOf(path) == Recipe.Share.EMPTY_LIST) {
      fact.set(VALUE, Json.array());
      return withPriority(fact, Math.min(NORMAL_PRIORITY, node.boldestPriority()));
    }
    if (recipe.shareOf(path) == Recipe.Share.EMPTY_LUA) {
      if (!node.parts().isEmpty()) {
        fact.putObject(VALUE).put("_type", "lua-inline").put("expr", "nil");
      }
      return withPriority(fact, Math.min(NORMAL_PRIORITY, node.boldestPriority()));
    }
    Set<String> names = node.definedNames();
    if (node.isGroup() && !names.contains("_type") && !names.contains("__raw")) {
      ArrayNode shared = fact.putArray(NAMES);
      for (String name : names) {
        if (recipe.shareOf(below(path, Bytes.toText(name))) != Recipe.Share.NOTHING) {
          shared.add(Bytes.toText(name));
        }
      }
      return path.isEmpty()
          ? fact
          : withPriority(fact, Math.min(NORMAL_PRIORITY, node.boldestPriority()));
    }
    Slot definition = (node.isGroup() ? node.closed() : node).definition().orElse(null);
    if (definition == null) {
      return fact;
    }
    fact.set(VALUE, PlainJson.of(definition.value(), DEPTH));
    Unknown doubt = definition.doubt();
    if (doubt != null) {
      fact.put(DOUBT, doubt.cause());
    }
    return withPriority(fact, node.priority());
  }

  private static JsonNode withPriority(ObjectNode fact, long priority) {
    return priority == NORMAL_PRIORITY ? fact : fact.put(PRIORITY, priority);
  }

  static List<String> below(List<String> path, String name) {
    List<String> longer = new ArrayList<>(path);
    longer.add(name);
    return longer;
  }
}
