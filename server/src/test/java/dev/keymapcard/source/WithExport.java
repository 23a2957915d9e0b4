package dev.keymapcard.source;

import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Shows what is exported from Nix source: one line a keymap, of the fields that a case names. */
abstract class WithExport extends InSandbox {
  static final String KM = "km = key: { inherit key; mode = \"n\"; action = \"x\"; };";

  /** A fixture is one file, or several that each begin with a line "#- name". */
  Outcome run(String fixture, String... words) {
    return box.files(fixture).run(words);
  }

  List<String> export(String fields, String fixture) {
    return run(fixture, "export").entries().stream()
        .map(
            entry ->
                Arrays.stream(fields.split(" ", -1))
                    .map(field -> entry.at("/" + field))
                    .map(value -> value.isValueNode() ? value.asText() : value.toString())
                    .collect(Collectors.joining(" "))
                    .strip())
        .toList();
  }

  List<String> keys(String fixture) {
    return export("key conditional", fixture).stream()
        .map(line -> line.replace(" false", "").replace(" true", "?"))
        .sorted()
        .toList();
  }
}
