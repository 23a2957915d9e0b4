package dev.keymapcard.edit.fix;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LuaSyntaxTest extends InSandbox {
  private static final List<String> BODIES =
      """
      local a , b = 1 , 0x1f ; a = - b ^ 2.5e3 .. 'x\\n' .. [=[ ]] ]=] --[[ c ]] return not a
      if a then b ( ) elseif # c > 1 then d : e "f" else g . h [ 1 ] = { 1 , i = 2 ; [ 3 ] = nil , } end
      for i = 1 , 2 do break end for k , v in f { } do end while a do end repeat a ( ) until b
      local function f ( a , ... ) return ... end function a . b : c ( ) ( f ) ( "\\065\\x41" ) end
      """
          .lines()
          .toList();

  @Test
  void takesNothingThatNeovimRefuses() throws IOException {
    Random random = new Random(1);
    List<String> words = new ArrayList<>(List.of(String.join(" ", BODIES).split(" ", -1)));
    words.addAll(List.of("\n", "--", "'\\q'", "'\\300'", "1..2", "<CR>", "\"", "[[", "!="));
    List<String> sources = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      List<String> body = new ArrayList<>(List.of(BODIES.get(i % BODIES.size()).split(" ", -1)));
      int at = random.nextInt(body.size());
      if (random.nextBoolean()) {
        body.set(at, "");
      }
      if (random.nextBoolean()) {
        body.add(at, words.get(random.nextInt(words.size())));
      }
      sources.add("function() " + String.join(" ", body) + " end");
    }
    box.write("sources.json", new ObjectMapper().writeValueAsString(sources))
        .write(
            "judge.lua",
            """
            io.write(vim.json.encode(vim.tbl_map(function(source)
              return loadstring('f(' .. source .. ', {})') ~= nil
            end, vim.json.decode(io.open('sources.json'):read('*a')))))
            """);
    JsonNode loads = box.exec(Nvim.NEWEST.path(), "--clean", "-l", "judge.lua").json();
    for (int i = 0; i < sources.size(); i++) {
      // Some builds of Neovim take more, such as an empty statement.
      assertThat(loads.get(i).asBoolean() || !LuaSyntax.isFunction(sources.get(i)))
          .as(sources.get(i))
          .isTrue();
    }
    assertThat(BODIES).allMatch(body -> LuaSyntax.isFunction("function() " + body + " end"));
  }
}
