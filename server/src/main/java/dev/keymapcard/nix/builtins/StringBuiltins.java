package dev.keymapcard.nix.builtins;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Budget;
import dev.keymapcard.nix.eval.Call;
import dev.keymapcard.nix.eval.Evaluator;
import dev.keymapcard.nix.eval.Expect;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Primitive;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Strings;
import dev.keymapcard.nix.eval.Stuck;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import java.util.ArrayList;
import java.util.List;

/** Builtins on strings. */
final class StringBuiltins implements Primitive.Body {
  static final String NAMES =
      "toString:1 stringLength:1 substring:3 concatStringsSep:2 replaceStrings:3 baseNameOf:1 dirOf:1 match:2 split:2 "
          + "splitVersion:1 compareVersions:2 parseDrvName:1 hashString:2 convertHash:1 "
          + "toJSON:1 fromJSON:1 fromTOML:1 toXML:1 "
          + "parseFlakeRef:1 flakeRefToString:1 unsafeDiscardStringContext:1 "
          + "unsafeDiscardOutputDependency:1 addDrvOutputDependencies:1";

  @Override
  public Value run(Call call) {
    return switch (call.name()) {
      case "toString" -> stringify(call.lazy(0).force(), call.evaluator());
      case "stringLength" -> new Value.Int(text(call, 0).length());
      case "substring" -> substring(call);
      case "concatStringsSep" -> join(call);
      case "replaceStrings" -> replace(call);
      case "baseNameOf" -> baseName(text(call, 0));
      case "dirOf" -> folder(call);
      case "match" -> Regexes.match(call);
      case "split" -> Regexes.split(call);
      case "splitVersion" ->
          Items.of(
              Versions.split(call.string(0), call.budget()).stream().map(Value.Str::of).toList());
      case "compareVersions" ->
          new Value.Int(Versions.compare(call.string(0), call.string(1), call.budget()));
      case "parseDrvName" -> Versions.parseName(call.string(0));
      case "hashString" ->
          Hashes.hex(call.string(0), call.string(1).getBytes(ISO_8859_1), call.budget());
      case "convertHash" -> Hashes.convert(call.possibleSet(0));
      case "toJSON" -> Value.Str.of(new JsonValues(call.evaluator()).print(call.lazy(0)));
      case "fromJSON" -> JsonValues.parse(call.string(0), call.budget());
      case "fromTOML" -> TomlValues.parse(call.string(0), call.budget());
      case "toXML" -> Value.Str.of(XmlValues.print(call.lazy(0), call.budget()));
      case "parseFlakeRef", "flakeRefToString" ->
          call.evaluator()
              .apply(
                  ((Attrs)
                          call.evaluator()
                              .imports()
                              .library(StringBuiltins.class, "flake-refs.nix")
                              .force())
                      .get(call.name(), Value.Null.NULL),
                  call.arguments(),
                  call.site());
      default -> call.evaluator().strings().join(List.of(call.lazy(0).force()));
    };
  }

  private static String text(Call call, int index) {
    return call.evaluator().strings().coerce(call.lazy(index), Strings.Coercion.STRICT);
  }

  /** A string stays the very same one, so that it keeps its literal. */
  private static Value stringify(Value value, Evaluator evaluator) {
    if (value instanceof Unknown unknown) {
      return unknown.choice() == null
          ? unknown
          : unknown.lift(evaluator.budget(), branch -> stringify(branch, evaluator));
    }
    return value instanceof Value.Str
        ? value
        : Value.Str.of(evaluator.strings().coerce(value, Strings.Coercion.LENIENT));
  }

  private static Value substring(Call call) {
    long start = call.integer(0);
    long length = call.integer(1);
    if (start < 0) {
      throw Stuck.error("a substring cannot start before 0");
    }
    String text = text(call, 2);
    int from = (int) Math.min(start, text.length());
    int count = (int) (length < 0 ? text.length() - from : Math.min(length, text.length() - from));
    call.budget().allowString(count);
    return Value.Str.of(text.substring(from, from + count));
  }

  private static Value join(Call call) {
    Value separator = Value.Str.of(call.string(0));
    List<Value> parts = new ArrayList<>();
    for (Slot item : call.exactList(1)) {
      call.budget().spend(1);
      parts.add(parts.isEmpty() ? Value.Str.of("") : separator);
      parts.add(item.value().force());
    }
    return call.evaluator().strings().join(parts);
  }

  private static Value replace(Call call) {
    List<String> from =
        call.exactList(0).stream().map(slot -> Expect.string(slot.value())).toList();
    List<Slot> to = call.exactList(1);
    if (from.size() != to.size()) {
      throw Stuck.error("replaceStrings needs two lists of the same length");
    }
    String text = call.string(2);
    long longest = from.stream().mapToLong(String::length).max().orElse(0);
    call.budget().spend(text.length() * (from.size() + longest / 16) / 16);
    StringBuilder result = new StringBuilder();
    for (int at = 0; at <= text.length() && result.length() <= Budget.MAX_STRING; ) {
      int found = 0;
      while (found < from.size() && !text.startsWith(from.get(found), at)) {
        found++;
      }
      int length = found < from.size() ? from.get(found).length() : 0;
      if (found < from.size()) {
        result.append(Expect.string(to.get(found).value()));
      }
      if (length == 0 && at < text.length()) {
        result.append(text.charAt(at));
      }
      at += Math.max(1, length);
    }
    call.budget().allowString(result.length());
    return Value.Str.of(result.toString());
  }

  private static Value baseName(String path) {
    int end = path.endsWith("/") ? path.length() - 1 : path.length();
    return Value.Str.of(path.substring(path.lastIndexOf('/', end - 1) + 1, end));
  }

  private static Value folder(Call call) {
    String path = text(call, 0);
    int slash = path.lastIndexOf('/');
    String folder = slash < 0 ? "." : path.substring(0, Math.max(1, slash));
    return call.value(0) instanceof Value.FilePath
        ? new Value.FilePath(folder)
        : Value.Str.of(folder);
  }
}
