package dev.keymapcard.source.inputs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.keymapcard.nix.builtins.Hashes;
import dev.keymapcard.nix.eval.Loader;
import dev.keymapcard.nix.eval.Stuck;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.FileBytes;
import dev.keymapcard.text.Decoding;
import dev.keymapcard.text.SourceText;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The source of one input: in the store, in the cache once the store has lost it, or in a folder.
 */
public final class InputTree {
  /** How long a folder is taken to stay as it was, which spares an editor a walk for each key. */
  private static final long FOLDER_TRUST_MILLIS = 5000;

  private final Path root;
  private final @Nullable String hash;
  private final CacheFolder cache;
  private final Set<String> filesRead = new HashSet<>();
  private final Set<String> foldersSeen = new HashSet<>();
  private final Map<String, Records> records = new HashMap<>();
  private final Map<Path, NixFile> parsed = new HashMap<>();
  private boolean hasNews;
  private @Nullable KeptFiles kept;
  private boolean lacksFiles;
  private String key = "";
  private long keyedAt;

  /** Without a hash, it is a folder that may change. */
  InputTree(Path root, @Nullable String hash, CacheFolder cache) {
    this.root = root;
    this.hash = hash;
    this.cache = cache;
  }

  public Path root() {
    return root;
  }

  /** Looks where its files are now, and says whether they are anywhere. */
  boolean locate() {
    if (hash == null || Files.isDirectory(root)) {
      kept = null;
      lacksFiles = false;
      return true;
    }
    kept =
        kept != null && !kept.isEmpty() ? kept : KeptFiles.read(cache.find(hash, KeptFiles.NAME));
    return !kept.isEmpty();
  }

  /** Whether its files come from the cache, through the methods below, and not from the disk. */
  public boolean isGone() {
    return kept != null;
  }

  /** Whether a file was wanted that the cache had not kept. */
  public boolean lacksFiles() {
    return lacksFiles;
  }

  public byte[] content(Path file) {
    return requireNonNull(kept).content(nameOf(file)).orElseThrow(() -> lost(file));
  }

  public NixFile parse(Path file) {
    String name = file.toString();
    return parsed.computeIfAbsent(
        file,
        unused -> NixFile.parse(new SourceText(name, file, Decoding.decode(content(file), name))));
  }

  public SortedMap<String, Loader.Entry> list(Path folder) {
    return requireNonNull(kept).listing(nameOf(folder)).orElseThrow(() -> lost(folder));
  }

  public Loader.Entry type(Path path) {
    if (path.equals(root)) {
      return Loader.Entry.DIRECTORY;
    }
    Path folder = requireNonNull(path.getParent());
    return type(folder) != Loader.Entry.DIRECTORY
        ? Loader.Entry.MISSING
        : list(folder).getOrDefault(String.valueOf(path.getFileName()), Loader.Entry.MISSING);
  }

  public Path target(Path link) {
    return requireNonNull(kept)
        .target(nameOf(link))
        .map(link::resolveSibling)
        .orElse(link)
        .normalize();
  }

  private Stuck lost(Path path) {
    lacksFiles = true;
    return new Stuck(
        Unknown.opaque(nameOf(path) + " of an input that is no longer in the Nix store"));
  }

  private String nameOf(Path path) {
    return path.equals(root) ? "" : path.toString().substring(root.toString().length() + 1);
  }

  public void noteRead(Path file) {
    hasNews |= hash != null && filesRead.add(nameOf(file));
    noteListed(requireNonNull(file.getParent()));
  }

  /** A listing also tells the types of a folder's entries. */
  public void noteListed(Path folder) {
    if (hash != null && folder.startsWith(root) && foldersSeen.add(nameOf(folder))) {
      hasNews = true;
      noteListed(requireNonNull(folder.getParent()));
    }
  }

  /** Puts what has been read into the cache. */
  void keep() {
    if (hash == null || !hasNews || isGone()) {
      return;
    }
    hasNews = false;
    foldersSeen.removeIf(folder -> !Files.isDirectory(root.resolve(folder)));
    Optional<Path> archive = cache.find(hash, KeptFiles.NAME);
    if (archive.isEmpty() || !KeptFiles.holds(archive.get(), filesRead, foldersSeen)) {
      try {
        KeptFiles files = KeptFiles.read(archive);
        files.add(root, filesRead, foldersSeen);
        files.archive().ifPresent(bytes -> cache.write(key(), KeptFiles.NAME, bytes));
      } catch (IOException | Failure collectedMeanwhile) {
        // What was kept before stays.
      }
    }
  }

  /** The texts of its Nix files, for a question whose answer is recorded. */
  public Stream<String> texts() {
    return DiskFiles.nixFilesUnder(root).stream()
        .filter(file -> DiskFiles.typeOf(file.toPath()) == Loader.Entry.REGULAR)
        .map(InputTree::textOf);
  }

  private static String textOf(File file) {
    try {
      return new String(FileBytes.read(file.toPath(), file.getName()), ISO_8859_1);
    } catch (Failure unreadable) {
      return "";
    }
  }

  /** What has been worked out from this very source, under a name. */
  public Records records(String name) {
    String input = key();
    Records known = records.get(name);
    if (known == null) {
      String text = cache.find(input, name).map(file -> textOf(file.toFile())).orElse("");
      known = new Records(Bytes.toText(text), all -> cache.write(input, name, all.getBytes(UTF_8)));
      records.put(name, known);
    }
    return known;
  }

  private String key() {
    if (hash != null) {
      return hash;
    }
    if (System.currentTimeMillis() - keyedAt > FOLDER_TRUST_MILLIS) {
      StringBuilder state = new StringBuilder(root.toString());
      for (File file : DiskFiles.nixFilesUnder(root)) {
        state.append(file.getPath().hashCode()).append(file.length()).append(file.lastModified());
      }
      String current = "folder-" + HexFormat.of().formatHex(Hashes.sha256(state.toString()));
      if (!current.equals(key)) {
        records.clear();
      }
      key = current;
      keyedAt = System.currentTimeMillis();
    }
    return key;
  }
}
