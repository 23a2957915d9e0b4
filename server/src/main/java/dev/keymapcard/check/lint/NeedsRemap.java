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
import dev.keymapcard.text.LazyPattern;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** An action that is another keymap, and whose keys are of no use as built-in commands. */
public final class NeedsRemap implements LintCheck {
  public static final Code CODE =
      new Code("needs-remap", Severity.WARNING, "An action is another keymap, but remap is off");

  /** Neovim's default keymaps, as whole actions; the operator {@code gc} may go on. */
  private static final Map<Mode, LazyPattern> DEFAULTS =
      Map.of(
          Mode.NORMAL, new LazyPattern("gc.*|gx|gr[narit]|[\\[\\]]([dDqQlLbBaAtT]|<Space>)"),
          Mode.VISUAL, new LazyPattern("gc.*|gx|gra"),
          Mode.OPERATOR, new LazyPattern("gc"));

  /** The starts of keys to which Vim gives no command, or none that anybody would spell so. */
  private static final LazyPattern UNASSIGNED =
      new LazyPattern("(<Space>.|\\\\|g[bclyzABCKLSXYZ]|<([CMDS]-)*F\\d+>|<(C-)?[MD]-).*");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public Optional<Finding> ofEntry(Keymap keymap, LintContext context) {
    String text = keymap.action().text();
    if (text.startsWith(":")
        || ActionText.startsWithCmd(text)
        || !keymap.flags().noremap()
        || !Expansion.isPlainKeys(keymap)) {
      return Optional.empty();
    }
    Keys keys = KeyNotation.parse(text);
    Set<Mode> modes = EnumSet.noneOf(Mode.class);
    for (Mode mode : keymap.modes()) {
      if (callsKeymap(keymap, keys, mode, context)) {
        modes.add(mode);
      }
    }
    if (modes.isEmpty()) {
      return Optional.empty();
    }
    String action = Wording.quote(text);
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
    LintContext context = LintContext.of(declarations, new Questions());
    NeedsRemap check = new NeedsRemap();
    List<Finding> findings = new ArrayList<>();
    for (Keymap keymap : declarations.keymaps()) {
      if (!keymap.route().maker().byModule()) {
        Lint.add(check.ofEntry(keymap, context), findings);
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

  private static boolean callsKeymap(Keymap keymap, Keys action, Mode mode, LintContext context) {
    if (!action.isEmpty() && entersNormal(mode, action.get(0))) {
      return startsWithKeymap(keymap, action.from(1), Mode.NORMAL, context);
    }
    return DEFAULTS.containsKey(mode) && startsWithKeymap(keymap, action, mode, context);
  }

  private static boolean entersNormal(Mode mode, Key key) {
    return mode == Mode.INSERT
        ? key.is("<Esc>") || key.is("<C-o>")
        : key.is("<Esc>") && (mode == Mode.NORMAL || mode == Mode.VISUAL || mode == Mode.SELECT);
  }

  private static boolean startsWithKeymap(
      Keymap keymap, Keys action, Mode mode, LintContext context) {
    Keys written = withoutCount(action);
    Leaders leaders = context.leaders();
    Keys keys = leaders.expand(written);
    // A key that is mapped to itself asks for the built-in command.
    if (keymap.modes().contains(mode) && keys.startsWith(leaders.expand(keymap.keys()))) {
      return false;
    }
    if (isDefault(keys.toString(), mode)) {
      return true;
    }
    boolean led = written.startsWithLeader();
    int leader = led ? leaders.of(written.get(0)).size() : 0;
    for (Mapping target : Expansion.mappingsAtStart(keys, mode, context.table())) {
      if (!target.keymap().action().text().equalsIgnoreCase("<Nop>")
          && (led
              ? target.keys().size() > leader
              : UNASSIGNED.matcher(target.notation()).matches())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isDefault(String keys, Mode mode) {
    return (keys.startsWith("g") || keys.startsWith("[") || keys.startsWith("]"))
        && requireNonNull(DEFAULTS.get(mode)).matcher(keys).matches();
  }

  private static Keys withoutCount(Keys action) {
    String keys = action.toString();
    int end = 0;
    while (end < keys.length()
        && keys.charAt(end) >= (end == 0 ? '1' : '0')
        && keys.charAt(end) <= '9') {
      end++;
    }
    return end == 0 ? action : action.from(end);
  }
}
