package dev.keymapcard.source.inputs;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.JsonDocument;
import dev.keymapcard.text.SourceText;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;

/** JSON values that were worked out from an input, the newest first, each parsed when needed. */
public final class Records {
  private static final int MAX_RECORDS = 16;

  private final List<String> lines = new ArrayList<>();
  private final IdentityHashMap<String, JsonNode> parsed = new IdentityHashMap<>();
  private final Consumer<String> store;

  Records(String text, Consumer<String> store) {
    this.store = store;
    for (String line : text.split("\n", -1)) {
      if (!line.isEmpty()) {
        lines.add(line);
      }
    }
  }

  public int size() {
    return lines.size();
  }

  /** One that is damaged is an empty object. */
  public JsonNode get(int index) {
    String line = lines.get(index);
    JsonNode value = parsed.get(line);
    if (value == null) {
      try {
        value = new JsonDocument(new SourceText("the cache", null, line)).root();
      } catch (Failure damaged) {
        value = Json.object();
      }
      parsed.put(line, value);
    }
    return value;
  }

  public void add(JsonNode value) {
    lines.add(0, Json.printOnOneLine(value));
    while (lines.size() > MAX_RECORDS) {
      parsed.remove(lines.remove(MAX_RECORDS));
    }
    store.accept(String.join("\n", lines));
  }

  public void remove(int index) {
    parsed.remove(lines.remove(index));
  }
}
