package dev.keymapcard.lsp.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.Map;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.DiagnosticTag;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.jspecify.annotations.Nullable;

/** What the editor has said that it can do. What it leaves out, it cannot. */
public record Capabilities(JsonNode declared) {
  public static final Capabilities NONE = new Capabilities(MissingNode.getInstance());

  public static Capabilities of(@Nullable ClientCapabilities declared) {
    return new Capabilities(
        Wire.toTree(new MessageJsonHandler(Map.of()).getGson().toJsonTree(declared)));
  }

  /** Without it, a code action must be a command. */
  public boolean codeActionLiteralSupport() {
    return declared.at("/textDocument/codeAction/codeActionLiteralSupport").isObject();
  }

  /** Whether an edit can name the version of the document that it is for. */
  public boolean documentChanges() {
    return has("/workspace/workspaceEdit/documentChanges");
  }

  public boolean applyEdit() {
    return has("/workspace/applyEdit");
  }

  public boolean showDocument() {
    return has("/window/showDocument/support");
  }

  public boolean showMessageRequest() {
    return declared.at("/window/showMessage").isObject();
  }

  /** Whether the editor answers {@link Client#input}. */
  public boolean keymapCardInput() {
    return has("/experimental/keymapCardInput");
  }

  public boolean prepareRename() {
    return has("/textDocument/rename/prepareSupport");
  }

  public boolean watchesFiles() {
    return has("/workspace/didChangeWatchedFiles/dynamicRegistration");
  }

  public boolean nestsSymbols() {
    return has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport");
  }

  public boolean relatedInformation() {
    return has("/textDocument/publishDiagnostics/relatedInformation");
  }

  public boolean fadesUnnecessary() {
    return lists(
        "/textDocument/publishDiagnostics/tagSupport/valueSet",
        DiagnosticTag.Unnecessary.getValue());
  }

  /** The formats are listed in the order in which the editor prefers them. */
  public boolean markdownHover() {
    return declared.at("/textDocument/hover/contentFormat/0").asText().equals(MarkupKind.MARKDOWN);
  }

  public SymbolKind documentSymbolKind(SymbolKind wanted) {
    return symbolKind("/textDocument/documentSymbol/symbolKind/valueSet", wanted);
  }

  public SymbolKind workspaceSymbolKind(SymbolKind wanted) {
    return symbolKind("/workspace/symbol/symbolKind/valueSet", wanted);
  }

  /** Every editor knows the kinds of the protocol's first version, which end at Array. */
  private SymbolKind symbolKind(String valueSet, SymbolKind wanted) {
    return wanted.getValue() <= SymbolKind.Array.getValue() || lists(valueSet, wanted.getValue())
        ? wanted
        : SymbolKind.Property;
  }

  /** Every editor knows the kinds of the protocol's first version, which end at Reference. */
  public CompletionItemKind completionKind(CompletionItemKind wanted) {
    return wanted.getValue() <= CompletionItemKind.Reference.getValue()
            || lists("/textDocument/completion/completionItemKind/valueSet", wanted.getValue())
        ? wanted
        : CompletionItemKind.Value;
  }

  private boolean has(String pointer) {
    return declared.at(pointer).asBoolean();
  }

  private boolean lists(String pointer, int value) {
    for (JsonNode listed : declared.at(pointer)) {
      if (listed.asInt() == value) {
        return true;
      }
    }
    return false;
  }
}
