package dev.keymapcard.nix.flake;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.JsonDocument;
import dev.keymapcard.text.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A {@code flake.lock}. One that is damaged locks nothing. */
public final class LockFile {
  public static final LockFile NONE = new LockFile(Json.object());

  private final JsonNode content;

  private LockFile(JsonNode content) {
    this.content = content;
  }

  public static LockFile parse(SourceText text) {
    try {
      return new LockFile(new JsonDocument(text).root());
    } catch (Failure damaged) {
      return NONE;
    }
  }

  Node root() {
    return node(content.path("root").asText("root"));
  }

  Node node(String id) {
    return new Node(id, content.path("nodes").path(id));
  }

  /** One locked flake or source tree. */
  record Node(String id, JsonNode json) {
    /** The id of the node that an input is, or the path of inputs that it follows. */
    JsonNode input(String name) {
      return json.path("inputs").path(name);
    }

    List<String> inputNames() {
      List<String> names = new ArrayList<>();
      for (Map.Entry<String, JsonNode> input : json.path("inputs").properties()) {
        names.add(input.getKey());
      }
      return names;
    }

    JsonNode locked() {
      return json.path("locked");
    }

    boolean isFlake() {
      return json.path("flake").asBoolean(true);
    }

    /** Where it came from, as far as that names a project. */
    String address() {
      JsonNode original = json.path("original");
      String path = original.path("path").asText("");
      if (!path.isEmpty()) {
        return path.substring(path.lastIndexOf('/') + 1);
      }
      return original.has("repo")
          ? original.path("owner").asText() + "/" + original.path("repo").asText()
          : original.path("url").asText(original.path("id").asText(""));
    }
  }
}
