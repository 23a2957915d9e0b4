package dev.keymapcard.lsp.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.gson.TypeAdapter;
import com.google.gson.annotations.JsonAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import dev.keymapcard.text.Json;
import java.io.IOException;
import java.util.Iterator;

/** An answer that goes out as it is. Gson's own tree is slow for a large card. */
@JsonAdapter(PrintedJson.Adapter.class)
public final class PrintedJson {
  private final String text;

  public PrintedJson(JsonNode answer) {
    dropNulls(answer);
    text = Json.printOnOneLine(answer);
  }

  /** Clients know a member with no value as an absent one, since LSP4J writes none. */
  private static void dropNulls(JsonNode node) {
    for (Iterator<JsonNode> members = node.elements(); members.hasNext(); ) {
      JsonNode member = members.next();
      if (member.isNull() && node.isObject()) {
        members.remove();
      } else if (member.isContainerNode()) {
        dropNulls(member);
      }
    }
  }

  static final class Adapter extends TypeAdapter<PrintedJson> {
    @Override
    public void write(JsonWriter out, PrintedJson answer) throws IOException {
      out.jsonValue(answer.text);
    }

    @Override
    public PrintedJson read(JsonReader in) {
      throw new UnsupportedOperationException("an answer is only written");
    }
  }
}
