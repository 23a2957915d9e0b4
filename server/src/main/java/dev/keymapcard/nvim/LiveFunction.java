package dev.keymapcard.nvim;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A Lua function in a Neovim.
 *
 * @param id its address
 * @param file where it is defined; empty if that is not on record
 * @param body absent for a function in C, and without LuaJIT
 * @param held the functions among its upvalues
 * @param compiler stands for the LuaJIT that compiled it
 */
public record LiveFunction(
    String id, String file, @Nullable FunctionBody body, List<LiveFunction> held, String compiler) {
  static @Nullable LiveFunction read(JsonNode function) {
    if (!function.has("id")) {
      return null;
    }
    List<LiveFunction> held = new ArrayList<>();
    for (JsonNode inner : function.path("held")) {
      held.add(Objects.requireNonNull(read(inner)));
    }
    return new LiveFunction(
        function.path("id").asText(),
        function.path("file").asText(""),
        FunctionBody.read(function.path("body")),
        held,
        function.path("compiler").asText(""));
  }
}
