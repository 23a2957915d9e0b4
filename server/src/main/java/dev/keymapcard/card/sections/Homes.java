package dev.keymapcard.card.sections;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keymap.Sections;
import dev.keymapcard.text.Span;
import java.nio.file.Path;

/** Names a section after the place that a keymap comes from. */
public final class Homes {
  private Homes() {}

  public static String file(Keymap keymap) {
    Span entry = keymap.origin().entry();
    if (entry == null) {
      return Sections.ofFile(keymap.origin().location().file());
    }
    Path path = entry.source().path().orElse(null);
    return Sections.ofFile(path == null ? "Keymaps" : path.toString());
  }

  public static String plugin(Route route) {
    String name =
        Clues.plugin(route).replaceAll("^n?vim(-|$)|[-.]n?vim$", "").replaceAll("[./]", "-");
    return name.isEmpty() ? "Defaults" : Sections.ofFile(name);
  }
}
