package dev.keymapcard.nvim;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.system.Deadline;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/**
 * Made-up answers, so that the launcher's rehearsal reaches the code that reads a Neovim without
 * starting one.
 */
public final class RehearsedNeovim extends Neovim {
  public RehearsedNeovim() {
    super(
        new RpcClient(InputStream.nullInputStream(), OutputStream.nullOutputStream()),
        new Deadline(Duration.ofSeconds(1)));
  }

  @Override
  public BuiltIns builtIns() {
    return BuiltIns.parse("2. Normal mode\n|za|\t\tza\t\t   toggle a |fold|\n");
  }

  @Override
  JsonNode await(CompletableFuture<JsonNode> reply) {
    ObjectNode maps = Json.object();
    maps.putArray("keymaps")
        .add(Json.object().put("mode", "n").put("lhs", " a").put("rhs", "<Cmd>w<CR>"))
        .add(Json.object().put("mode", "n").put("lhs", "gb").put("file", "/init.lua"));
    maps.putArray("buffers").addObject();
    try {
      return new MessageCodec(new ByteArrayInputStream(MessageCodec.encode(maps)))
          .read()
          .orElseThrow();
    } catch (IOException e) {
      throw Failure.of("cannot rehearse", e);
    }
  }

  @Override
  public void close() {}
}
