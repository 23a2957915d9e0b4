package dev.keymapcard.check.drift;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.nvim.LiveKeymap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A keymap with other options than declared. */
public final class ChangedOptions extends SightingCheck {
  public static final Code CODE =
      new Code(
          "changed-options",
          Severity.WARNING,
          "A keymap has other options than declared",
          "rebuild, or declare the live options");

  ChangedOptions() {
    super(CODE, Field.KEY);
  }

  @Override
  Optional<Finding.Builder> judge(Sighting seen, Comparison comparison) {
    if (!seen.showsDetails()
        || seen.keymap().route().maker().byModule()
        || seen.likeness() == Likeness.STUB) {
      return Optional.empty();
    }
    Keymap entry = seen.keymap();
    LiveKeymap found = seen.live();
    List<Field> changed = new ArrayList<>();
    for (Field flag : Flags.FIELDS) {
      if (entry.knows(flag) && entry.flags().get(flag) != found.flags().get(flag)) {
        changed.add(flag);
      }
    }
    if (changed.isEmpty()) {
      return Optional.empty();
    }
    Optional<Keymap> rival = comparison.rivalOf(entry, found);
    boolean isAnother = found.isFunction() && seen.hasOtherDescription();
    // When a plugin maps the same action again, only expr can change what the key does.
    if ((isAnother || (rival.isEmpty() && ChangedDescription.isMappedAgain(seen, comparison)))
        && !changed.contains(Field.EXPR)) {
      return Optional.empty();
    }
    Finding.Builder finding =
        Finding.of(CODE, entry.key() + " has other options in Neovim")
            .detail("declared", spell(changed, entry.flags()))
            .detail("live", spell(changed, found.flags()));
    if (rival.isPresent() && !found.isFunction() && changed.equals(List.of(Field.SILENT))) {
      finding.asNote();
    }
    Cause cause =
        rival.isPresent() || found.setter().isPlugin() || entry.owner() == Maker.Owner.LIVE
            ? Cause.ofReplacement(seen, comparison)
            : Cause.likelyOld("rebuild Neovim, or declare the live options", comparison.built());
    return Optional.of(cause.explain(comparison.blame(finding, entry, found)));
  }

  private static String spell(List<Field> fields, Flags flags) {
    return fields.stream()
        .map(flag -> flag.label() + " = " + flags.get(flag))
        .collect(Collectors.joining(", "));
  }
}
