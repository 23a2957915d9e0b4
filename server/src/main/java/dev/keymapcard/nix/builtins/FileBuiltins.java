package dev.keymapcard.nix.builtins;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Call;
import dev.keymapcard.nix.eval.Expect;
import dev.keymapcard.nix.eval.Imports;
import dev.keymapcard.nix.eval.Loader;
import dev.keymapcard.nix.eval.Making;
import dev.keymapcard.nix.eval.Primitive;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.system.Failure;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Builtins that read files, all through the loader. */
final class FileBuiltins implements Primitive.Body {
  static final String NAMES =
      "import:1 scopedImport:2 readFile:1 readDir:1 readFileType:1 pathExists:1 hashFile:2 "
          + "path:1 filterSource:2 toPath:1";

  @Override
  public Value run(Call call) {
    Imports imports = call.evaluator().imports();
    try {
      return switch (call.name()) {
        // A flake input that we stand in for says what importing it gives.
        case "import" ->
            call.value(0) instanceof Attrs input && input.slots().containsKey("__import")
                ? input.get("__import", input)
                : imports.load(imports.resolve(call.lazy(0)));
        case "scopedImport" -> scopedImport(call, imports);
        case "readFile" ->
            Value.Str.made(
                new String(read(call, 0), ISO_8859_1),
                new Making.Read(imports.readable(call.lazy(0))));
        case "hashFile" -> Hashes.hex(call.string(0), read(call, 1), call.budget());
        case "readDir" -> list(call, imports);
        case "readFileType" -> typeName(imports.loader().type(imports.readable(call.lazy(0))));
        case "pathExists" -> exists(call, imports);
        // Copying to the store leaves a path with the same content.
        case "path" -> Expect.attribute(call.possibleSet(0), "path");
        case "filterSource" -> call.lazy(1);
        default -> Value.Str.of(Bytes.of(imports.pathOf(call.lazy(0)).toString()));
      };
    } catch (Failure failure) {
      return Unknown.error(failure.getMessage());
    }
  }

  private static Value scopedImport(Call call, Imports imports) {
    Map<String, Value> variables = new HashMap<>();
    call.possibleSet(0).slots().forEach((name, slot) -> variables.put(name, slot.value()));
    return imports.scoped(imports.resolve(call.lazy(1)), variables);
  }

  private static byte[] read(Call call, int index) {
    Imports imports = call.evaluator().imports();
    byte[] content = imports.loader().read(imports.readable(call.lazy(index)));
    call.budget().allowString(content.length);
    return content;
  }

  private static Value list(Call call, Imports imports) {
    Map<String, Value> entries = new HashMap<>();
    imports
        .loader()
        .list(imports.readable(call.lazy(0)))
        .forEach((name, entry) -> entries.put(Bytes.of(name), typeName(entry)));
    call.budget().spend(200 + 20L * entries.size());
    return Attrs.of(entries);
  }

  private static Value typeName(Loader.Entry entry) {
    return entry == Loader.Entry.MISSING
        ? Unknown.error("no such file or directory")
        : Value.Str.of(entry.name().toLowerCase(Locale.ROOT));
  }

  private static Value exists(Call call, Imports imports) {
    Path path = imports.readable(call.lazy(0));
    boolean mustBeFolder =
        call.value(0) instanceof Value.Str text
            && (text.bytes().endsWith("/") || text.bytes().endsWith("/."));
    return Value.Bool.of(
        mustBeFolder
            ? imports.loader().type(imports.follow(path)) == Loader.Entry.DIRECTORY
            : imports.loader().type(path) != Loader.Entry.MISSING);
  }
}
