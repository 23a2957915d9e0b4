package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Clash;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.LazyPattern;
import dev.keymapcard.text.Span;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One key that two entries take, in one mode and scope. */
public final class Duplicate implements LintCheck {
  public static final Code CODE =
      new Code("duplicate", Severity.WARNING, "One key is declared twice in one mode and scope");

  private static final LazyPattern OTHER_TRIGGER = new LazyPattern("\\b(cmd|event|ft)\\s*=");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public Optional<Finding> ofMapping(Mapping mapping, LintContext context) {
    List<Clash> clashes = context.clashesOf(mapping);
    if (clashes.isEmpty()) {
      return Optional.empty();
    }
    Clash gravest = null;
    Set<Mode> modes = EnumSet.noneOf(Mode.class);
    for (Clash clash : clashes) {
      // Disabling keys and then giving some of them a use is deliberate.
      if (clash.first().disablesItsKeys()) {
        continue;
      }
      if (gravest == null || (isHarmless(gravest) && !isHarmless(clash))) {
        gravest = clash;
        modes.clear();
      }
      if (isHarmless(gravest) == isHarmless(clash)) {
        modes.addAll(clash.modes());
      }
    }
    return gravest == null ? Optional.empty() : Optional.of(finding(gravest, modes));
  }

  private static boolean isHarmless(Clash clash) {
    return clash.outcome() == Clash.Outcome.PARTLY_REPLACED
        || clash.doTheSame()
        || isException(clash);
  }

  /** A loop gives many keys a general meaning, and a later line spells out an exception. */
  private static boolean isException(Clash clash) {
    return clash.outcome() == Clash.Outcome.REPLACED
        && clash.first().inScript()
        && clash.first().origin().ownLiteral(Field.KEY).isEmpty()
        && clash.second().origin().ownLiteral(Field.KEY).isPresent();
  }

  private static Finding finding(Clash clash, Set<Mode> modes) {
    Keymap keymap = clash.second();
    Finding.Builder finding =
        Finding.of(CODE, keymap.key() + " is declared twice, and " + effect(clash))
            .about(keymap, Field.KEY)
            .modes(modes)
            .detail("here", keymap.origin().location().fileAndLine())
            .related("also at", clash.first().origin())
            .help(
                clash.first().onlyLoads()
                    ? "move this action into the lazy key, or give one of them another key"
                    : clash.doTheSame() ? "remove one" : "remove one, or give it another key");
    return (isHarmless(clash) || mayLoadOtherwise(clash) ? finding.asNote() : finding).build();
  }

  /** A command, an event, a file type or a {@code require} may still load the trigger's plugin. */
  private static boolean mayLoadOtherwise(Clash clash) {
    Span trigger = clash.first().origin().entry();
    return clash.first().onlyLoads()
        && (clash.second().action().lua()
            || clash.second().action().text().contains("require")
            || (trigger != null && OTHER_TRIGGER.matcher(trigger.source().content()).find()));
  }

  private static String effect(Clash clash) {
    if (clash.doTheSame()) {
      return "both do the same";
    }
    String event = clash.second().route().event();
    return switch (clash.outcome()) {
      case REPLACED ->
          !clash.first().onlyLoads()
              ? "this one replaces the other"
              : clash.first().route().maker().byModule()
                  ? "this one replaces the other, at least until that one's plugin loads"
                  : "this one replaces the lazy trigger, which never gets to load its plugin";
      case CONTESTED -> "only one of the two can be mapped: " + whoDecides(clash);
      case PARTLY_REPLACED ->
          event.startsWith(Route.LOADING)
              ? "this one replaces the other after " + event
              : "only one of the two can be mapped in the file types that they share";
    };
  }

  private static String whoDecides(Clash clash) {
    return isOwnLazyKey(clash.first().route()) && isOwnLazyKey(clash.second().route())
        ? "the lazy loader takes its plugins in no fixed order"
        : "the one that Neovim gets last, which drift will tell";
  }

  private static boolean isOwnLazyKey(Route route) {
    return route.scope() == Route.Scope.LAZY && !route.maker().byModule();
  }
}
