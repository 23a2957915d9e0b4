package dev.keymapcard.nvim;

import java.util.regex.Pattern;

/** Takes out of a text what differs from one run, build or machine to the next. */
public final class Portable {
  private static final Pattern FLEETING =
      Pattern.compile(
          "(?<=/nix/store/)[\\w+.?=-]+"
              + "|(?<=(?<![\\w.-])/(?:home|Users)/)[\\w.-]+"
              + "|(?<=(?<![\\w.-])/(?:tmp|var/tmp|var/folders|run/user|build)/)[\\w./-]+"
              + "|(?<=<SNR>|<lambda>|<lt>lambda>)\\d+"
              + "|(?<=\\b0x)\\p{XDigit}{6,}");
  private static final Pattern BUFFER_NUMBER = Pattern.compile("(?<=\\w\\()\\d+(?=[,)])");

  private Portable() {}

  public static String text(String text) {
    return FLEETING.matcher(text).replaceAll("…");
  }

  /** A keymap's action. A plugin may write a buffer's number into the calls that it maps there. */
  public static String action(LiveKeymap keymap) {
    String rhs = keymap.rhs();
    if (rhs == null) {
      return FunctionMark.of(keymap).toString();
    }
    return text(keymap.bufferLocal() ? BUFFER_NUMBER.matcher(rhs).replaceAll("…") : rhs);
  }
}
