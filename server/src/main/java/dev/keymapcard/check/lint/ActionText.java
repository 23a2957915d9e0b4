package dev.keymapcard.check.lint;

/** Quick looks at an action as it is written, which spare most actions a parse or a pattern. */
final class ActionText {
  /** Goes to Normal mode from any other. */
  static final String TO_NORMAL = "<C-\\><C-n>";

  private static final String CMD = "<Cmd>";
  private static final String ENTER = "<CR>";

  private ActionText() {}

  static boolean startsWithCmd(String action) {
    return action.regionMatches(true, 0, CMD, 0, CMD.length());
  }

  static boolean holdsCmd(String action) {
    for (int at = action.indexOf('<'); at >= 0; at = action.indexOf('<', at + 1)) {
      if (action.regionMatches(true, at, CMD, 0, CMD.length())) {
        return true;
      }
    }
    return false;
  }

  static boolean endsWithEnter(String action) {
    return action.regionMatches(true, action.length() - ENTER.length(), ENTER, 0, ENTER.length());
  }
}
