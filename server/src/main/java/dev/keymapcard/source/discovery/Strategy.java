package dev.keymapcard.source.discovery;

import java.util.Optional;

/** One way of finding the config in a folder. {@link ConfigFinder} lists them in order. */
interface Strategy {
  /** What it found, which may be no keymaps; nothing if it does not apply to the folder. */
  Optional<FoundConfig> find(Folder folder);
}
