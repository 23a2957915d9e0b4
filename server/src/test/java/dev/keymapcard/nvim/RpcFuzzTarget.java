package dev.keymapcard.nvim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Json;
import java.io.ByteArrayInputStream;
import java.io.OutputStream;

/**
 * For scripts/fuzz: whatever a peer sends, a call ends in an answer or in a failure that can be
 * explained.
 */
public final class RpcFuzzTarget {
  private RpcFuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    RpcClient client =
        new RpcClient(new ByteArrayInputStream(input), OutputStream.nullOutputStream());
    try {
      assertThat(RpcClient.await(client.request("a", Json.array()), 10_000)).isPresent();
    } catch (RpcClient.Disconnected | Failure explained) {
      assertThat(explained.getMessage()).isNotEmpty();
    }
  }
}
