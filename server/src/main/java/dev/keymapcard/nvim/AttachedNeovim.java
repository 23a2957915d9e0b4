package dev.keymapcard.nvim;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.system.Daemons;
import dev.keymapcard.system.Deadline;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A user's running editor. It is only ever asked questions. */
final class AttachedNeovim extends Neovim {
  /** Long enough for the rest of a key sequence that is being typed. */
  private static final Duration BLOCKED_PATIENCE = Duration.ofSeconds(2);

  private final String address;
  private final SocketChannel channel;

  private AttachedNeovim(String address, SocketChannel channel, Deadline deadline) {
    super(new RpcClient(inputOf(channel), outputOf(channel)), deadline);
    this.address = address;
    this.channel = channel;
  }

  static AttachedNeovim connect(String address, Environment environment, Deadline deadline) {
    AttachedNeovim neovim =
        new AttachedNeovim(address, open(address, environment, deadline), deadline);
    try {
      neovim.awaitIdle();
      return neovim;
    } catch (Failure failure) {
      neovim.close();
      throw failure;
    }
  }

  private static SocketChannel open(String address, Environment environment, Deadline deadline) {
    // Looking up a host and connecting to a full queue can both block for any time.
    FutureTask<SocketChannel> opening =
        new FutureTask<>(() -> SocketChannel.open(parse(address, environment)));
    Thread opener = Daemons.start("rpc connect", opening);
    String attempt = "cannot connect to Neovim at " + address;
    try {
      return opening.get(deadline.remainingMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause
          ? Failure.of(attempt, cause)
          : new Failure(attempt + ": no such host or port");
    } catch (TimeoutException | InterruptedException e) {
      opener.interrupt();
      throw new Failure(attempt + " within " + deadline);
    }
  }

  private static SocketAddress parse(String address, Environment environment) {
    int colon = address.lastIndexOf(':');
    if (address.contains("/") || colon < 0 || !address.substring(colon + 1).matches("[0-9]+")) {
      return UnixDomainSocketAddress.of(environment.resolve(address));
    }
    return new InetSocketAddress(
        colon == 0 ? "localhost" : address.substring(0, colon),
        Integer.parseInt(address.substring(colon + 1)));
  }

  private void awaitIdle() {
    Deadline patience = new Deadline(BLOCKED_PATIENCE);
    for (JsonNode mode = await(askMode());
        mode.path("blocking").asBoolean(true);
        mode = await(askMode())) {
      if (!mode.has("blocking")) {
        throw new Failure("the program at " + address + " is not a Neovim");
      }
      if (patience.passed() || deadline.remainingMillis() < 100) {
        throw new Failure(
            "Neovim at "
                + address
                + " is waiting at a prompt or in a half-typed command; answer it and try again");
      }
      pause(25);
    }
  }

  @Override
  JsonNode await(CompletableFuture<JsonNode> reply) {
    try {
      return RpcClient.await(reply, deadline.remainingMillis())
          .orElseThrow(
              () -> new Failure("Neovim at " + address + " did not answer within " + deadline));
    } catch (RpcClient.Disconnected gone) {
      throw new Failure("no answer from a Neovim at " + address + ": " + gone.getMessage());
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      // All that was wanted from the connection has been read.
    }
  }

  // On Java 17 the streams of java.nio.channels.Channels share a lock, so a read would block
  // writes.
  private static InputStream inputOf(SocketChannel channel) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        return channel.read(ByteBuffer.wrap(bytes, offset, length));
      }
    };
  }

  private static OutputStream outputOf(SocketChannel channel) {
    return new OutputStream() {
      @Override
      public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        channel.write(ByteBuffer.wrap(bytes, offset, length));
      }
    };
  }
}
