package dev.keymapcard.source.inputs;

import dev.keymapcard.nix.flake.StorePaths;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Repository;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The inputs that have been asked for, over the life of a command or a server. */
public final class InputTrees {
  private final Path store;
  private final Map<String, Path> overrides;
  private final CacheFolder cache;
  private final Map<Path, InputTree> byRoot = new HashMap<>();
  private final Map<String, Path> storePaths = new HashMap<>();

  /** {@code overrides} has real paths. */
  public InputTrees(Environment environment, Map<String, Path> overrides) {
    this.store = environment.resolve(environment.variable("NIX_STORE_DIR").orElse("/nix/store"));
    this.overrides = overrides;
    this.cache = new CacheFolder(environment);
    for (Path folder : overrides.values()) {
      // A path in the store never changes, so its name is as good as a hash.
      String hash = store.equals(folder.getParent()) ? String.valueOf(folder.getFileName()) : null;
      byRoot.put(folder, new InputTree(folder, hash, cache));
    }
  }

  public Map<String, Path> overrides() {
    return overrides;
  }

  /** Where the source with a hash is, or would be. */
  public Path storePath(String hash) {
    return storePaths.computeIfAbsent(hash, unused -> StorePaths.ofSource(store, hash));
  }

  /** Whether the store or the cache has the source with a hash. */
  public boolean has(String hash) {
    return byRoot
        .computeIfAbsent(storePath(hash), root -> new InputTree(root, hash, cache))
        .locate();
  }

  /** The input that a path lies in. */
  public @Nullable InputTree around(Path path) {
    for (Path at = path; at != null && !byRoot.isEmpty(); at = at.getParent()) {
      InputTree tree = byRoot.get(at);
      if (tree != null) {
        return tree;
      }
    }
    return null;
  }

  /** Whether a path, with its links followed, lies in the store or in an override. */
  public boolean allows(Path path) {
    Path real = Repository.real(path);
    return real.startsWith(store) || overrides.values().stream().anyMatch(real::startsWith);
  }

  /** Puts what has been read into the cache. */
  public void keep() {
    for (InputTree tree : byRoot.values()) {
      tree.keep();
    }
  }
}
