package dev.keymapcard.keymap;

import java.util.Locale;

/**
 * How an entry reaches Neovim.
 *
 * @param option the framework option that it came through, such as {@code vim.keymaps}
 * @param event what must happen before it is mapped, such as {@code LspAttach} or {@code FileType
 *     lua}; empty when nothing must, or when that is not known
 */
public record Route(String option, Scope scope, String event) {
  public static final String LSP_ATTACH = "LspAttach";
  public static final String FILE_TYPE = "FileType ";

  /** Where and when a keymap exists. */
  public enum Scope {
    GLOBAL,
    BUFFER,
    LAZY;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Route global(String option) {
    return new Route(option, Scope.GLOBAL, "");
  }
}
