package dev.keymapcard.nvim;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function's code, whatever its layout and whether its outer names are globals or upvalues.
 *
 * @param shape a digest of all but those names
 * @param names the outer names in the order of their use; empty where byte-compiling removed one
 */
public record FunctionBody(String shape, List<String> names) {
  static @Nullable FunctionBody read(JsonNode body) {
    List<String> names = new ArrayList<>();
    body.path("names").forEach(name -> names.add(name.asText()));
    return body.has("shape") ? new FunctionBody(body.path("shape").asText(), names) : null;
  }

  boolean matches(@Nullable FunctionBody live) {
    if (live == null || !shape.equals(live.shape) || names.size() != live.names.size()) {
      return false;
    }
    for (int i = 0; i < names.size(); i++) {
      if (!live.names.get(i).isEmpty() && !live.names.get(i).equals(names.get(i))) {
        return false;
      }
    }
    return true;
  }
}
