package dev.keymapcard.edit;

import dev.keymapcard.check.Finding;
import org.jspecify.annotations.Nullable;

/** Something that can be done at a place: a change that is ready, or one that needs an answer. */
public sealed interface Offer permits Change, Question {
  String title();

  /** The finding that it mends. */
  @Nullable Finding fixes();
}
