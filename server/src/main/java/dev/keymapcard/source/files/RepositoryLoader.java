package dev.keymapcard.source.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keymapcard.nix.eval.Loader;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.FileBytes;
import dev.keymapcard.system.Repository;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Gives the evaluator the files of one repository, for one evaluation. */
public final class RepositoryLoader implements Loader {
  private final Repository repository;
  private final ParsedFiles files;
  private final Map<Path, Entry> types = new HashMap<>();
  private final Map<Path, Boolean> allowed = new HashMap<>();

  public RepositoryLoader(Repository repository, ParsedFiles files) {
    this.repository = repository;
    this.files = files;
  }

  @Override
  public boolean allows(Path path) {
    Boolean verdict = allowed.get(path);
    if (verdict == null) {
      // Following links is slow, and only needed for a link or at the edge of the repository.
      Path parent = path.getParent();
      boolean plainlyInside =
          parent != null
              && parent.startsWith(repository.root())
              && allows(parent)
              && type(path) != Entry.SYMLINK;
      verdict = plainlyInside || repository.allows(path);
      allowed.put(path, verdict);
    }
    return verdict;
  }

  @Override
  public NixFile parse(Path file) {
    return files.parse(permitted(file));
  }

  @Override
  public byte[] read(Path file) {
    if (files.isBuffer(file)) {
      return files.parse(file).source().content().getBytes(UTF_8);
    }
    files.regularFile(permitted(file));
    return FileBytes.read(file, files.environment().display(file));
  }

  @Override
  public SortedMap<String, Entry> list(Path folder) {
    SortedMap<String, Entry> entries = new TreeMap<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(permitted(folder))) {
      for (Path entry : stream) {
        entries.put(entry.getFileName().toString(), type(entry));
      }
      return entries;
    } catch (IOException e) {
      throw Failure.of("cannot list " + files.environment().display(folder), e);
    }
  }

  @Override
  public Entry type(Path path) {
    Entry type = types.get(path);
    if (type == null) {
      type = lookAt(path);
      types.put(path, type);
    }
    return type;
  }

  private Entry lookAt(Path path) {
    try {
      BasicFileAttributes attributes =
          Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      return attributes.isRegularFile()
          ? Entry.REGULAR
          : attributes.isDirectory()
              ? Entry.DIRECTORY
              : attributes.isSymbolicLink() ? Entry.SYMLINK : Entry.UNKNOWN;
    } catch (IOException e) {
      return files.isBuffer(path) ? Entry.REGULAR : Entry.MISSING;
    }
  }

  @Override
  public Path target(Path link) {
    try {
      return link.resolveSibling(Files.readSymbolicLink(link)).normalize();
    } catch (IOException e) {
      return link;
    }
  }

  private Path permitted(Path path) {
    if (!allows(path)) {
      throw new Failure(files.environment().display(path) + " lies outside the repository");
    }
    return path;
  }
}
