package dev.keymapcard.nix.flake;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Call;
import dev.keymapcard.nix.eval.Evaluator;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Primitive;
import dev.keymapcard.nix.eval.Thunk;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Bytes;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Calls flakes with their inputs, each once and only when it is needed. */
public final class Flakes {
  private static final List<String> VERSION_FIELDS = List.of("rev", "narHash");

  private final Evaluator evaluator;
  private final Function<Pin, Value> asInput;
  private final IdentityHashMap<Pin, Value> called = new IdentityHashMap<>();
  private final IdentityHashMap<Pin, Value> inputs = new IdentityHashMap<>();

  /** {@code asInput} gives what a flake sees of an input: the real thing, or a stand-in. */
  public Flakes(Evaluator evaluator, Function<Pin, Value> asInput) {
    this.evaluator = evaluator;
    this.asInput = asInput;
  }

  /** A flake's {@code self}, or the source of an input that is no flake. */
  public Value call(Pin pin) {
    return called.computeIfAbsent(pin, unused -> Thunk.of(() -> evaluate(pin)));
  }

  private Value evaluate(Pin pin) {
    if (pin.folder().isEmpty()) {
      return Unknown.opaque("inputs." + pin.name());
    }
    if (!pin.isFlake()) {
      return sourceInfo(pin);
    }
    Value names = Items.of(pin.inputNames().stream().map(Bytes::of).map(Value.Str::of).toList());
    Value input = Primitive.of("input", 2, call -> input(pin, call));
    return evaluator.apply(
        evaluator.imports().library(Flakes.class, "call-flake.nix"),
        List.of(sourceInfo(pin), names, input),
        null);
  }

  /** The fields that every input has, such as {@code outPath}. */
  public static Attrs sourceInfo(Pin pin) {
    Map<String, Value> fields = new HashMap<>();
    pin.folder()
        .ifPresent(folder -> fields.put("outPath", Value.Str.of(Bytes.of(folder.toString()))));
    for (String field : VERSION_FIELDS) {
      JsonNode locked = pin.version().path(field);
      if (locked.isTextual()) {
        fields.put(field, Value.Str.of(Bytes.of(locked.asText())));
      }
    }
    for (String field : List.of("rev", "narHash", "shortRev", "lastModified", "lastModifiedDate")) {
      fields.putIfAbsent(field, Unknown.opaque("the " + field + " of a flake"));
    }
    return Attrs.of(fields);
  }

  /** Takes an input's name, and what flake.nix declares of it. */
  private Value input(Pin of, Call call) {
    Attrs said = call.possibleSet(1);
    Pin pin =
        of.input(
            Bytes.toText(call.string(0)),
            new Pin.Declared(
                said.known("url") instanceof Value.FilePath path
                    ? Bytes.toText(path.bytes())
                    : said.text(said.slots().containsKey("url") ? "url" : "repo"),
                said.known("follows") instanceof Value.Str follows ? follows.text() : null,
                said.known("flake") != Value.Bool.FALSE),
            0);
    return pin.isRoot()
        ? call(pin)
        : inputs.computeIfAbsent(pin, unused -> Thunk.of(() -> asInput.apply(pin)));
  }
}
