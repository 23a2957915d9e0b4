package dev.keymapcard.check;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nix.syntax.NixText;
import dev.keymapcard.text.Wording;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The mistakes that show in one entry alone. */
public final class EntryLint {
  private static final Pattern LUA =
      Pattern.compile(
          "\\s*(function\\s*\\(|require\\s*[(\"']|vim\\.[a-z]\\w*[.(\\[]|vim\\.[a-z]{3,}\\s*$|[A-Za-z_]\\w{2,}(\\.[A-Za-z_]\\w+){1,5}\\(.*\\)\\s*$)");

  private EntryLint() {}

  static void check(Keymap keymap, Leaders leaders, List<Finding> findings) {
    KeySpelling.faultOf(keymap)
        .ifPresent(
            fault ->
                findings.add(
                    Finding.of(Code.UNKNOWN_KEY, fault.explanation())
                        .about(keymap, fault.field())
                        .help(
                            fault.corrected() == null
                                ? "see :help key-notation"
                                : "write " + Wording.excerpt(NixText.string(fault.corrected())))
                        .build()));
    if (keymap.docOnly()) {
      return;
    }
    String action = keymap.action().text();
    if (keymap.knows(Field.ACTION) && !keymap.action().lua()) {
      if (action.length() > 6
          && LUA.matcher(action).lookingAt()
          && (!keymap.flags().expr() || action.strip().endsWith("end"))) {
        findings.add(
            Finding.of(Code.LUA_AS_KEYS, keymap.key() + " would type its Lua source as keys")
                .about(keymap, Field.ACTION)
                .help(
                    keymap.route().syntax().flagsLua()
                        ? "mark it with lua = true"
                        : "mark it as Lua with __raw")
                .build());
      } else if (!keymap.flags().expr() && leavesCommandOpen(action)) {
        findings.add(
            Finding.of(
                    Code.UNTERMINATED_COMMAND,
                    keymap.key() + " has a <Cmd> that no <CR> ends, so it fails when pressed")
                .about(keymap, Field.ACTION)
                .help("end the command with <CR>")
                .build());
      }
    }
    Key first = leaders.expand(keymap.keys()).get(0);
    if (keymap.mode().names().contains("v")
        && !keymap.mode().names().contains("s")
        && (first.isPrintable() || first.isLeader())) {
      findings.add(
          Finding.of(
                  Code.SELECT_MODE,
                  keymap.key() + " also fires while typing over a snippet placeholder")
              .about(keymap, Field.MODE)
              .modes(EnumSet.of(Mode.SELECT))
              .help("mode \"x\" is Visual mode alone")
              .build());
    }
  }

  private static boolean leavesCommandOpen(String action) {
    String lowered = action.toLowerCase(Locale.ROOT);
    int command = lowered.lastIndexOf("<cmd>");
    if (command < 0 || lowered.indexOf("<cr>", command) > 0) {
      return false;
    }
    return KeyNotation.parse(action.substring(command)).list().stream()
        .noneMatch(key -> key.is("<CR>") || key.is("<NL>") || key.is("<C-m>") || key.is("<C-j>"));
  }

  static Optional<Finding> leader(Declarations.LeaderSetting setting) {
    return meantLeader(setting.value())
        .map(
            meant ->
                Finding.of(
                        Code.INVALID_LEADER,
                        setting.variable()
                            + " = "
                            + Wording.quote(setting.value())
                            + " is taken literally, as "
                            + setting.value().length()
                            + " key presses")
                    .at(setting.origin(), setting.origin().focus(Field.KEY))
                    .help(
                        meant.isEmpty()
                            ? "only a character can be written here"
                            : "write " + NixText.string(meant))
                    .build());
  }

  /** For a leader in key notation: the character that was meant, or "" if that key has none. */
  public static Optional<String> meantLeader(String value) {
    String notation =
        value.equalsIgnoreCase("space")
            ? "<Space>"
            : value.startsWith("\\<") ? value.substring(1) : value;
    KeyNotation.Bracketed written =
        notation.startsWith("<") ? KeyNotation.bracketed(notation, 0) : null;
    if (written == null) {
      return Optional.empty();
    }
    Key key = written.key();
    return Optional.of(
        key.is("<Space>")
            ? " "
            : key.is("<Tab>") ? "\t" : key.is("<CR>") ? "\r" : key.isPrintable() ? key.base() : "");
  }
}
