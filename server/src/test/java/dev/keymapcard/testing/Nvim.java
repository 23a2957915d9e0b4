package dev.keymapcard.testing;

import java.util.List;
import java.util.stream.Stream;

/** The Neovims that the tests run against. */
public enum Nvim {
  OLDEST("nvim-0.7"),
  MIDDLE("nvim-0.10"),
  NEWEST("nvim-newest");

  private final String tool;

  Nvim(String tool) {
    this.tool = tool;
  }

  public String path() {
    return Tools.path(tool);
  }

  /** For a test that any version would do for. */
  public static Nvim usual() {
    return Tools.isLeftOut(MIDDLE.tool) ? NEWEST : MIDDLE;
  }

  public static List<Nvim> atHand() {
    return Stream.of(values()).filter(nvim -> !Tools.isLeftOut(nvim.tool)).toList();
  }
}
