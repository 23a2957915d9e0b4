package dev.keymapcard.source.options;

import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.text.Span;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** An unknown value or an error that stands where keymaps may have been. */
final class HiddenKeymaps {
  /** The ways to NixOS's own modules, which every hardware configuration imports from. */
  private static final Set<String> NIXOS_MODULES = Set.of("modulesPath", "inputs.nixpkgs.outPath");

  private HiddenKeymaps() {}

  static Optional<Problem> problem(Slot slot, String option, NixPlaces places) {
    Unknown cause = (Unknown) slot.value().force();
    if (NIXOS_MODULES.contains(cause.name())) {
      return Optional.empty();
    }
    Span item =
        slot.site() == null || slot.site().span().text().isEmpty() ? null : slot.site().span();
    Span where =
        cause.isUsersFault() && cause.where() != null
            ? cause.where()
            : item != null
                ? item
                : cause.where() != null
                    ? cause.where()
                    : slot.site() == null ? null : slot.site().span();
    Origin origin =
        places.originOf(
            item != null && where != null && item.contains(where) && slot.name() == null
                ? item
                : where);
    if (cause.isUsersFault()) {
      return Optional.of(
          new Problem(
              Problem.Kind.NIX_ERROR,
              Problem.Cost.KEYMAPS,
              cause.name(),
              null,
              new Origin(
                  origin.location(), item != null ? item : where, Map.of(), origin.accepted()),
              where));
    } else {
      return Optional.of(
          new Problem(
              Problem.Kind.UNRESOLVED,
              Problem.Cost.KEYMAPS,
              cause.cause()
                  + " is unknown here, and may hide keymaps"
                  + (option.isEmpty() ? "" : " of " + option),
              null,
              origin,
              where));
    }
  }
}
