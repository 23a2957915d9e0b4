package dev.keymapcard.check.drift;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import java.util.List;

/** One way in which a Neovim can differ from what is declared. */
interface DriftCheck {
  Code code();

  List<Finding> findings(Comparison comparison);
}
