package dev.keymapcard.nix.builtins;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Budget;
import dev.keymapcard.nix.eval.Evaluator;
import dev.keymapcard.nix.eval.Expect;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Strings;
import dev.keymapcard.nix.eval.Stuck;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Wording;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** {@code toJSON} and {@code fromJSON}. */
final class JsonValues {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final Evaluator evaluator;
  private final StringBuilder out = new StringBuilder();

  JsonValues(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  String print(Value value) {
    write(value);
    return out.toString();
  }

  private void write(Value lazy) {
    Value value = Expect.known(lazy);
    evaluator.budget().allowString(out.length() > Budget.MAX_STRING ? out.length() : 0);
    evaluator.budget().descend();
    try {
      switch (Value.typeOf(value)) {
        case "list" -> writeList(Items.exact(value));
        case "set" -> writeSet((Attrs) value);
        case "string", "path" -> quote(evaluator.strings().coerce(value, Strings.Coercion.STRICT));
        case "int" -> out.append(Expect.integer(value));
        case "float" -> out.append(number(Expect.number(value)));
        case "bool" -> out.append(Expect.truth(value));
        case "null" -> out.append("null");
        default -> throw Stuck.error("a function cannot be turned into JSON");
      }
    } finally {
      evaluator.budget().ascend();
    }
  }

  private void writeList(List<Slot> items) {
    out.append('[');
    for (int i = 0; i < items.size(); i++) {
      out.append(i == 0 ? "" : ",");
      write(items.get(i).value());
    }
    out.append(']');
  }

  private void writeSet(Attrs set) {
    if (set.slots().containsKey("__toString")) {
      quote(evaluator.strings().coerce(set, Strings.Coercion.STRICT));
    } else if (set.slots().containsKey("outPath")) {
      write(set.get("outPath", set));
    } else {
      String separator = "";
      out.append('{');
      for (Map.Entry<String, Slot> entry : Attrs.exact(set).slots().entrySet()) {
        out.append(separator);
        quote(entry.getKey());
        out.append(':');
        write(entry.getValue().value());
        separator = ",";
      }
      out.append('}');
    }
  }

  private void quote(String bytes) {
    evaluator.budget().spend(bytes.length() / 4);
    out.append('"');
    for (int i = 0; i < bytes.length(); i++) {
      char c = bytes.charAt(i);
      int shortForm = "\"\\\b\f\n\r\t".indexOf(c);
      if (shortForm >= 0) {
        out.append('\\').append("\"\\bfnrt".charAt(shortForm));
      } else if (c < ' ') {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }

  /** The shortest digits that read back, with an exponent only for the very large or small. */
  private static String number(double value) {
    if (!Double.isFinite(value)) {
      return "null";
    }
    BigDecimal digits = new BigDecimal(Double.toString(value)).stripTrailingZeros();
    int exponent = digits.precision() - digits.scale() - 1;
    if (exponent >= -4 && exponent < 15) {
      return digits.toPlainString() + (digits.scale() <= 0 ? ".0" : "");
    }
    return digits.movePointLeft(exponent).stripTrailingZeros().toPlainString()
        + String.format(Locale.ROOT, "e%+03d", exponent);
  }

  static Value parse(String bytes, Budget budget) {
    try (JsonParser parser = FACTORY.createParser(Bytes.toText(bytes))) {
      return readWhole(parser, budget);
    } catch (IOException e) {
      throw invalid("JSON", e);
    }
  }

  static Stuck invalid(String format, IOException cause) {
    return Stuck.error(
        "invalid "
            + format
            + ": "
            + Wording.excerpt(
                cause instanceof JsonProcessingException fault
                    ? fault.getOriginalMessage()
                    : Failure.reason(cause)));
  }

  static Value readWhole(JsonParser parser, Budget budget) throws IOException {
    if (parser.nextToken() == null) {
      throw new IOException("it is empty");
    }
    Value value = read(parser, budget);
    if (parser.nextToken() != null) {
      throw new IOException("more text follows the value");
    }
    return value;
  }

  private static Value read(JsonParser parser, Budget budget) throws IOException {
    budget.spend(4 + parser.getTextLength() / 24);
    return switch (parser.currentToken()) {
      case START_ARRAY -> {
        List<Value> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(read(parser, budget));
        }
        yield Items.of(items);
      }
      case START_OBJECT -> {
        Map<String, Value> fields = new HashMap<>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
          parser.nextToken();
          fields.put(Bytes.of(name), read(parser, budget));
        }
        yield Attrs.of(fields);
      }
      case VALUE_STRING -> Value.Str.of(Bytes.of(parser.getText()));
      case VALUE_NUMBER_INT -> new Value.Int(parser.getLongValue());
      case VALUE_NUMBER_FLOAT -> new Value.Real(parser.getDoubleValue());
      case VALUE_TRUE, VALUE_FALSE -> Value.Bool.of(parser.getBooleanValue());
      default -> Value.Null.NULL;
    };
  }
}
