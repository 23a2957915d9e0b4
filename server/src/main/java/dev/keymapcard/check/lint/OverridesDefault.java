package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Overlap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.text.Wording;
import java.util.Optional;

/** A key of the user's that the framework maps too. */
public final class OverridesDefault implements LintCheck {
  public static final Code CODE =
      new Code(
          "overrides-default",
          Severity.INFO,
          "A key takes one of the framework's, or is hidden by one");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public Optional<Finding> ofMapping(Mapping mapping, LintContext context) {
    for (Overlap overlap : context.overlapsOf(mapping)) {
      Keymap own = overlap.own();
      // Writing a default out again loses nothing.
      if (!own.knows(Field.ACTION) || !own.action().equals(overlap.preset().action())) {
        return Optional.of(finding(overlap));
      }
    }
    return Optional.empty();
  }

  private static Finding finding(Overlap overlap) {
    Keymap preset = overlap.preset();
    String option = preset.route().maker().keyOption();
    String remedy =
        option.isEmpty()
            ? "no option moves the default, so move yours or accept the finding"
            : "set " + option + " to another key, or to null";

    return Finding.of(CODE, overlap.own().key() + " " + effect(overlap))
        .about(overlap.own(), Field.KEY)
        .modes(overlap.modes())
        .related("switched on at", preset.origin())
        .help(remedy)
        .build();
  }

  private static String effect(Overlap overlap) {
    Keymap preset = overlap.preset();
    String name =
        "the framework's "
            + preset.key()
            + (preset.desc().isBlank() ? "" : " (" + Wording.quote(preset.desc()) + ")");
    return switch (overlap.outcome()) {
      case WINS -> "replaces " + name;
      case CONTESTED ->
          "collides with " + name + ", and the order of the modules decides which is mapped";
      case LOSES -> "is replaced by " + name + ", which is mapped later";
      case WINS_IN_BUFFERS -> "hides " + name + where(overlap.own().route());
      case LOSES_IN_BUFFERS -> "is hidden by " + name + where(preset.route());
    };
  }

  private static String where(Route route) {
    return route.event().equals(Route.LSP_ATTACH)
        ? " in each buffer that has a language server"
        : route.event().isEmpty() ? " in its buffer" : " after " + route.event();
  }
}
