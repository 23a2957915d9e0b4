package dev.keymapcard.keymap;

import java.util.List;
import java.util.Locale;

/**
 * How an entry reaches Neovim.
 *
 * @param option the framework option that it came through, such as {@code vim.keymaps}
 * @param event what must happen before it is mapped, such as {@code LspAttach} or {@code FileType
 *     lua}; empty when nothing must, or when that is not known
 * @param sequence the same for entries that are mapped in the order in which the declarations have
 *     them, as those of one option mostly are; empty for an entry whose turn is not known
 */
public record Route(
    String option, Scope scope, String event, EntrySyntax syntax, Maker maker, String sequence) {
  public static final String LSP_ATTACH = "LspAttach";
  public static final String FILE_TYPE = "FileType ";

  /** The start of an event that is the loading of a file or a plugin, whose name follows. */
  public static final String LOADING = "the loading of ";

  /** Where and when a keymap exists. */
  public enum Scope {
    GLOBAL,
    BUFFER,
    LAZY;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Route(String option, Scope scope, String event, EntrySyntax syntax, Maker maker) {
    this(option, scope, event, syntax, maker, option);
  }

  public Route(String option, Scope scope, String event) {
    this(option, scope, event, EntrySyntax.UNKNOWN, Maker.USER);
  }

  public Route writtenIn(EntrySyntax other) {
    return new Route(option, scope, event, other, maker, sequence);
  }

  public Route madeBy(Maker other) {
    return new Route(option, scope, event, syntax, other, sequence);
  }

  public Route on(Scope otherScope, String otherEvent) {
    return new Route(option, otherScope, otherEvent, syntax, maker, sequence);
  }

  public Route inSequence(String other) {
    return new Route(option, scope, event, syntax, maker, other);
  }

  /** The file types that an event names; none for any other event. */
  public static List<String> fileTypesOf(String event) {
    return event.startsWith(FILE_TYPE)
        ? List.of(event.substring(FILE_TYPE.length()).split(",", -1))
        : List.of();
  }

  public static Route global(String option) {
    return new Route(option, Scope.GLOBAL, "");
  }
}
