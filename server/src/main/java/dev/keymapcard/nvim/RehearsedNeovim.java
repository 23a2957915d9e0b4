package dev.keymapcard.nvim;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.keymapcard.system.Deadline;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Optional;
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
  Optional<String> startupError() {
    return Optional.empty();
  }

  @Override
  JsonNode await(CompletableFuture<JsonNode> reply) {
    ArrayNode maps =
        Json.array()
            .add(Json.object().put("lhs", " a").put("rhs", "<Cmd>w<CR>").put("silent", true))
            .add(Json.object().put("lhs", "gb").put("sid", 1).putNull("callback"));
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
