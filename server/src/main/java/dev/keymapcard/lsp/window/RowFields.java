package dev.keymapcard.lsp.window;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.card.Card;
import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.system.Environment;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.Location;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What an editor needs to run a row, go to its source, or show it in a picker of its own. */
final class RowFields {
  private RowFields() {}

  static void add(
      ObjectNode entry,
      Item item,
      Optional<Finding> drift,
      Leaders leaders,
      Environment environment) {
    Card.Row row = item.row();
    Keymap first = drift.map(Finding::keymap).orElse(row.keymaps().get(0));
    entry
        .put("key", first.key())
        .put("keys", row.keys())
        .put("description", row.description())
        .put("section", item.section())
        .put("action", item.action())
        .put("owner", item.owner())
        .set("modes", Json.strings(Mode.letters(row.modes())));
    drift.ifPresent(found -> entry.put("drift", found.message()));
    // The entry that has drifted comes first, and one that makes several keymaps comes once.
    Set<Location> locations = new LinkedHashSet<>(List.of(first.origin().location()));
    row.keymaps().forEach(member -> locations.add(member.origin().location()));
    addSources(entry, locations, environment);
    if (item.lhs().size() == 1) {
      entry.put("lhs", item.lhs().get(0).toString());
      return;
    }
    entry.set("lhs", Json.strings(item.lhs().stream().map(Keys::toString).toList()));
    ArrayNode members = entry.putArray("members");
    for (Keymap keymap : row.keymaps()) {
      ObjectNode member =
          members
              .addObject()
              .put("lhs", leaders.expand(keymap.keys()).toString())
              .put("key", keymap.key())
              .put("description", keymap.desc().isBlank() ? row.description() : keymap.desc())
              .put("action", keymap.action().text());
      member.set("modes", Json.strings(Mode.letters(keymap.modes())));
      addSources(member, Set.of(keymap.origin().location()), environment);
    }
  }

  private static void addSources(
      ObjectNode entry, Set<Location> locations, Environment environment) {
    ArrayNode sources = entry.putArray("sources");
    for (Location location : locations) {
      if (!location.file().isEmpty()) {
        sources
            .addObject()
            .put("file", environment.resolve(location.file()).toString())
            .put("line", location.line())
            .put("column", location.column());
      }
    }
  }
}
