package dev.keymapcard.keymap;

import java.util.Arrays;
import java.util.List;

/** The words of an ignore comment, which are the same in Nix, Lua and Vimscript. */
public final class IgnoreMarker {
  public static final String TEXT = "keymap-card: ignore";

  private IgnoreMarker() {}

  /** Codes are separated by commas or spaces; a reason, or the comment's end, may follow them. */
  public static List<String> codesIn(String comment) {
    int marker = comment.indexOf(TEXT);
    String rest = marker < 0 ? "" : comment.substring(marker + TEXT.length());
    return Arrays.stream(rest.strip().split("[,\\s]+|(?=[:;(*\\]])", -1))
        .takeWhile(word -> word.matches("[a-z][a-z-]*"))
        .toList();
  }
}
