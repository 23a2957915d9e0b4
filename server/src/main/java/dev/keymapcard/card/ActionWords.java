package dev.keymapcard.card;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.system.Memo;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.LazyPattern;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;

/** Plain words for what a keymap does. There are none unless all of the action is understood. */
final class ActionWords {
  private static final int MAX_LENGTH = 400;
  private static final LazyPattern COMMAND =
      new LazyPattern("(?i)(?:<Cmd>|:(?:<C-u>)?)(.*?)<(?:CR|Enter|Return)>");
  private static final LazyPattern TO_NORMAL =
      new LazyPattern("(?i)^(?:<Esc>|<C-o>|<C-\\\\><C-n>)(?=.)");

  /** What may follow a command only to put the selection, the view or the mode back. */
  private static final LazyPattern TIDYING =
      new LazyPattern("(?i)(?:gv|==?|zz|zv|gi|[ai]$|<Esc>|<CR>| )*+");

  private static final LazyPattern PLUG = new LazyPattern("(?i)<Plug>\\(?([\\w.:-]+)\\)?");
  private static final LazyPattern UNDO_POINT = new LazyPattern("(?:.|<Space>|<CR>)<C-g>u|<C-g>u.");
  private static final LazyPattern CENTRED = new LazyPattern("(.+?)(?:zzzv|zvzz|zz)");
  private static final LazyPattern REGISTER = new LazyPattern("\"([_+*])(.+)");
  private static final LazyPattern REPLACE_WORD =
      new LazyPattern("(?i):%s/(?:\\\\<)?<C-r><C-w>.*<Left>");
  private static final Set<Mode> TYPING = EnumSet.of(Mode.INSERT, Mode.COMMAND);

  private static final Memo<Optional<String>> WORDS = new Memo<>();

  private ActionWords() {}

  static Optional<String> of(Keymap keymap) {
    if (keymap.docOnly() || keymap.action().text().length() > MAX_LENGTH) {
      return Optional.empty();
    }
    String kind =
        keymap.action().lua() ? "lua" : keymap.flags().expr() ? "expr" : keymap.modes().toString();
    String clues = kind + " " + keymap.action().text();
    Optional<String> known = WORDS.recall(clues);
    return known != null ? known : WORDS.keep(clues, find(keymap));
  }

  private static Optional<String> find(Keymap keymap) {
    String action = Display.oneLine(keymap.action().text());
    if (keymap.action().lua()) {
      return LuaWords.of(action);
    }
    if (keymap.flags().expr()) {
      return WordTable.find(WordTable.Part.IDIOMS, action.replace(" ", "").replace('"', '\''));
    }
    for (Mode mode : keymap.modes()) {
      if (mode.isAbbreviation()) {
        return Optional.empty();
      }
    }
    Matcher plug = PLUG.matcher(action);
    if (plug.matches()) {
      return Optional.of(NameWords.phrase(plug.group(1)));
    }
    if (REPLACE_WORD.matcher(action).matches()) {
      return Optional.of("Replace word under cursor");
    }
    String inNormal = TO_NORMAL.matcher(action).replaceFirst("");
    boolean types =
        TYPING.containsAll(keymap.modes()) || keymap.modes().equals(Set.of(Mode.TERMINAL));
    if (types && inNormal.equals(action) && !action.regionMatches(true, 0, "<Cmd>", 0, 5)) {
      String keys = KeyNotation.parseAction(action).toString();
      return UNDO_POINT.matcher(keys).matches()
          ? Optional.of("Type it, with an undo point")
          : WordTable.find(WordTable.Part.TYPING, keys);
    }
    // Outside Insert mode, Ctrl-o is a jump of its own.
    String rest = types || !action.regionMatches(true, 0, "<C-o>", 0, 5) ? inNormal : action;
    return ofCommands(rest).or(() -> ofNormal(rest)).or(() -> ofPrompt(rest));
  }

  /** A plugin's command that is left on the command line for the user to finish. */
  private static Optional<String> ofPrompt(String action) {
    return action.startsWith(":")
        ? CommandWords.ofPlugin(action.substring(1)).map(words -> words + "…")
        : Optional.empty();
  }

  static Optional<String> ofNormal(String action) {
    String keys = KeyNotation.parseAction(action).toString();
    Optional<String> known = WordTable.find(WordTable.Part.KEYS, keys);
    if (known.isPresent()) {
      return known;
    }
    Matcher centred = CENTRED.matcher(keys);
    if (centred.matches()) {
      return WordTable.find(WordTable.Part.KEYS, centred.group(1))
          .map(words -> words + ", centred");
    }
    Matcher register = REGISTER.matcher(keys);
    if (!register.matches()) {
      return Optional.empty();
    }
    return WordTable.find(WordTable.Part.KEYS, register.group(2))
        .map(
            words ->
                words
                    + (register.group(1).equals("_")
                        ? " without yanking"
                        : words.startsWith("Paste") ? " from clipboard" : " (clipboard)"));
  }

  private static Optional<String> ofCommands(String action) {
    List<String> steps = new ArrayList<>();
    Matcher command = COMMAND.matcher(action);
    int at = 0;
    while (command.region(at, action.length()).lookingAt()) {
      Optional<String> words = CommandWords.of(command.group(1));
      if (words.isEmpty()) {
        return words;
      }
      steps.add(words.get());
      at = command.end();
    }
    return steps.isEmpty() || !TIDYING.matcher(action.substring(at)).matches()
        ? Optional.empty()
        : Optional.of(String.join("; ", steps));
  }
}
