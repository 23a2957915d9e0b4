package dev.keymapcard.check.lint;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An action that is another keymap, and whose keys are of no use as built-in commands. */
public final class NeedsRemap implements LintCheck {
  public static final Code CODE =
      new Code("needs-remap", Severity.WARNING, "An action is another keymap, but remap is off");

  /** Neovim's default keymaps, as whole actions; the operator {@code gc} may go on. */
  private static final Map<Mode, Pattern> DEFAULTS =
      Map.of(
          Mode.NORMAL, Pattern.compile("gc.*|gx|gr[narit]|[\\[\\]]([dDqQlLbBaAtT]|<Space>)"),
          Mode.VISUAL, Pattern.compile("gc.*|gx|gra"),
          Mode.OPERATOR, Pattern.compile("gc"));

  /** The starts of keys to which Vim gives no command, or none that anybody would spell so. */
  private static final Pattern UNASSIGNED =
      Pattern.compile("(<Space>.|\\\\|g[bclyzABCKLSXYZ]|<([CMDS]-)*F\\d+>|<(C-)?[MD]-).*");

  private static final Pattern COUNT = Pattern.compile("[1-9]\\d*");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public Optional<Finding> ofEntry(Keymap keymap, LintContext context) {
    if (!Expansion.isPlainKeys(keymap) || !keymap.flags().noremap()) {
      return Optional.empty();
    }
    Set<Mode> modes = EnumSet.noneOf(Mode.class);
    for (Mode mode : keymap.modes()) {
      if (callsKeymap(keymap, mode, context)) {
        modes.add(mode);
      }
    }
    if (modes.isEmpty()) {
      return Optional.empty();
    }
    String action = Wording.quote(keymap.action().text());
    return Optional.of(
        Finding.of(
                CODE,
                keymap.key() + " does not reach the keymap in " + action + ", as remap is off")
            .about(keymap, Field.ACTION)
            .modes(modes)
            .help(advice(keymap))
            .build());
  }

  /** This check alone, on the user's own entries. */
  public static List<Finding> in(Declarations declarations) {
    LintContext context = new LintContext(declarations);
    List<Finding> findings = new ArrayList<>();
    for (Keymap keymap : declarations.keymaps()) {
      if (!keymap.route().maker().byModule()) {
        new NeedsRemap().ofEntry(keymap, context).ifPresent(findings::add);
      }
    }
    return findings;
  }

  private static String advice(Keymap keymap) {
    if (keymap.inScript()) {
      return "set remap = true in vim.keymap.set, or use :map for :noremap";
    }
    if (!keymap.route().syntax().flagsLua()) {
      return "set remap = true among its options";
    }
    return keymap.route().scope() == Route.Scope.LAZY
        ? "move it to vim.keymaps, and set noremap = false"
        : "set noremap = false";
  }

  private static boolean callsKeymap(Keymap keymap, Mode mode, LintContext context) {
    String text = keymap.action().text();
    if (text.startsWith(":") || text.regionMatches(true, 0, "<Cmd>", 0, 5)) {
      return false;
    }
    Keys action = KeyNotation.parse(text);
    if (!action.isEmpty() && entersNormal(mode, action.get(0))) {
      return startsWithKeymap(keymap, action.from(1), Mode.NORMAL, context);
    }
    return DEFAULTS.containsKey(mode) && startsWithKeymap(keymap, action, mode, context);
  }

  private static boolean entersNormal(Mode mode, Key key) {
    return switch (mode) {
      case INSERT -> key.is("<Esc>") || key.is("<C-o>");
      case NORMAL, VISUAL, SELECT -> key.is("<Esc>");
      default -> false;
    };
  }

  private static boolean startsWithKeymap(
      Keymap keymap, Keys action, Mode mode, LintContext context) {
    Matcher count = COUNT.matcher(action.toString());
    Keys written = count.lookingAt() ? action.from(count.end()) : action;
    Leaders leaders = context.declarations().leaders();
    Keys keys = leaders.expand(written);
    // A key that is mapped to itself asks for the built-in command.
    if (keymap.modes().contains(mode) && keys.startsWith(leaders.expand(keymap.keys()))) {
      return false;
    }
    if (requireNonNull(DEFAULTS.get(mode)).matcher(keys.toString()).matches()) {
      return true;
    }
    boolean led = written.startsWithLeader();
    int leader = led ? leaders.of(written.get(0)).size() : 0;
    return Expansion.mappingsAtStart(keys, mode, context.table()).stream()
        .filter(target -> !target.keymap().action().text().equalsIgnoreCase("<Nop>"))
        .anyMatch(
            target ->
                led
                    ? target.keys().size() > leader
                    : UNASSIGNED.matcher(target.keys().toString()).matches());
  }
}
