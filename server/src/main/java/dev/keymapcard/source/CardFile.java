package dev.keymapcard.source;

import dev.keymapcard.system.AtomicFile;
import dev.keymapcard.system.Failure;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** A file that a card may be written to. There is no other way to write one. */
public final class CardFile {
  /** What becomes of a file that is there already. */
  public enum Existing {
    REPLACE,
    KEEP
  }

  private final Path path;
  private final String name;
  private final Existing existing;

  private CardFile(Path path, String name, Existing existing) {
    this.path = path;
    this.name = name;
    this.existing = existing;
  }

  /** Fails for a file of the config; {@code name} is the file as messages name it. */
  public static CardFile at(Path path, String name, Existing existing, ConfigFiles config) {
    if (config.isSource(path)) {
      throw new Failure("the card would overwrite its own source, " + name);
    }
    if (config.includes(path)) {
      throw new Failure(name + " is a config file; give the card another name, such as card.txt");
    }
    CardFile file = new CardFile(path, name, existing);
    file.requireRoom();
    return file;
  }

  public Path path() {
    return path;
  }

  public void write(byte[] card) {
    // Typesetting takes long enough for a file to appear meanwhile.
    requireRoom();
    AtomicFile.write(path, card, name);
  }

  private void requireRoom() {
    if (existing == Existing.KEEP && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      throw new Failure(name + " already exists");
    }
  }
}
