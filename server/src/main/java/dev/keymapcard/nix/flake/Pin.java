package dev.keymapcard.nix.flake;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.text.Json;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A flake or one of its inputs, at the version that the locks and the overrides give it. */
public final class Pin {
  private static final int MAX_FOLLOWS = 32;

  /** What a {@code flake.nix} says of an input, which counts only where no lock does. */
  record Declared(String url, @Nullable String follows, boolean isFlake) {
    static final Declared NOTHING = new Declared("", null, true);
  }

  /** A node, with the flake whose lock has it. */
  private record Entry(Pin owner, LockFile.Node node) {}

  private final InputSources sources;
  private final @Nullable Pin parent;
  private final String name;
  private final Declared declared;
  private final @Nullable Entry entry;
  private final Map<String, Pin> inputs = new HashMap<>();
  private final Map<String, Pin> byNode = new HashMap<>();
  private boolean located;
  private @Nullable Path folder;
  private @Nullable LockFile lock;

  private Pin(
      InputSources sources,
      @Nullable Pin parent,
      String name,
      Declared declared,
      @Nullable Entry entry) {
    this.sources = sources;
    this.parent = parent;
    this.name = name;
    this.declared = declared;
    this.entry = entry;
  }

  /** The flake in a folder. Without one, the overrides are all the inputs there are. */
  public static Pin root(InputSources sources, @Nullable Path folder) {
    Pin root = new Pin(sources, null, "", Declared.NOTHING, null);
    root.folder = folder;
    root.located = true;
    return root;
  }

  public String name() {
    return name;
  }

  public boolean isRoot() {
    return parent == null;
  }

  /** Whether a lock pins it, so that Nix can fetch it. */
  public boolean isLocked() {
    return entry != null;
  }

  public boolean isFlake() {
    return entry != null ? entry.node().isFlake() : declared.isFlake();
  }

  /** What the lock says of its version, such as {@code rev}. */
  JsonNode version() {
    return entry == null || isOverridden() ? Json.object() : entry.node().locked();
  }

  /** The names that it may be known by: the parts of its address from the last, then its own. */
  public List<String> words() {
    List<String> words = new ArrayList<>();
    String address = entry != null ? entry.node().address() : declared.url();
    StringTokenizer parts = new StringTokenizer(address.toLowerCase(Locale.ROOT), ":/?");
    while (parts.hasMoreTokens()) {
      String part = parts.nextToken();
      words.add(0, part.indexOf('.') > 0 ? part.substring(0, part.indexOf('.')) : part);
    }
    words.add(name);
    return words;
  }

  /** Its source, if that is at hand. */
  public Optional<Path> folder() {
    if (!located) {
      located = true;
      folder = locate().orElse(null);
    }
    return Optional.ofNullable(folder);
  }

  private String path() {
    return parent == null || parent.isRoot() ? name : parent.path() + "/" + name;
  }

  private boolean isOverridden() {
    return sources.overrides().containsKey(path());
  }

  private Optional<Path> locate() {
    if (isOverridden()) {
      return Optional.ofNullable(sources.overrides().get(path()));
    }
    JsonNode locked = version();
    String written = entry != null ? locked.path("path").asText("") : localPathIn(declared.url());
    // A lock's relative path is always the working copy; an absolute one was copied to the store.
    Optional<Path> source = written.startsWith("/") ? Optional.empty() : local(written);
    if (source.isEmpty()) {
      source = StorePaths.hexOf(locked.path("narHash").asText("")).flatMap(sources::withHash);
    }
    return source
        .or(() -> local(written))
        .flatMap(top -> below(top, locked.path("dir").asText("")));
  }

  private static String localPathIn(String url) {
    return url.startsWith("path:")
        ? url.substring("path:".length())
        : url.matches("[./].*") ? url : "";
  }

  private Optional<Path> local(String written) {
    return written.isEmpty() || parent == null
        ? Optional.empty()
        : parent.folder().flatMap(base -> resolved(base, written)).filter(sources::isReadable);
  }

  private static Optional<Path> below(Path top, String dir) {
    return resolved(top, dir).filter(inner -> inner.startsWith(top));
  }

  private static Optional<Path> resolved(Path base, String path) {
    try {
      return Optional.of(base.resolve(path).normalize());
    } catch (InvalidPathException unusable) {
      return Optional.empty();
    }
  }

  /** A flake that no lock above it settles has a say through its own. */
  private LockFile ownLock() {
    if (lock == null) {
      lock =
          entry == null || isOverridden()
              ? folder().map(sources::lockIn).orElse(LockFile.NONE)
              : LockFile.NONE;
    }
    return lock;
  }

  /** The inputs that a lock or an override names. */
  public Set<String> inputNames() {
    Set<String> names = new TreeSet<>(ownLock().root().inputNames());
    if (entry != null) {
      names.addAll(entry.node().inputNames());
    }
    for (String overridden : isRoot() ? sources.overrides().keySet() : Set.<String>of()) {
      if (!overridden.contains("/")) {
        names.add(overridden);
      }
    }
    return names;
  }

  public Pin input(String inputName) {
    return input(inputName, Declared.NOTHING, 0);
  }

  Pin input(String inputName, Declared said, int follows) {
    Pin found = inputs.get(inputName);
    if (found == null) {
      found = find(inputName, said, follows);
      inputs.put(inputName, found);
    }
    return found;
  }

  private Pin find(String inputName, Declared said, int follows) {
    Pin unlocked = new Pin(sources, this, inputName, said, null);
    Entry own = new Entry(this, ownLock().root());
    boolean fromAbove =
        entry != null
            && (entry.node().input(inputName).isArray()
                || own.node().input(inputName).isMissingNode());
    Entry holder = fromAbove ? requireNonNull(entry) : own;
    JsonNode target = holder.node().input(inputName);
    if (target.isTextual()) {
      Entry locked = new Entry(holder.owner(), holder.owner().ownLock().node(target.asText()));
      Pin pin = new Pin(sources, this, inputName, said, locked);
      return pin.isOverridden()
          ? pin
          : holder.owner().byNode.computeIfAbsent(target.asText(), id -> pin);
    }
    if (unlocked.isOverridden()
        || follows > MAX_FOLLOWS
        || (!target.isArray() && said.follows() == null)) {
      return unlocked;
    }
    List<String> steps = new ArrayList<>();
    target.forEach(step -> steps.add(step.asText()));
    if (!target.isArray()) {
      steps.addAll(List.of(requireNonNull(said.follows()).split("/", -1)));
      steps.remove("");
    }
    Pin followed = target.isArray() ? holder.owner() : this;
    for (String step : steps) {
      followed = followed.input(step, Declared.NOTHING, follows + 1);
    }
    return followed;
  }
}
