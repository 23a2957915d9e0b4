package dev.keymapcard.lsp.protocol;

import java.util.Map;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageClient;

/** The editor. */
public interface Client extends LanguageClient {
  /** Tells an editor that asked for it that the card may have changed. */
  @JsonNotification("keymapCard/changed")
  void cardChanged(Map<String, Object> empty);
}
