package dev.keymapcard.nvim;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.keymapcard.system.Daemons;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Json;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.msgpack.core.MessageInsufficientBufferException;
import org.msgpack.core.MessagePackException;

/** A msgpack-RPC client. Requests may be pipelined; notifications are dropped. */
final class RpcClient {
  private static final int REQUEST = 0;
  private static final int RESPONSE = 1;
  private static final int NOTIFICATION = 2;
  private static final String HUNG_UP = "it closed the connection";
  private static final int MAX_BANNER_BYTES = 64 * 1024;

  /** The peer hung up, or sent something that is not msgpack-RPC. */
  static final class Disconnected extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Disconnected(String reason) {
      super(reason, null, false, false);
    }

    boolean isHangUp() {
      return String.valueOf(getMessage()).startsWith(HUNG_UP);
    }
  }

  private final Map<Long, CompletableFuture<JsonNode>> pending = new ConcurrentHashMap<>();
  private final BlockingQueue<JsonNode> outbox = new LinkedBlockingQueue<>(1024);
  private final AtomicLong lastId = new AtomicLong();
  private volatile @Nullable Disconnected disconnected;

  RpcClient(InputStream input, OutputStream output) {
    // A thread of its own writes, so that a peer which does not read cannot outlast a deadline.
    Thread writer = Daemons.start("rpc writer", () -> writeAll(output));
    Daemons.start(
        "rpc reader",
        () -> {
          disconnect(readAll(input));
          writer.interrupt();
        });
  }

  CompletableFuture<JsonNode> request(String method, ArrayNode arguments) {
    long id = lastId.incrementAndGet();
    CompletableFuture<JsonNode> reply = new CompletableFuture<>();
    pending.put(id, reply);
    send(Json.array().add(REQUEST).add(id).add(method).add(arguments));
    Disconnected gone = disconnected;
    if (gone != null) {
      reply.completeExceptionally(gone);
    }
    return reply;
  }

  void tell(String method, ArrayNode arguments) {
    send(Json.array().add(NOTIFICATION).add(method).add(arguments));
  }

  /** The reply, if it comes within the time given. */
  static Optional<JsonNode> await(CompletableFuture<JsonNode> reply, long millis) {
    try {
      return Optional.of(reply.get(millis, TimeUnit.MILLISECONDS));
    } catch (TimeoutException late) {
      return Optional.empty();
    } catch (ExecutionException e) {
      throw (RuntimeException) requireNonNull(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Failure("interrupted");
    }
  }

  private void send(JsonNode message) {
    if (!outbox.offer(message)) {
      disconnect("it does not read what it is sent");
    }
  }

  private void writeAll(OutputStream output) {
    try {
      while (true) {
        output.write(MessageCodec.encode(outbox.take()));
        if (outbox.isEmpty()) {
          output.flush();
        }
      }
    } catch (IOException | InterruptedException gone) {
      // The reader sees the same end, and reports it.
    }
  }

  /** Returns why the reading ended. */
  private String readAll(InputStream input) {
    try {
      MessageCodec codec = new MessageCodec(skipBanner(new BufferedInputStream(input)));
      for (Optional<JsonNode> message = codec.read(); message.isPresent(); message = codec.read()) {
        dispatch(message.get());
      }
      return HUNG_UP;
    } catch (MessageInsufficientBufferException cutShort) {
      return HUNG_UP + " in the middle of a message";
    } catch (MessagePackException e) {
      return "what it sent is not msgpack";
    } catch (IOException e) {
      return Failure.reason(e);
    }
  }

  /** Skips what a wrapper script printed before it started Neovim. */
  private static InputStream skipBanner(BufferedInputStream input) throws IOException {
    for (int skipped = 0; skipped < MAX_BANNER_BYTES; skipped++) {
      input.mark(2);
      int header = input.read();
      int type = header == 0x93 || header == 0x94 ? input.read() : Integer.MAX_VALUE;
      input.reset();
      if (header < 0 || type <= NOTIFICATION) {
        return input;
      }
      input.skipNBytes(1);
    }
    throw new IOException("what it sent is not msgpack-RPC");
  }

  private void dispatch(JsonNode message) throws IOException {
    int type = message.path(0).isNumber() ? message.get(0).asInt() : -1;
    if (type == RESPONSE && message.size() == 4) {
      CompletableFuture<JsonNode> reply = pending.remove(message.get(1).asLong());
      JsonNode error = message.get(2);
      if (reply != null && error.isNull()) {
        reply.complete(message.get(3));
      } else if (reply != null) {
        String reason =
            (error.isArray() ? error.path(1) : error).asText().lines().findFirst().orElse("");
        reply.completeExceptionally(new Failure("Neovim refused a call: " + reason));
      }
    } else if (type == REQUEST && message.size() == 4) {
      // Neovim would wait for ever for an answer.
      send(
          Json.array()
              .add(RESPONSE)
              .add(message.get(1).asLong())
              .add("the peer is not a Neovim, or called keymap-card, which serves no requests")
              .addNull());
    } else if (type != NOTIFICATION) {
      throw new IOException("what it sent is not msgpack-RPC");
    }
  }

  private void disconnect(String reason) {
    Disconnected gone = new Disconnected(reason);
    disconnected = gone;
    for (CompletableFuture<JsonNode> reply : pending.values()) {
      reply.completeExceptionally(gone);
    }
  }
}
