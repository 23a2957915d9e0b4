package dev.keymapcard.card.sections;

/** Finds the plugin whose command, {@code <Plug>} mapping or module an action calls. */
final class Callee {
  private static final String REQUIRE = "require";

  private final String action;
  private int at;

  private Callee(String action) {
    this.action = action;
  }

  /** The name as it is written, or nothing. */
  static String of(String action) {
    Callee callee = new Callee(action);
    String name = callee.command();
    for (int start = action.indexOf(REQUIRE);
        start >= 0 && name.isEmpty();
        start = action.indexOf(REQUIRE, start + 1)) {
      name = callee.module(start + REQUIRE.length());
    }
    return name;
  }

  private String command() {
    if (take("<plug>")) {
      take("(");
      return letters("");
    }
    if (!take(":") && !take("<cmd>")) {
      return "";
    }
    skipSpaces();
    String name = letters("");
    // Neovim's own commands start with a small letter.
    return name.length() > 1 && name.charAt(0) <= 'Z' && name.charAt(1) >= 'a' ? name : "";
  }

  private String module(int start) {
    at = start;
    skipSpaces();
    take("(");
    skipSpaces();
    return take("'") || take("\"") ? letters("0123456789_-") : "";
  }

  private String letters(String orAnyOf) {
    int start = at;
    for (; at < action.length(); at++) {
      char c = action.charAt(at);
      if ((c < 'a' || c > 'z') && (c < 'A' || c > 'Z') && orAnyOf.indexOf(c) < 0) {
        break;
      }
    }
    return action.substring(start, at);
  }

  private void skipSpaces() {
    while (at < action.length() && " \t\n\013\f\r".indexOf(action.charAt(at)) >= 0) {
      at++;
    }
  }

  private boolean take(String text) {
    boolean found = action.regionMatches(true, at, text, 0, text.length());
    at += found ? text.length() : 0;
    return found;
  }
}
