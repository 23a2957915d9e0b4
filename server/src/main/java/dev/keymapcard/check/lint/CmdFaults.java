package dev.keymapcard.check.lint;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.LazyPattern;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;

/** What works after a colon, and not between {@code <Cmd>} and {@code <CR>}. */
final class CmdFaults {
  private static final LazyPattern COMMAND =
      new LazyPattern("(?i)<Cmd>(.*?)(<(?:CR|Enter|Return|NL|C-m|C-j)>|[\r\n])");
  private static final LazyPattern CMD = new LazyPattern("(?i)<Cmd>");
  private static final LazyPattern CLEARING = new LazyPattern("(?i):?<C-u>");
  private static final LazyPattern TMUX_KEY = new LazyPattern("<C-[hjkl\\\\]>");
  private static final LazyPattern ESCAPE = new LazyPattern("(?i)<Esc>");
  private static final LazyPattern PASTING = new LazyPattern("(?i)<C-r>(<C-[wafl]>|[=\"+*%0-9])");
  private static final LazyPattern MOVING =
      new LazyPattern("(?i)<(Left|Right|Up|Down|Home|End|BS|Del)>");
  private static final LazyPattern TAKES_KEYS =
      new LazyPattern(
          "norm|exe|feedkeys|input|termcodes|keycode|map|winc|abbr|send|\\blet\\b|\\bset");
  private static final LazyPattern MARKS =
      new LazyPattern("[:\\s]*+(?:('<,'>)|(?:m|move|t|co|copy)\\s*'[<>])");

  private CmdFaults() {}

  static Optional<ActionFault> of(Keymap keymap) {
    // Each fault takes a key or a mark inside the command, beyond its own <Cmd> and <CR>.
    String text = keymap.action().text();
    boolean plain =
        text.startsWith("<")
            && text.indexOf('<', 1) == text.length() - "<CR>".length()
            && (text.indexOf('\'') < 0 || (ActionText.endsWithEnter(text) && !text.contains("'>")));
    if (plain || !ActionText.holdsCmd(text)) {
      return Optional.empty();
    }
    Matcher command = COMMAND.matcher(text);
    while (command.find()) {
      Optional<ActionFault> fault = nested(keymap, command);
      fault = fault.isPresent() ? fault : clearing(keymap, command);
      fault = fault.isPresent() ? fault : editing(keymap, command);
      fault = fault.isPresent() ? fault : marks(keymap, command);
      if (fault.isPresent()) {
        return fault;
      }
    }
    return Optional.empty();
  }

  /**
   * The keys that open an empty command line in all its modes, for the {@code <Cmd>} at an offset.
   */
  static String colonAt(Keymap keymap, int offset) {
    if (offset > 0 || !takesColon(keymap)) {
      return ActionText.TO_NORMAL + ":";
    }
    return keymap.modes().equals(Set.of(Mode.NORMAL)) ? ":" : ":<C-u>";
  }

  private static boolean takesColon(Keymap keymap) {
    return keymap.knows(Field.MODE)
        && Mode.named("").containsAll(keymap.modes())
        && !keymap.modes().equals(Set.of(Mode.SELECT));
  }

  private static Optional<ActionFault> nested(Keymap keymap, MatchResult command) {
    Matcher inner = CMD.matcher(command.group(1));
    if (!inner.find()) {
      return Optional.empty();
    }
    int at = command.start(1) + inner.start();
    String action = keymap.action().text();
    String meant =
        inner.start() == 0
            ? splice(action, at, at + inner.end(), "")
            : command.end(1) == command.start(1) + inner.end()
                ? splice(action, at, command.end(1), "")
                : splice(action, at, at, "<CR>");
    return Optional.of(
        new ActionFault(
            keymap,
            "has a second <Cmd> before the <CR> of the first, so it fails when pressed",
            "give each command one <Cmd> and one <CR>",
            ActionFault.Cure.rewriting(
                keymap, "Give each command one <Cmd> and one <CR>", meant, inner.start() == 0)));
  }

  private static Optional<ActionFault> clearing(Keymap keymap, MatchResult command) {
    Matcher key = CLEARING.matcher(command.group(1));
    // vim-tmux-navigator's manual spells its keys so, and the plugin then maps them anew.
    boolean replaced =
        command.group(1).contains("TmuxNavigate")
            && TMUX_KEY.matcher(keymap.keys().toString()).matches();
    if (!key.lookingAt() || replaced) {
      return Optional.empty();
    }
    // The plugin that a lazy key loads may map it anew.
    boolean proven = keymap.route().scope() != Route.Scope.LAZY;
    return Optional.of(
        new ActionFault(
            "has <C-u> in a <Cmd>, which fails "
                + (proven ? "when pressed" : "unless a plugin maps the key again"),
            "remove <C-u>",
            keymap.modes(),
            proven,
            ActionFault.Cure.rewriting(
                keymap,
                "Remove <C-u>",
                splice(keymap.action().text(), command.start(1), command.start(1) + key.end(), ""),
                true)));
  }

  private static Optional<ActionFault> editing(Keymap keymap, MatchResult command) {
    String body = command.group(1);
    if (body.indexOf('<') < 0) {
      return Optional.empty();
    }
    String action = keymap.action().text();
    Matcher escape = ESCAPE.matcher(body);
    if (escape.find()) {
      String key = escape.group();
      boolean leads = escape.start() == 0;
      String whole =
          splice(
              command.group(),
              "<Cmd>".length(),
              command.end(1) - command.start(),
              escape.replaceAll(""));
      String meant =
          splice(action, command.start(), command.end(), leads ? key + whole : whole + key);
      return Optional.of(
          new ActionFault(
              keymap,
              "has <Esc> in a <Cmd>, which cancels the command",
              "move <Esc> out of the command",
              ActionFault.Cure.rewriting(keymap, "Move <Esc> out of the command", meant, false)));
    }
    if (TAKES_KEYS.matcher(body).find()
        || !(PASTING.matcher(body).find()
            || MOVING.matcher(VimExpressionText.outsideStrings(body)).find())) {
      return Optional.empty();
    }
    return Optional.of(
        new ActionFault(
            keymap,
            "has keys that edit the command line in a <Cmd>, which takes them as text",
            "open the command line with a colon instead",
            ActionFault.Cure.rewriting(
                keymap,
                "Write a colon for <Cmd>",
                splice(action, command.start(), command.start(1), colonAt(keymap, command.start())),
                false)));
  }

  private static Optional<ActionFault> marks(Keymap keymap, MatchResult command) {
    Set<Mode> selecting = Mode.named("v");
    selecting.retainAll(keymap.modes());
    Matcher marks = MARKS.matcher(command.group(1));
    if (command.start() > 0
        || selecting.isEmpty()
        || !keymap.knows(Field.MODE)
        || !marks.lookingAt()) {
      return Optional.empty();
    }
    // Where there is always a selection, the colon writes its range.
    boolean ranged = takesColon(keymap) && selecting.equals(keymap.modes());
    int end = command.start(1) + (ranged && marks.group(1) != null ? marks.end() : 0);
    return Optional.of(
        new ActionFault(
            "uses '< or '> in a <Cmd>, where they are unset or mark the previous selection",
            "start with a colon, which gives the range of the selection",
            selecting,
            true,
            ActionFault.Cure.rewriting(
                keymap,
                "Write a colon for <Cmd>",
                splice(keymap.action().text(), 0, end, ranged ? ":" : colonAt(keymap, 0)),
                ranged && keymap.flags().noremap())));
  }

  private static String splice(String text, int start, int end, String middle) {
    return text.substring(0, start) + middle + text.substring(end);
  }
}
