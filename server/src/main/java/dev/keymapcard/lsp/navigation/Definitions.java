package dev.keymapcard.lsp.navigation;

import dev.keymapcard.check.Finding;
import dev.keymapcard.lsp.workspace.OpenFile;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Location;

/** From an entry that has drifted to the code that set the live keymap. */
public final class Definitions {
  private Definitions() {}

  public static List<Location> at(OpenFile file, int offset) {
    return Stream.concat(file.keymapsAt(offset).stream(), file.defaultsAt(offset).stream())
        .flatMap(keymap -> file.driftOf(keymap).stream())
        .map(Finding::related)
        .filter(Objects::nonNull)
        .map(file.workspace()::locate)
        .distinct()
        .toList();
  }
}
