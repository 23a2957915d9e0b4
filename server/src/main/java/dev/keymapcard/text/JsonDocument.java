package dev.keymapcard.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.system.Failure;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A JSON tree that knows where its parts were written. Comments and trailing commas are allowed.
 *
 * <p>The tree is built from the token stream, since an ObjectMapper keeps no positions and costs
 * more to start than the rest of a command.
 */
public final class JsonDocument {
  private static final int MAX_DEPTH = 200;
  private static final int MAX_VALUES = 600_000;
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
          .build();

  private final SourceText source;
  private final IdentityHashMap<JsonNode, Span> spans = new IdentityHashMap<>();
  private final JsonNode root;
  private int valueCount;

  public JsonDocument(SourceText source) {
    this.source = source;
    try (JsonParser parser = FACTORY.createParser(source.content().toCharArray())) {
      if (parser.nextToken() == null) {
        throw new Failure(source.name() + " is empty; expected JSON");
      }
      root = read(parser);
      if (parser.nextToken() != null) {
        throw invalid(parser.currentTokenLocation(), "more text follows the first value");
      }
    } catch (JsonProcessingException e) {
      throw invalid(e.getLocation(), withoutParserJargon(e.getOriginalMessage()));
    } catch (IOException e) {
      throw Failure.of("cannot read " + source.name(), e);
    }
  }

  public JsonNode root() {
    return root;
  }

  /** Where an object, an array or a non-empty string stands. */
  public Optional<Span> spanOf(JsonNode node) {
    return Optional.ofNullable(spans.get(node));
  }

  private JsonNode read(JsonParser parser) throws IOException {
    if (++valueCount > MAX_VALUES) {
      throw new Failure(
          source.name() + " holds more than the limit of " + MAX_VALUES + " JSON values");
    }
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    int start = (int) parser.currentTokenLocation().getCharOffset();
    JsonNode node =
        switch (parser.currentToken()) {
          case START_OBJECT -> readObject(parser);
          case START_ARRAY -> readArray(parser);
          case VALUE_STRING -> nodes.textNode(parser.getText());
          case VALUE_NUMBER_INT ->
              parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                  ? nodes.numberNode(parser.getBigIntegerValue())
                  : nodes.numberNode(parser.getLongValue());
          case VALUE_NUMBER_FLOAT -> nodes.numberNode(parser.getDoubleValue());
          case VALUE_TRUE, VALUE_FALSE -> nodes.booleanNode(parser.getBooleanValue());
          default -> nodes.nullNode();
        };
    // Other nodes are shared between all their occurrences.
    if (node.isContainerNode() || (node.isTextual() && !node.asText().isEmpty())) {
      spans.put(node, source.span(start, (int) parser.currentLocation().getCharOffset()));
    }
    return node;
  }

  private ObjectNode readObject(JsonParser parser) throws IOException {
    ObjectNode object = Json.object();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      if (object.has(name)) {
        throw invalid(
            parser.currentTokenLocation(), Wording.quote(name) + " stands twice in one object");
      }
      parser.nextToken();
      object.set(name, read(parser));
    }
    return object;
  }

  private ArrayNode readArray(JsonParser parser) throws IOException {
    ArrayNode array = Json.array();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      array.add(read(parser));
    }
    return array;
  }

  private Failure invalid(@Nullable JsonLocation at, String reason) {
    String place =
        at == null
            ? source.name()
            : source
                .locate((int) Math.max(0, Math.min(at.getCharOffset(), source.content().length())))
                .toString();
    return new Failure(place + ": not valid JSON: " + reason);
  }

  private static String withoutParserJargon(String message) {
    return message.replaceAll(
        "(?s) \\((start marker|for \\w+ starting) at .*|, from `.*`|: enable `.*", "");
  }
}
