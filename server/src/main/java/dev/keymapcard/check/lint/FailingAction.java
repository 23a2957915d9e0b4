package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.text.LazyPattern;
import java.util.Optional;
import java.util.regex.Matcher;

/** An action that gives an error, or does nothing. */
public final class FailingAction extends ActionCheck {
  public static final Code CODE =
      new Code(
          "failing-action", Severity.WARNING, "Pressing the key gives an error, or does nothing");

  /** A start that no expression has, or a few letters, which would be read as a variable. */
  private static final LazyPattern KEYS =
      new LazyPattern("(?s)[:/?>=*%^~\"].*|<(?![A-Za-z-]+>).*|[A-Za-z]{1,3}");

  private static final LazyPattern CHOICE = new LazyPattern("(?s)[^<]*\\?.*:.*");

  /** A branch of a choice that has a key, and no quotes. */
  private static final LazyPattern BARE_KEYS =
      new LazyPattern("(?<=[?:]\\s?)[^\\s'\"?:]*<[\\w-]+>[^\\s'\"?:]*(?=\\s*(:|$))");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  Optional<ActionFault> faultOf(Keymap keymap) {
    if (!keymap.flags().expr()) {
      return CmdFaults.of(keymap);
    }
    Optional<ActionFault> fault = keysAsExpression(keymap);
    return fault.isPresent() ? fault : replacedTwice(keymap);
  }

  private static Optional<ActionFault> keysAsExpression(Keymap keymap) {
    String action = keymap.action().text();
    String code = VimExpressionText.outsideStrings(action).strip();
    if (!KEYS.matcher(code).matches()
        && !VimExpressionText.holdsKey(code)
        && !code.equalsIgnoreCase("<Nop>")) {
      return Optional.empty();
    }
    boolean plainKeys =
        code.startsWith("<") || KEYS.matcher(code).matches() || !CHOICE.matcher(code).matches();
    String quoted =
        BARE_KEYS
            .matcher(action)
            .replaceAll(keys -> Matcher.quoteReplacement("'" + keys.group() + "'"));
    return Optional.of(
        new ActionFault(
            keymap,
            "has expr, but its action is no expression, so it fails when pressed",
            plainKeys ? "remove expr" : "put the keys in quotes",
            plainKeys
                ? new ActionFault.Cure(
                    "Set expr = false",
                    action,
                    false,
                    keymap.flags().silent(),
                    code.startsWith("<") || code.startsWith(":"))
                : ActionFault.Cure.rewriting(
                    keymap,
                    "Put the keys in quotes",
                    keymap.flags().replacesKeycodes()
                        ? VimExpressionText.withKeysDeferred(quoted)
                        : quoted,
                    false)));
  }

  private static Optional<ActionFault> replacedTwice(Keymap keymap) {
    String action = keymap.action().text();
    String deferred =
        keymap.flags().replacesKeycodes() ? VimExpressionText.withKeysDeferred(action) : action;
    if (deferred.equals(action)) {
      return Optional.empty();
    }
    return Optional.of(
        new ActionFault(
            keymap,
            "has key codes that are replaced twice, so its expression gives other keys",
            "write <lt> for the < of each special key"
                + (keymap.route().syntax().flagsLua() ? "" : ", or set replace_keycodes = false"),
            ActionFault.Cure.rewriting(
                keymap, "Have the key codes replaced once", deferred, true)));
  }
}
