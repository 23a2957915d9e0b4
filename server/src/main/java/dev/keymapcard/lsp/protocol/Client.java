package dev.keymapcard.lsp.protocol;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** The editor. */
public interface Client extends LanguageClient {
  /** Tells an editor that asked for it that the card may have changed. */
  @JsonNotification("keymapCard/changed")
  void cardChanged(Map<String, Object> empty);

  /**
   * Asks the user for a text, given {@code prompt} and {@code default}; null if they decline. Only
   * for an editor with {@link Capabilities#keymapCardInput}.
   */
  @JsonRequest("keymap-card/input")
  default CompletableFuture<@Nullable String> input(Map<String, String> question) {
    throw new UnsupportedOperationException();
  }
}
