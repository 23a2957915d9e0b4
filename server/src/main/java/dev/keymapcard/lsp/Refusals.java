package dev.keymapcard.lsp;

import dev.keymapcard.system.Failure;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/**
 * The errors for requests that no feature answers. LSP4J's own are internal errors with a stack
 * trace.
 */
final class Refusals {
  private Refusals() {}

  static ResponseError of(Throwable thrown) {
    Throwable fault = thrown;
    while (!(fault instanceof ResponseErrorException) && fault.getCause() != null) {
      fault = fault.getCause();
    }
    if (fault instanceof ResponseErrorException refusal) {
      return refusal.getResponseError();
    }
    // This is what LSP4J's interfaces throw for each method that is not overridden.
    return fault instanceof UnsupportedOperationException
        ? new ResponseError(
            ResponseErrorCode.MethodNotFound, "keymap-card does not support this method", null)
        : new ResponseError(ResponseErrorCode.InternalError, Failure.describeBug(fault), null);
  }

  /**
   * LSP4J answers an unknown request that starts with "$/" with null, where the protocol wants an
   * error.
   */
  static MessageConsumer ofOptionalRequests(MessageConsumer next) {
    return message -> {
      if (message instanceof RequestMessage request && request.getMethod().startsWith("$/")) {
        request.setMethod(" " + request.getMethod());
      }
      next.consume(message);
    };
  }
}
