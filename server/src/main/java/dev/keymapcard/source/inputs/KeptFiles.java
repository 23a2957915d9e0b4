package dev.keymapcard.source.inputs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keymapcard.nix.eval.Loader;
import dev.keymapcard.system.FileBytes;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** What was read from one input, as a zip file that stands in for it after garbage collection. */
final class KeptFiles {
  static final String NAME = "files.zip";
  private static final int MAX_BYTES = 16 << 20;
  private static final String CONTENT = "content/";
  private static final String LISTING = "listing/";
  private static final String TARGET = "target/";

  private final Map<String, byte[]> entries = new HashMap<>();

  private KeptFiles() {}

  /** An archive that is damaged keeps nothing. */
  static KeptFiles read(Optional<Path> archive) {
    KeptFiles kept = new KeptFiles();
    if (archive.isPresent()) {
      try (ZipInputStream zip =
          new ZipInputStream(new BufferedInputStream(Files.newInputStream(archive.get())))) {
        int room = 2 * MAX_BYTES;
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
          byte[] content = zip.readNBytes(room);
          room -= content.length;
          kept.entries.put(entry.getName(), content);
        }
      } catch (IOException | IllegalArgumentException damaged) {
        kept.entries.clear();
      }
    }
    return kept;
  }

  /** Whether an archive has some files and listings already, which its index tells. */
  static boolean holds(Path archive, Set<String> files, Set<String> folders) {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      for (String file : files) {
        if (zip.getEntry(CONTENT + file) == null) {
          return false;
        }
      }
      for (String folder : folders) {
        if (zip.getEntry(listingName(folder)) == null) {
          return false;
        }
      }
      return true;
    } catch (IOException | IllegalArgumentException damaged) {
      return false;
    }
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  Optional<byte[]> content(String file) {
    return Optional.ofNullable(entries.get(CONTENT + file));
  }

  Optional<String> target(String link) {
    return Optional.ofNullable(entries.get(TARGET + link)).map(bytes -> new String(bytes, UTF_8));
  }

  /** Each entry of a listing is the initial of its type, then its name, then a slash. */
  Optional<SortedMap<String, Loader.Entry>> listing(String folder) {
    byte[] bytes = entries.get(listingName(folder));
    if (bytes == null) {
      return Optional.empty();
    }
    SortedMap<String, Loader.Entry> listing = new TreeMap<>();
    for (String entry : new String(bytes, UTF_8).split("/", -1)) {
      for (Loader.Entry type : Loader.Entry.values()) {
        if (entry.startsWith(type.name().substring(0, 1))) {
          listing.put(entry.substring(1), type);
        }
      }
    }
    return Optional.of(listing);
  }

  private static String listingName(String folder) {
    return LISTING + folder + "/.";
  }

  /** Adds files and listings. A module's neighbours come too: another config may import them. */
  void add(Path root, Set<String> files, Set<String> folders) throws IOException {
    Set<String> wanted = new HashSet<>(files);
    Set<Path> beside = new HashSet<>();
    files.forEach(file -> beside.add(root.resolve(file).getParent()));
    for (String folder : folders) {
      StringBuilder listing = new StringBuilder();
      try (DirectoryStream<Path> stream = Files.newDirectoryStream(root.resolve(folder))) {
        for (Path path : stream) {
          Loader.Entry type = DiskFiles.typeOf(path);
          String name = root.relativize(path).toString();
          listing.append(type.name().charAt(0)).append(path.getFileName()).append('/');
          if (type == Loader.Entry.SYMLINK) {
            entries.put(TARGET + name, Files.readSymbolicLink(path).toString().getBytes(UTF_8));
          } else if (type == Loader.Entry.REGULAR
              && name.endsWith(".nix")
              && beside.contains(path.getParent())) {
            wanted.add(name);
          }
        }
      }
      entries.put(listingName(folder), listing.toString().getBytes(UTF_8));
    }
    for (String file : wanted) {
      if (!entries.containsKey(CONTENT + file)) {
        entries.put(CONTENT + file, FileBytes.read(root.resolve(file), file));
      }
    }
  }

  /** Nothing if it is too large to keep. */
  Optional<byte[]> archive() throws IOException {
    if (entries.values().stream().mapToLong(content -> content.length).sum() > MAX_BYTES) {
      return Optional.empty();
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.BEST_SPEED);
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return Optional.of(bytes.toByteArray());
  }
}
