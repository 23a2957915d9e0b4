package dev.keymapcard.source.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.keymapcard.nix.eval.Author;
import dev.keymapcard.nix.eval.Loader;
import dev.keymapcard.nix.eval.Stuck;
import dev.keymapcard.nix.flake.InputSources;
import dev.keymapcard.nix.flake.LockFile;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.source.inputs.DiskFiles;
import dev.keymapcard.source.inputs.InputTree;
import dev.keymapcard.source.inputs.InputTrees;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.FileBytes;
import dev.keymapcard.system.Repository;
import dev.keymapcard.text.Decoding;
import dev.keymapcard.text.SourceText;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** Gives the evaluator the files of one repository and of its inputs, for one evaluation. */
public final class RepositoryLoader implements Loader, InputSources {
  private final Repository repository;
  private final ParsedFiles files;
  private final InputTrees inputs;
  private final Map<Path, Entry> types = new HashMap<>();
  private final Map<Path, Boolean> allowed = new HashMap<>();
  private Function<NixFile, Author> authors = file -> Author.USER;

  public RepositoryLoader(Repository repository, ParsedFiles files) {
    this.repository = repository;
    this.files = files;
    this.inputs = files.inputs();
  }

  public void attributeBy(Function<NixFile, Author> authorship) {
    authors = authorship;
  }

  @Override
  public Author authorOf(NixFile file) {
    return authors.apply(file);
  }

  @Override
  public boolean allows(Path path) {
    Boolean verdict = allowed.get(path);
    if (verdict == null) {
      // Following links is slow, and only needed for a link or at the edge of what may be read.
      Path parent = path.getParent();
      InputTree tree = inputs.around(path);
      boolean plainlyInside =
          parent != null
              && parent.startsWith(tree == null ? repository.root() : tree.root())
              && allows(parent)
              && type(path) != Entry.SYMLINK;
      verdict = plainlyInside || repository.allows(path) || inputs.allows(path);
      allowed.put(path, verdict);
    }
    return verdict;
  }

  @Override
  public NixFile parse(Path file) {
    NixFile parsed = files.parse(permitted(file));
    InputTree tree = inputs.around(file);
    if (tree != null) {
      tree.noteRead(file);
    }
    return parsed;
  }

  @Override
  public byte[] read(Path file) {
    InputTree tree = inputs.around(permitted(file));
    if (tree != null && tree.isGone()) {
      return tree.content(file);
    }
    if (tree == null && ParsedFiles.isScript(file)) {
      // The bytes are for Nix. This makes the file a part of the config for the editor, too.
      try {
        SourceText script = files.script(file);
        if (files.isBuffer(file)) {
          return script.content().getBytes(UTF_8);
        }
      } catch (Failure noText) {
        files.dependOn(file);
      }
    } else if (files.isBuffer(file)) {
      return files.parse(file).source().content().getBytes(UTF_8);
    }
    files.regularFile(file);
    byte[] content = FileBytes.read(file, files.environment().display(file));
    if (tree != null) {
      tree.noteRead(file);
    }
    return content;
  }

  /** The text of a Lua or Vimscript file, or of its unsaved buffer. */
  public SourceText script(Path file) {
    if (inputs.around(permitted(file)) == null) {
      return files.script(Repository.real(file));
    }
    String name = files.environment().display(file);
    return new SourceText(name, file, Decoding.decode(read(file), name));
  }

  /** What scripts can reach, with these folders on Neovim's runtime path. */
  public ScriptFiles runtimePath(List<Path> folders) {
    return new ScriptFiles(this, files, folders);
  }

  @Override
  public SortedMap<String, Entry> list(Path folder) {
    InputTree tree = inputs.around(permitted(folder));
    if (tree != null && tree.isGone()) {
      return tree.list(folder);
    }
    SortedMap<String, Entry> entries = new TreeMap<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      for (Path entry : stream) {
        entries.put(entry.getFileName().toString(), type(entry));
      }
    } catch (IOException e) {
      throw Failure.of("cannot list " + files.environment().display(folder), e);
    }
    if (tree != null) {
      tree.noteListed(folder);
    }
    return entries;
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
    InputTree tree = inputs.around(path);
    if (tree != null && tree.isGone()) {
      return tree.type(path);
    }
    if (tree != null) {
      tree.noteListed(requireNonNull(path.getParent()));
    }
    Entry type = DiskFiles.typeOf(path);
    return type == Entry.MISSING && files.isBuffer(path) ? Entry.REGULAR : type;
  }

  @Override
  public Path target(Path link) {
    InputTree tree = inputs.around(link);
    try {
      return tree != null && tree.isGone()
          ? tree.target(link)
          : link.resolveSibling(Files.readSymbolicLink(link)).normalize();
    } catch (IOException e) {
      return link;
    }
  }

  @Override
  public Optional<Path> withHash(String hash) {
    if (inputs.has(hash)) {
      return Optional.of(inputs.storePath(hash));
    }
    files.dependOn(inputs.storePath(hash));
    return Optional.empty();
  }

  @Override
  public Map<String, Path> overrides() {
    return inputs.overrides();
  }

  @Override
  public LockFile lockIn(Path folder) {
    Path file = folder.resolve("flake.lock");
    try {
      return allows(file) ? files.lock(file) : LockFile.NONE;
    } catch (Failure | Stuck unreadable) {
      return LockFile.NONE;
    }
  }

  @Override
  public boolean isReadable(Path folder) {
    // A submodule that has not been checked out is an empty folder.
    try {
      return allows(folder) && (type(folder) == Entry.REGULAR || !list(folder).isEmpty());
    } catch (Failure | Stuck unreadable) {
      return false;
    }
  }

  @Override
  public boolean isBeingEdited(Path file) {
    return files.isBuffer(file);
  }

  private Path permitted(Path path) {
    if (!allows(path)) {
      throw new Failure(files.environment().display(path) + " lies outside the repository");
    }
    return path;
  }
}
