package dev.keymapcard.check.drift;

import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names of the Ex commands that an action is certain to run. */
final class CommandNames {
  private static final String RANGE = "(?:[\\s:\\d.,;$%*+-]|'.|/[^/]*+/|\\?[^?]*+\\?|\\\\[/?&])*+";
  private static final Pattern COMMAND =
      Pattern.compile(RANGE + "([A-Z][A-Za-z0-9]*+|[a-z][A-Za-z]*+)!?");

  /** In Vim's notation: what follows the bracket may be left out. */
  private static final Set<String> MODIFIERS =
      spellings(
          """
          sil[ent uns[ilent verb[ose vert[ical hor[izontal tab abo[veleft bel[owright bo[tright
          to[pleft lefta[bove rightb[elow keepa[lt keepj[umps kee[pmarks keepp[atterns loc[kmarks
          noa[utocmd nos[wapfile conf[irm bro[wse hid[e san[dbox""");

  /** These end at a bar and define nothing. Any other may take the bar, or load a plugin. */
  private static final Set<String> PLAIN =
      spellings(
          """
          w[rite wa[ll up[date noh[lsearch sp[lit vs[plit new vne[w tabnew ene[w on[ly clo[se
          bd[elete bn[ext bp[revious ccl[ose cope[n lcl[ose redr[aw dif[fupdate stopi[nsert""");

  private CommandNames() {}

  static List<String> of(Keys action, Mode mode) {
    List<String> names = new ArrayList<>();
    boolean colonWorks = mode == Mode.NORMAL || mode == Mode.VISUAL || mode == Mode.OPERATOR;
    int at = 0;
    while (at < action.size()) {
      Key key = action.get(at++);
      if (key.is("<Cmd>") || (colonWorks && key.is(":"))) {
        StringBuilder line = new StringBuilder();
        for (; at < action.size() && !action.get(at).is("<CR>"); at++) {
          Key typed = action.get(at);
          if (typed.is("<C-u>") && key.is(":")) {
            line.setLength(0);
          } else {
            line.append(character(typed));
          }
        }
        // An open command line is the user's to finish, and other keys edit it.
        if (at == action.size() || line.indexOf("\0") >= 0 || !addLine(line.toString(), names)) {
          break;
        }
        at++;
      } else if (key.is("<Esc>") && mode != Mode.TERMINAL && mode != Mode.COMMAND) {
        colonWorks = true;
      } else if (key.is("<C-o>") && mode == Mode.INSERT) {
        colonWorks = true;
      } else {
        break;
      }
    }
    return names;
  }

  private static String character(Key key) {
    return key.is("<Space>") ? " " : key.is("<Bar>") ? "|" : key.isPrintable() ? key.base() : "\0";
  }

  /** Whether what follows the line can be told too. */
  private static boolean addLine(String line, List<String> names) {
    Matcher command = COMMAND.matcher(line);
    int at = 0;
    while (command.region(at, line.length()).lookingAt()) {
      String name = command.group(1);
      at = command.end();
      if (name.startsWith("sil") && command.group().endsWith("!")) {
        // The user expects that it may be missing.
        return false;
      }
      if (!MODIFIERS.contains(name)) {
        names.add(name);
        int bar = line.indexOf('|', at);
        if (!PLAIN.contains(name) || line.substring(at).matches("[^|]*[!\"\\\\`+].*")) {
          return false;
        }
        if (bar < 0) {
          return true;
        }
        at = bar + 1;
      }
    }
    return false;
  }

  private static Set<String> spellings(String commands) {
    List<String> all = new ArrayList<>();
    for (String command : commands.split("\\s+", -1)) {
      String whole = command.replace("[", "");
      int shortest = command.contains("[") ? command.indexOf('[') : whole.length();
      for (int length = shortest; length <= whole.length(); length++) {
        all.add(whole.substring(0, length));
      }
    }
    return Set.copyOf(all);
  }
}
