package dev.keymapcard.nvim;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import org.msgpack.core.MessageBufferPacker;
import org.msgpack.core.MessagePack;
import org.msgpack.core.MessageUnpacker;

/** Reads and writes msgpack values as JSON trees. */
final class MessageCodec {
  static final int MAX_MESSAGE_BYTES = 32 * 1024 * 1024;
  private static final int MAX_VALUES = 2_000_000;
  private static final int MAX_DEPTH = 100;

  static {
    // Without this, msgpack uses sun.misc.Unsafe, and newer JDKs warn on standard error.
    System.setProperty("msgpack.universal-buffer", "true");
  }

  private final MessageUnpacker unpacker;
  private long messageStart;
  private int valueCount;

  MessageCodec(InputStream input) {
    this.unpacker = MessagePack.newDefaultUnpacker(input);
  }

  /** The next message, or nothing at the end of the stream. */
  Optional<JsonNode> read() throws IOException {
    if (!unpacker.hasNext()) {
      return Optional.empty();
    }
    messageStart = unpacker.getTotalReadBytes();
    valueCount = 0;
    return Optional.of(readValue(0));
  }

  private JsonNode readValue(int depth) throws IOException {
    if (depth > MAX_DEPTH || ++valueCount > MAX_VALUES) {
      throw new IOException("a message holds more values than the limit");
    }
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    return switch (unpacker.getNextFormat().getValueType()) {
      case NIL -> {
        unpacker.unpackNil();
        yield nodes.nullNode();
      }
      case BOOLEAN -> nodes.booleanNode(unpacker.unpackBoolean());
      case INTEGER -> nodes.numberNode(unpacker.unpackLong());
      case FLOAT -> nodes.numberNode(unpacker.unpackDouble());
      // Neovim's strings are bytes; those that are not UTF-8 get replacement characters.
      case STRING -> nodes.textNode(new String(payload(unpacker.unpackRawStringHeader()), UTF_8));
      case BINARY -> nodes.textNode(new String(payload(unpacker.unpackBinaryHeader()), UTF_8));
      case EXTENSION -> nodes.binaryNode(payload(unpacker.unpackExtensionTypeHeader().getLength()));
      case ARRAY -> {
        ArrayNode array = nodes.arrayNode();
        for (int left = unpacker.unpackArrayHeader(); left > 0; left--) {
          array.add(readValue(depth + 1));
        }
        yield array;
      }
      case MAP -> {
        ObjectNode object = nodes.objectNode();
        for (int left = unpacker.unpackMapHeader(); left > 0; left--) {
          object.set(readValue(depth + 1).asText(), readValue(depth + 1));
        }
        yield object;
      }
    };
  }

  private byte[] payload(int length) throws IOException {
    if (unpacker.getTotalReadBytes() - messageStart + length > MAX_MESSAGE_BYTES) {
      throw new IOException(
          "a message is larger than the limit of " + (MAX_MESSAGE_BYTES >> 20) + " MiB");
    }
    return unpacker.readPayload(length);
  }

  static byte[] encode(JsonNode message) throws IOException {
    try (MessageBufferPacker packer = MessagePack.newDefaultBufferPacker()) {
      write(message, packer);
      return packer.toByteArray();
    }
  }

  private static void write(JsonNode node, MessageBufferPacker packer) throws IOException {
    if (node.isTextual()) {
      byte[] bytes = node.asText().getBytes(UTF_8);
      packer.packRawStringHeader(bytes.length).writePayload(bytes);
    } else if (node.isNumber()) {
      packer.packLong(node.asLong());
    } else if (node.isBoolean()) {
      packer.packBoolean(node.asBoolean());
    } else if (node.isArray()) {
      packer.packArrayHeader(node.size());
      for (JsonNode item : node) {
        write(item, packer);
      }
    } else if (node.isObject()) {
      packer.packMapHeader(node.size());
      for (Map.Entry<String, JsonNode> field : node.properties()) {
        packer.packString(field.getKey());
        write(field.getValue(), packer);
      }
    } else {
      packer.packNil();
    }
  }
}
