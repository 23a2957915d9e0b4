package dev.keymapcard.testing;

import dev.keymapcard.system.Resources;

/** A framework with the interface of nvf and three plugins: Telescope, Gitsigns and LSP. */
public final class SmallFramework {
  private SmallFramework() {}

  /** Writes it into a folder of the sandbox, and returns that folder's path. */
  public static String write(Sandbox box, String folder) {
    box.files(
        Resources.text(SmallFramework.class, "small-framework.txt")
            .replace("#- ", "#- " + folder + "/"));
    return box.path(folder).toString();
  }
}
