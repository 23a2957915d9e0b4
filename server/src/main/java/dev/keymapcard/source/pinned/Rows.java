package dev.keymapcard.source.pinned;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Budget;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.Definitions;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.modules.Witness;
import dev.keymapcard.source.script.Script;
import dev.keymapcard.source.session.NixSession;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.MappedText;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Gathers the keymaps that a framework's modules make, as JSON that has no places in it. */
public final class Rows {
  static final String FAILURE = "failure";
  private static final List<String> FIELDS =
      List.of(
          "key", "mode", "action", "desc", "lua", "silent", "noremap", "expr", "nowait", "ft",
          "options");

  private final NixSession session;
  private final Budget budget;
  private final Map<String, List<String>> givenPaths;
  private final ObjectNode result = Json.object();
  private final ArrayNode rows = result.putArray("rows");
  private final ObjectNode groups = result.putObject("groups");

  Rows(NixSession session, Map<String, List<String>> givenPaths) {
    this.session = session;
    this.budget = session.evaluator.budget();
    this.givenPaths = givenPaths;
  }

  JsonNode result() {
    return result;
  }

  /** Adds each entry of a list option. */
  public void addAll(OptionNode list, Route route, @Nullable Condition guard) {
    Slot definition = list.definition().orElse(null);
    if (definition != null && !(definition.value().force() instanceof Value.Null)) {
      boolean isOneKey = definition.value().force() instanceof Value.Str;
      List<Slot> items =
          isOneKey
              ? List.of(Slot.of(definition.value()))
              : Definitions.items(definition.value(), budget);
      for (int i = 0; i < items.size(); i++) {
        add(items.get(i).under(definition.guard()).under(guard), route, list.rankOfItem(i));
      }
    }
  }

  /** Adds an entry, or a key that only loads a plugin. */
  private void add(Slot item, Route route, long rank) {
    Value value = item.value().force();
    if (value instanceof Value.Str) {
      value = Attrs.of(Map.of("key", value, "mode", Value.Str.of("n")));
    }
    Value key = value instanceof Attrs entry ? entry.known("key") : value;
    if (key instanceof Unknown unknown) {
      result.put("gap", route.option() + " depends on " + unknown.cause());
    }
    if (!(key instanceof Value.Str keys && value instanceof Attrs entry)) {
      return;
    }
    ObjectNode fields = Json.object();
    for (String name : FIELDS) {
      Value field = entry.known(name);
      if (field != null && field != Value.Null.NULL) {
        fields.set(name, PlainJson.of(field, 2));
      }
    }
    String keyOption =
        Witness.optionOf(keys.literal() != null ? keys.literal() : keys.ingredient());
    addRow(fields, route, keyOption, item.guard()).put("rank", rank);
  }

  /** The definitions of an attribute of a definition, with {@code mkIf} and its kin resolved. */
  public List<Slot> field(Slot set, String name) {
    Slot field = set.value().force() instanceof Attrs attrs ? attrs.slots().get(name) : null;
    return field == null
        ? List.of()
        : OptionNode.of(session.library, field.under(set.guard())).parts().stream()
            .map(OptionNode.Part::slot)
            .toList();
  }

  /** Adds the keymaps of some Lua, which {@code frame} makes a script of the given form. */
  public void addLua(
      List<Slot> definitions, UnaryOperator<MappedText> frame, Script.Form form, Route route) {
    for (Slot code : definitions) {
      MappedText lua = session.strings.of(code.value()).orElse(null);
      if (lua == null && code.value().force() instanceof Unknown unknown) {
        result.put("gap", route.option() + " depends on " + unknown.cause());
      }
      for (OwnLua.Found found :
          lua == null ? List.<OwnLua.Found>of() : OwnLua.read(frame.apply(lua), form, route)) {
        Keymap keymap = found.keymap();
        ObjectNode row =
            addRow(OwnLua.fieldsOf(keymap), keymap.route(), found.keyOption(), code.guard());
        row.put("rank", Long.MAX_VALUE).put("script", true);
        if (keymap.guard().conditional() && !row.has("doubt")) {
          row.put("doubt", keymap.guard().describe());
        }
      }
    }
  }

  private ObjectNode addRow(
      ObjectNode fields, Route route, String keyOption, @Nullable Condition guard) {
    ObjectNode row = rows.addObject();
    row.set("entry", fields);
    row.put("option", route.option())
        .put("scope", route.scope().name())
        .put("event", route.event());
    // A key that is written into a module gets the path of the entry that it stands in.
    if (!keyOption.isEmpty() && (givenPaths.containsKey(keyOption) || !keyOption.contains("*"))) {
      row.set("keyOption", pathOf(keyOption));
    }
    for (Condition link = guard; link != null; link = link.next()) {
      if (link.text() != null) {
        row.set("switch", pathOf(Witness.optionOf(link.text())));
      }
      if (link.subject() != null) {
        row.put("doubt", requireNonNull(link.subject()).cause());
      }
    }
    return row;
  }

  private JsonNode pathOf(String option) {
    return Json.strings(givenPaths.getOrDefault(option, List.of(option.split("\\.", -1))));
  }

  public void nameGroup(String prefix, String name) {
    groups.put(prefix, name);
  }
}
