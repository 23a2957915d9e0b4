package dev.keymapcard.edit;

import dev.keymapcard.check.Finding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Edits that are known to do what the title says; {@code fixes} is the finding that they mend. */
public record Change(String title, List<Edit> edits, @Nullable Finding fixes) implements Offer {}
