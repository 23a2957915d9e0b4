package dev.keymapcard.source.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keymapcard.nix.flake.LockFile;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.source.inputs.InputTree;
import dev.keymapcard.source.inputs.InputTrees;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.FileBytes;
import dev.keymapcard.text.Decoding;
import dev.keymapcard.text.SourceText;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The Nix, Lua and Vimscript files read so far, kept while they stay the same on disk, and unsaved
 * buffers laid over them.
 */
public final class ParsedFiles {
  private record OnDisk(FileTime modified, long size, Content content) {}

  private final Environment environment;
  private final Map<Path, OnDisk> onDisk;
  private final Map<Path, Content> buffers;
  private final Set<Path> read = new HashSet<>();
  private final Map<Path, SourceText> scripts = new LinkedHashMap<>();
  private final InputTrees inputs;
  private final Map<Path, Lock> locks;

  private record Lock(long modified, long size, LockFile file) {}

  /** A text, which is parsed only if some config reads it as Nix. */
  private static final class Content {
    private final SourceText source;
    private @Nullable NixFile parsed;

    Content(SourceText source) {
      this.source = source;
    }

    NixFile parsed() {

      parsed = parsed == null ? NixFile.parse(source) : parsed;
      return parsed;
    }
  }

  public ParsedFiles(Environment environment) {
    this(environment, Map.of());
  }

  /** {@code overrides} has the real paths of the folders that take the place of inputs. */
  public ParsedFiles(Environment environment, Map<String, Path> overrides) {
    this.environment = environment;
    this.onDisk = new HashMap<>();
    this.buffers = new HashMap<>();
    this.inputs = new InputTrees(environment, overrides);
    this.locks = new HashMap<>();
  }

  private ParsedFiles(ParsedFiles other, Map<Path, OnDisk> onDisk, Map<Path, Content> buffers) {
    this.environment = other.environment;
    this.onDisk = onDisk;
    this.buffers = buffers;
    this.inputs = other.inputs;
    this.locks = other.locks;
  }

  public InputTrees inputs() {
    return inputs;
  }

  /** The same files, for an evaluation whose parse trees are not worth their memory afterwards. */
  public ParsedFiles passing() {
    return new ParsedFiles(this, new HashMap<>(), buffers);
  }

  /** Notes a path whose coming or going changes the config. */
  void dependOn(Path path) {
    read.add(path);
  }

  LockFile lock(Path file) {
    read.add(file);
    File disk = file.toFile();
    if (!disk.isFile() || disk.length() > FileBytes.LIMIT) {
      return LockFile.NONE;
    }
    Lock known = locks.get(file);
    if (known == null || known.modified() != disk.lastModified() || known.size() != disk.length()) {
      String name = environment.display(file);
      String text = new String(FileBytes.read(file, name), UTF_8);
      known =
          new Lock(
              disk.lastModified(), disk.length(), LockFile.parse(new SourceText(name, file, text)));
      locks.put(file, known);
    }
    return known.file();
  }

  public Environment environment() {
    return environment;
  }

  /** The same files, with a record of their own of which are {@link #read}. */
  public ParsedFiles recording() {
    return new ParsedFiles(this, onDisk, buffers);
  }

  public Set<Path> read() {
    return Set.copyOf(read);
  }

  /** These files as they would be after an edit. */
  public ParsedFiles withBuffer(Path file, String content) {
    ParsedFiles edited = new ParsedFiles(this, onDisk, new HashMap<>(buffers));
    edited.setBuffer(file, content);
    return edited;
  }

  public void setBuffer(Path file, String content) {
    Content earlier = buffers.get(file);
    if (earlier == null || !earlier.source.content().equals(content)) {
      buffers.put(file, new Content(new SourceText(environment.display(file), file, content)));
    }
  }

  public void closeBuffer(Path file) {
    buffers.remove(file);
  }

  /** Whether a script that was read earlier is still what its path holds. */
  public boolean isCurrent(SourceText script) {
    try {
      return content(script.path().orElseThrow()).source.equals(script);
    } catch (Failure gone) {
      return false;
    }
  }

  public boolean isBuffer(Path file) {
    return buffers.containsKey(file);
  }

  public NixFile parse(Path file) {
    InputTree tree = inputs.around(file);
    if (tree != null && tree.isGone()) {
      return tree.parse(file);
    }
    return content(file).parsed();
  }

  /**
   * The text of a Lua or Vimscript file. It is the same object for as long as the file stays the
   * same.
   */
  public SourceText script(Path file) {
    SourceText text = content(file).source;
    scripts.put(file, text);
    return text;
  }

  /** The scripts that have been read. */
  public List<SourceText> scripts() {
    return List.copyOf(scripts.values());
  }

  public static boolean isScript(Path file) {
    String name = file.toString();
    return name.endsWith(".lua") || name.endsWith(".vim") || name.endsWith("vimrc");
  }

  private Content content(Path file) {
    read.add(file);
    Content buffer = buffers.get(file);
    if (buffer != null) {
      requireSize(buffer.source.name(), buffer.source.content().length());
      return buffer;
    }
    BasicFileAttributes attributes = regularFile(file);
    OnDisk known = onDisk.get(file);
    if (known == null
        || known.size() != attributes.size()
        || !known.modified().equals(attributes.lastModifiedTime())) {
      String name = environment.display(file);
      requireSize(name, attributes.size());
      known =
          new OnDisk(
              attributes.lastModifiedTime(),
              attributes.size(),
              new Content(
                  new SourceText(name, file, Decoding.decode(FileBytes.read(file, name), name))));
      onDisk.put(file, known);
    }
    return known.content();
  }

  private static void requireSize(String name, long size) {
    if (size > NixFile.MAX_BYTES) {
      throw new Failure(
          name
              + " is larger than the limit of "
              + (NixFile.MAX_BYTES >> 20)
              + (name.endsWith(".nix") ? " MiB for a Nix file" : " MiB for a script"));
    }
  }

  /** Opening anything else, such as a pipe, could wait for ever. */
  public BasicFileAttributes regularFile(Path file) {
    read.add(file);
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        throw new Failure("cannot read " + environment.display(file) + ": not a regular file");
      }
      return attributes;
    } catch (IOException e) {
      throw Failure.of("cannot read " + environment.display(file), e);
    }
  }
}
