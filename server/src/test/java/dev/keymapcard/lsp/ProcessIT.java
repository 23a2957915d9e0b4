package dev.keymapcard.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.system.Child;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Tools;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** How the server's process ends. */
class ProcessIT extends InSandbox {
  private Child start() {
    return Child.start(
        List.of(Tools.ROOT.resolve("bin/keymap-card").toString(), "lsp"), box.environment(), "");
  }

  private static void send(Child server, String json) throws IOException {
    server.input().write(("Content-Length: " + json.length() + "\r\n\r\n" + json).getBytes(UTF_8));
    server.input().flush();
  }

  @Test
  void endsOnExitThoughAMessageWasMalformed() throws IOException {
    try (Child server = start()) {
      send(server, "{\"jsonrpc\": ");
      TestEditor editor = new TestEditor(box, server.output(), server.input(), Map.of());
      TestEditor.await(editor.server.shutdown());
      editor.server.exit();
      assertThat(server.awaitExit(30_000)).hasValue(0);
      assertThat(server.errors()).doesNotContain("\tat ");
    }
  }

  @Test
  void endsWithItsInput() throws IOException {
    try (Child server = start()) {
      new TestEditor(box, server.output(), server.input(), Map.of()).close();
      assertThat(server.awaitExit(30_000)).isPresent();
      assertThat(server.errors()).isEmpty();
    }
  }

  @Test
  void saysNothingOfAnEditorThatHasStoppedReading() throws IOException {
    try (Child server = start()) {
      server.output().close();
      send(
          server,
          "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"initialize\",\"params\":{\"capabilities\":{}}}");
      server.input().close();
      assertThat(server.awaitExit(30_000)).isPresent();
      assertThat(server.errors()).isEmpty();
    }
  }

  @Test
  void endsWhenTheEditorDies() throws IOException {
    Process editor = new ProcessBuilder("sleep", "60").start();
    try (Child server = start()) {
      send(
          server,
          "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"initialize\",\"params\":{\"capabilities\":{},\"processId\":"
              + editor.pid()
              + "}}");
      assertThat(server.output().read()).isEqualTo('C');
      editor.destroyForcibly();
      assertThat(server.awaitExit(30_000)).hasValue(1);
    }
  }
}
