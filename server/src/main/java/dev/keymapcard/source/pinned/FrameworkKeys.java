package dev.keymapcard.source.pinned;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.keymap.EntrySyntax;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.source.entry.PlainValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a framework's real modules make of a config.
 *
 * @param groups which-key's names, by prefix as written
 * @param fault why some or all of its keymaps are not among the rows; "" if none is missing
 */
public record FrameworkKeys(List<Row> rows, Map<String, String> groups, String fault) {
  /**
   * One keymap.
   *
   * @param keyOption the option that gives its key; empty where the module has the key written in
   * @param switchedBy the option that the user set to get its module; empty if none was needed
   * @param doubt the unknown value that it depends on; "" if it is certain
   * @param rank its place in its list, to be compared with those of the user's entries
   */
  public record Row(
      PlainValue entry,
      Route route,
      List<String> keyOption,
      List<String> switchedBy,
      String doubt,
      long rank) {}

  static FrameworkKeys of(JsonNode listed) {
    List<Row> rows = new ArrayList<>();
    for (JsonNode row : listed.path("rows")) {
      rows.add(
          new Row(
              plain(row.path("entry")),
              new Route(
                      row.path("option").asText(),
                      scopeNamed(row.path("scope").asText()),
                      row.path("event").asText())
                  .writtenIn(row.has("script") ? EntrySyntax.SCRIPT : EntrySyntax.UNKNOWN),
              texts(row.path("keyOption")),
              texts(row.path("switch")),
              row.path("doubt").asText(""),
              row.path("rank").asLong()));
    }
    Map<String, String> groups = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> group : listed.path("groups").properties()) {
      groups.put(group.getKey(), group.getValue().asText());
    }
    return new FrameworkKeys(
        rows, groups, listed.path(Rows.FAILURE).asText(listed.path("gap").asText("")));
  }

  private static Route.Scope scopeNamed(String name) {
    for (Route.Scope scope : Route.Scope.values()) {
      if (scope.name().equals(name)) {
        return scope;
      }
    }
    return Route.Scope.GLOBAL;
  }

  static List<String> texts(JsonNode list) {
    List<String> texts = new ArrayList<>(list.size());
    for (JsonNode item : list) {
      texts.add(item.asText());
    }
    return texts;
  }

  private static PlainValue plain(JsonNode json) {
    if (json.isArray()) {
      List<PlainValue> items = new ArrayList<>();
      for (JsonNode item : json) {
        items.add(plain(item));
      }
      return new PlainValue.Items(items, null);
    }
    if (json.has(PlainJson.UNKNOWN)) {
      return new PlainValue.Unknown(json.path(PlainJson.UNKNOWN).asText(), "", null);
    }
    if (json.isObject()) {
      Map<String, PlainValue> fields = new HashMap<>();
      for (Map.Entry<String, JsonNode> field : json.properties()) {
        fields.put(field.getKey(), plain(field.getValue()));
      }
      return PlainValue.of(fields);
    }
    return json.isTextual()
        ? PlainValue.of(json.asText())
        : json.isBoolean() ? new PlainValue.Bool(json.asBoolean(), null) : PlainValue.Null.VALUE;
  }
}
