package dev.keymapcard.lsp.workspace;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A config's keymaps by where they were written. */
final class EntriesByFile {
  private final Map<SourceText, List<Keymap>> byFile = new HashMap<>();
  private final Map<Span, List<Keymap>> bySwitch = new LinkedHashMap<>();

  EntriesByFile(List<Keymap> keymaps) {
    for (Keymap keymap : keymaps) {
      Span entry = keymap.origin().entry();
      if (entry != null && keymap.isPreset()) {
        bySwitch.computeIfAbsent(entry, unused -> new ArrayList<>()).add(keymap);
      } else if (entry != null) {
        byFile.computeIfAbsent(entry.source(), unused -> new ArrayList<>()).add(keymap);
      }
    }
  }

  List<Keymap> keymapsIn(SourceText file) {
    return byFile.getOrDefault(file, List.of());
  }

  Map<Span, List<Keymap>> switchesIn(SourceText file) {
    Map<Span, List<Keymap>> switches = new LinkedHashMap<>(bySwitch);
    switches.keySet().removeIf(binding -> !binding.source().equals(file));
    return switches;
  }

  SourceText asRead(SourceText script) {
    return byFile.containsKey(script)
        ? script
        : byFile.keySet().stream()
            .filter(
                text ->
                    text.path().equals(script.path()) && text.content().equals(script.content()))
            .findFirst()
            .orElse(script);
  }
}
