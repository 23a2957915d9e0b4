package dev.keymapcard.check.drift;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.LuaAction;
import dev.keymapcard.text.Wording;
import java.util.Optional;

/** A keymap with another description than declared. */
public final class ChangedDescription extends SightingCheck {
  public static final Code CODE =
      new Code(
          "changed-description",
          Severity.WARNING,
          "A keymap has another description than declared");

  ChangedDescription() {
    super(CODE, Field.DESC);
  }

  @Override
  Optional<Finding.Builder> judge(Sighting seen, Comparison comparison) {
    if (!seen.showsDetails() || !seen.hasOtherDescription()) {
      return Optional.empty();
    }
    Keymap entry = seen.keymap();
    LiveKeymap found = seen.live();
    Optional<Keymap> rival = comparison.rivalOf(entry, found);
    boolean mappedAgain = rival.isEmpty() && isMappedAgain(seen, comparison);
    if (mappedAgain && (entry.isPreset() || entry.desc().isEmpty() || found.desc().isEmpty())) {
      return Optional.empty();
    }
    Finding.Builder finding =
        Finding.of(CODE, entry.key() + " has another description in Neovim")
            .detail("declared", Wording.quote(entry.desc()))
            .detail("live", Wording.quote(found.desc()));
    comparison.blame(finding, entry, found);
    if (mappedAgain) {
      return Optional.of(finding.asNote().help("the same action is mapped again later"));
    }
    if (rival.isPresent() && !found.isFunction()) {
      // The two entries do the same, so the key is as good as either row says.
      finding.asNote();
    }
    return Optional.of(
        rival.map(Cause::rival).orElseGet(() -> cause(seen, comparison)).explain(finding));
  }

  /** Whether others have mapped the entry's own action once more, in their own words. */
  static boolean isMappedAgain(Sighting seen, Comparison comparison) {
    Keymap entry = seen.keymap();
    LiveKeymap found = seen.live();
    if (entry.owner() == Maker.Owner.LIVE) {
      return false;
    }
    if (found.isFunction()) {
      // A plugin may map the very function that the entry names.
      return found.setter().isPlugin()
          && entry.action().lua()
          && (seen.likeness().isProved()
              || LuaAction.of(entry.action().text()).kind() == LuaAction.Kind.NAME);
    }
    return seen.likeness() == Likeness.RESPELLED
        || found.setter().isPlugin()
        || (seen.hasOtherDescription()
            && (entry.desc().isEmpty() || comparison.built().holdsWithDescription(entry)));
  }

  private static Cause cause(Sighting seen, Comparison comparison) {
    BuiltConfig built = comparison.built();
    Keymap entry = seen.keymap();
    boolean isInBuild =
        entry.desc().isEmpty() ? built.holds(entry) : built.holdsWithDescription(entry);
    if (entry.owner() == Maker.Owner.LIVE) {
      return Cause.OLD_EXPORT;
    }
    if (seen.live().isFunction()
        && !seen.likeness().isProved()
        && (isInBuild || entry.isPreset() || seen.live().setter().isPlugin())) {
      return Cause.ofReplacement(seen, comparison);
    }
    return Cause.likelyOld("rebuild Neovim, or declare the live description", built);
  }
}
