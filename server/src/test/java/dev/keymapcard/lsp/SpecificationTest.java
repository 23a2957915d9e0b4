package dev.keymapcard.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.gson.JsonParser;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.system.Daemons;
import dev.keymapcard.testing.InSandbox;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Speaks bare JSON, so that no library fills in or forgives anything. */
@Timeout(60)
class SpecificationTest extends InSandbox {
  private static final String CONFIG =
      """
      { vim.keymaps = [
      { mode = "n"; key = "<Space>w"; action = "za"; desc = "One"; }
      { mode = "n"; key = "<space>w"; action = "zo"; desc = "Two"; }
      ]; }
      """;
  private static final String ABLE =
      """
      {"workspace": {"workspaceEdit": {"documentChanges": true}, "symbol": {"symbolKind": {"valueSet": [20]}}},
       "textDocument": {
         "hover": {"contentFormat": ["markdown", "plaintext"]},
         "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
         "completion": {"completionItemKind": {"valueSet": [21]}},
         "publishDiagnostics": {"relatedInformation": true, "tagSupport": {"valueSet": [1]}},
         "documentSymbol": {"hierarchicalDocumentSymbolSupport": true, "symbolKind": {"valueSet": [20]}}}}
      """;

  private final List<String> log = new CopyOnWriteArrayList<>();
  private OutputStream toServer;
  private InputStream fromServer;
  private String uri;

  private void start(String capabilities, String text) throws IOException {
    Pipe requests = Pipe.open();
    Pipe replies = Pipe.open();
    Daemons.start(
        "server",
        () ->
            Server.serve(
                Channels.newInputStream(requests.source()),
                Channels.newOutputStream(replies.sink()),
                box.environment(),
                Map.of(),
                log::add));
    toServer = Channels.newOutputStream(requests.sink());
    fromServer = new BufferedInputStream(Channels.newInputStream(replies.source()));
    uri = box.path("keymaps.nix").toUri().toString();
    ask("initialize", Map.of("capabilities", JsonParser.parseString(capabilities)));
    send(
        Map.of(
            "method",
            "textDocument/didOpen",
            "params",
            Map.of(
                "textDocument",
                Map.of("uri", uri, "languageId", "nix", "version", 7, "text", text))));
  }

  @AfterEach
  void nothingWasLogged() throws IOException {
    toServer.close();
    assertThat(log).isEmpty();
  }

  private void send(Map<String, Object> message) throws IOException {
    Map<String, Object> whole = new HashMap<>(message);
    whole.put("jsonrpc", "2.0");
    String body = TestEditor.tree(whole).toString();
    toServer.write(
        ("Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body).getBytes(UTF_8));
  }

  private JsonNode next(String pointer) throws IOException {
    while (true) {
      StringBuilder header = new StringBuilder();
      while (!header.toString().endsWith("\r\n\r\n")) {
        header.append(Character.toString(fromServer.read()));
      }
      byte[] body =
          fromServer.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", "")));
      JsonNode message = Wire.toTree(JsonParser.parseString(new String(body, UTF_8)));
      if (!message.at(pointer).isMissingNode()) {
        return message;
      }
    }
  }

  private JsonNode ask(String method, Map<String, Object> params) throws IOException {
    send(Map.of("id", 1, "method", method, "params", params));
    return next("/id");
  }

  /** The cursor is after the "<sp" of the second entry. */
  private JsonNode atCursor(String feature) throws IOException {
    Map<String, Integer> cursor = Map.of("line", 2, "character", 24);
    return ask(
        "textDocument/" + feature,
        Map.of(
            "textDocument",
            Map.of("uri", uri),
            "position",
            cursor,
            "range",
            Map.of("start", cursor, "end", cursor),
            "context",
            Map.of("diagnostics", List.of(), "triggerKind", 1)));
  }

  @Test
  void anEditorThatDeclaresNothingGetsTheOldestForms() throws IOException {
    start("{}", CONFIG);
    JsonNode duplicate = next("/params/diagnostics").at("/params/diagnostics/0");
    assertThat(duplicate.has("relatedInformation")).isFalse();
    assertThat(duplicate.get("message").asText()).contains("keymaps.nix:");
    JsonNode hover = atCursor("hover").at("/result/contents");
    assertThat(hover.get("kind").asText()).isEqualTo("plaintext");
    assertThat(hover.get("value").asText())
        .contains("Press Space w in", "- Options: ")
        .doesNotContain("`", "**");
    assertThat(atCursor("completion").findValuesAsText("kind")).containsExactly("12");
    JsonNode symbols = atCursor("documentSymbol");
    assertThat(symbols.findValuesAsText("kind")).containsOnly("3", "7");
    assertThat(symbols.findValues("children")).isEmpty();
    assertThat(ask("workspace/symbol", Map.of("query", "two")).findValuesAsText("kind"))
        .containsExactly("7");
  }

  @Test
  void anAbleEditorGetsTheNewerOnes() throws IOException {
    start(ABLE, CONFIG);
    assertThat(next("/params/diagnostics").findValues("relatedInformation")).hasSize(1);
    assertThat(atCursor("hover").at("/result/contents/kind").asText()).isEqualTo("markdown");
    JsonNode completion = atCursor("completion");
    assertThat(completion.findValuesAsText("newText")).containsExactly("<space>");
    assertThat(completion.findValuesAsText("insertTextFormat")).containsExactly("1");
    assertThat(completion.findValuesAsText("kind")).containsExactly("21");
    assertThat(atCursor("documentSymbol").at("/result/0/children/0/kind").asInt()).isEqualTo(20);
    assertThat(ask("workspace/symbol", Map.of("query", "two")).findValuesAsText("kind"))
        .containsExactly("20");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anIgnoredOptionIsFadedWhereTheEditorCan(boolean able) throws IOException {
    start(
        able ? ABLE : "{}",
        "{ keymaps = [ { key = \"Q\"; action = \"za\"; options.noremap = false; } ]; }");
    JsonNode diagnostics = next("/params/diagnostics");
    assertThat(diagnostics.findValuesAsText("code")).contains("ineffective-option");
    assertThat(diagnostics.findValues("tags")).hasSize(able ? 1 : 0);
  }

  @Test
  void anUnsupportedMethodIsNotFound() throws IOException {
    start("{}", CONFIG);
    send(Map.of("method", "window/workDoneProgress/cancel", "params", Map.of("token", 1)));
    for (JsonNode reply :
        List.of(
            atCursor("foldingRange"),
            atCursor("signatureHelp"),
            atCursor("nonsense"),
            ask("$/nonsense", Map.of()))) {
      assertThat(reply.at("/error/code").asInt()).isEqualTo(-32601);
      assertThat(reply.get("error").has("data")).isFalse();
    }
    assertThat(atCursor("hover").at("/result/contents/value").asText()).contains("Space w");
  }
}
