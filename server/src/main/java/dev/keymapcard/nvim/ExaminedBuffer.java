package dev.keymapcard.nvim;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A buffer whose keymaps were read.
 *
 * @param description how a message names it
 * @param events those that are known to have fired in it
 * @param arrived the global keymaps that came when it was opened
 * @param error the last error that opening it raised
 */
public record ExaminedBuffer(
    Kind kind,
    String description,
    String fileType,
    Set<String> events,
    KeymapTable local,
    KeymapTable arrived,
    @Nullable RaisedError error) {

  /** How far a buffer stands for the user's everyday editing. */
  public enum Kind {
    /** A file, or a buffer that is to become one. */
    ORDINARY,
    /** One that probing gave a language server. */
    WITH_LANGUAGE_SERVER,
    /** One that probing gave a file type. */
    OF_FILE_TYPE,
    /** A start screen, a terminal, a file tree: its keys are its own affair. */
    SPECIAL
  }
}
