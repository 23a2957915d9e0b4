package dev.keymapcard.nix.builtins;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Budget;
import dev.keymapcard.nix.eval.Call;
import dev.keymapcard.nix.eval.Evaluator;
import dev.keymapcard.nix.eval.Expect;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Making;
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
      case "toJSON" -> toJson(call);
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

  private static Value toJson(Call call) {
    String json = new JsonValues(call.evaluator()).print(call.lazy(0));
    return call.lazy(0).force() instanceof Value.Str inner
        ? Value.Str.made(json, new Making.Quoted(inner))
        : Value.Str.of(json);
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
    return (call.lazy(2).force() instanceof Value.Str whole ? whole : Value.Str.of(text))
        .cut(from, from + count);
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
    if (text.indexOf('\n') >= 0 && !from.contains("") && call.value(2) instanceof Value.Str lines) {
      return fillIn(lines, from, to, call);
    }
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

  /**
   * A text of several lines may be a template of code, which keeps its places and takes unknowns.
   */
  private static Value fillIn(Value.Str template, List<String> from, List<Slot> to, Call call) {
    String text = template.bytes();
    List<Value> parts = new ArrayList<>();
    int kept = 0;
    for (int at = 0; at < text.length(); at = Math.max(at + 1, kept)) {
      for (int i = 0; i < from.size() && kept <= at; i++) {
        if (text.startsWith(from.get(i), at)) {
          call.budget().spend(8);
          Value replacement = to.get(i).value().force();
          if (!(replacement instanceof Unknown)) {
            Expect.string(replacement);
          }
          parts.add(template.cut(kept, at));
          parts.add(replacement);
          kept = at + from.get(i).length();
        }
      }
    }
    parts.add(template.cut(kept, text.length()));
    return call.evaluator().strings().join(parts);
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
