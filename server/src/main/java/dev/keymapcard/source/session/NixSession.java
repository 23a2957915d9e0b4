package dev.keymapcard.source.session;

import dev.keymapcard.nix.builtins.Builtins;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Author;
import dev.keymapcard.nix.eval.Budget;
import dev.keymapcard.nix.eval.Call;
import dev.keymapcard.nix.eval.Evaluator;
import dev.keymapcard.nix.eval.Imports;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Primitive;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Thunk;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.flake.Flakes;
import dev.keymapcard.nix.flake.Pin;
import dev.keymapcard.nix.modules.Library;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.modules.Witness;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.source.files.RepositoryLoader;
import dev.keymapcard.source.files.ScriptFiles;
import dev.keymapcard.source.inputs.InputTree;
import dev.keymapcard.system.Repository;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One evaluation of a config, with its flake's inputs or our stand-ins for them. */
public final class NixSession implements Primitive.Body {
  /**
   * Modules that a flake handed to a framework or to a host system.
   *
   * @param framework its name; "" for a host, or where that is not known
   */
  public record Configuration(List<Slot> modules, Value specialArguments, String framework) {
    public Configuration(List<Slot> modules, Value specialArguments) {
      this(modules, specialArguments, "");
    }
  }

  /** What an {@code mkEnableOption} that no file sets is taken to be. */
  public enum Switches {
    OFF,
    UNDECIDED
  }

  /** What stands for a flake library whose source is at hand. */
  public enum Libraries {
    PINNED,
    STAND_INS
  }

  /**
   * What is evaluated, and how.
   *
   * @param flake the folder of the flake whose inputs count, if there is one
   */
  public record Setup(
      Repository repository,
      @Nullable Path flake,
      ParsedFiles files,
      BooleanSupplier cancelled,
      ItemLog log,
      Switches switches,
      Libraries libraries) {
    public Setup(
        Repository repository, @Nullable Path flake, ParsedFiles files, BooleanSupplier cancelled) {
      this(repository, flake, files, cancelled, new ItemLog(), Switches.OFF, Libraries.PINNED);
    }

    public Setup with(Switches other) {
      return new Setup(repository, flake, files, cancelled, log, other, libraries);
    }

    public Setup with(Libraries other) {
      return new Setup(repository, flake, files, cancelled, log, switches, other);
    }
  }

  public final Repository repository;
  public final Evaluator evaluator;
  public final Library library;
  public final InputRoles inputs;
  public final MappedStrings strings;
  private final Setup setup;
  private final Pin root;
  private final Flakes flakes;
  private final List<Configuration> configurations = new ArrayList<>();
  private boolean usedPinnedLibrary;

  public NixSession(Setup setup) {
    this(setup, null);
  }

  private NixSession(Setup setup, @Nullable Witness witness) {
    this.setup = setup;
    this.repository = setup.repository();
    RepositoryLoader loader = new RepositoryLoader(repository, setup.files());
    this.root = Pin.root(loader, setup.flake());
    this.inputs = new InputRoles(root, loader, setup.files().inputs());
    loader.attributeBy(witness == null ? inputs::authorOf : file -> Author.INPUT);
    this.evaluator = new Evaluator(new Builtins(), loader, new Budget(setup.cancelled()));
    this.strings = new MappedStrings(this, setup.files().environment());
    this.flakes = new Flakes(evaluator, this::asInput);
    this.library =
        new Library(
            evaluator,
            Thunk.of(() -> resource("frameworks")),
            Thunk.of(() -> resource("inputs").get("arguments", Attrs.EMPTY)),
            witness);
    Imports imports = evaluator.imports();
    imports.watchBy(setup.log());
    for (String name : List.of("__resource", "__pinnedFramework", "__pinnedNixpkgs")) {
      imports.provide(name, Primitive.of(name, 1, this));
    }
    imports.provide("__configuration", Primitive.of("__configuration", 3, this));
    imports.provideToInputs("builtins", Thunk.of(() -> resource("input-builtins")));
    imports.provide(
        "__sourceWithHash",
        Primitive.of("__sourceWithHash", 1, call -> pathOrNull(loader.withHash(call.string(0)))));
    imports.provide("__system", Value.Str.of(system()));
    imports.provide("__rootInputs", Thunk.of(this::rootInputs));
    imports.provide(
        "__enabledByDefault",
        setup.switches() == Switches.OFF
            ? Value.Bool.FALSE
            : Unknown.opaque("an option that another file may enable"));
  }

  /** A session for a framework's own modules, with a budget of its own and no places. */
  public NixSession watchedBy(Witness witness, String framework) {
    NixSession watched =
        new NixSession(
            new Setup(repository, setup.flake(), setup.files().passing(), setup.cancelled()),
            witness);
    inputs.framework(framework).ifPresent(pin -> watched.inputs.use(framework, pin));
    return watched;
  }

  public ItemLog log() {
    return setup.log();
  }

  /** The system for which {@code nix build} would pick a flake's outputs on this machine. */
  public static String system() {
    String processor = System.getProperty("os.arch").equals("aarch64") ? "aarch64" : "x86_64";
    return processor + (System.getProperty("os.name").startsWith("Mac") ? "-darwin" : "-linux");
  }

  /** One of our own Nix files. Only a spent budget can keep it from being a set. */
  public Attrs resource(String name) {
    return evaluator.imports().library(NixSession.class, name + ".nix").force() instanceof Attrs set
        ? set
        : Attrs.EMPTY;
  }

  /** The outputs of the user's flake. */
  public Value outputs() {
    return flakes.call(root).force() instanceof Attrs self
        ? self.get("outputs", Attrs.EMPTY)
        : Attrs.EMPTY;
  }

  /** What scripts can reach, with these folders on Neovim's runtime path. */
  public ScriptFiles runtimePath(List<Path> folders) {
    return new RepositoryLoader(repository, setup.files()).runtimePath(folders);
  }

  public Optional<InputTree> treeOf(Pin pin) {
    return pin.folder().map(setup.files().inputs()::around);
  }

  /** Whether the real source of some flake library has been evaluated. */
  public boolean usedPinnedLibrary() {
    return usedPinnedLibrary;
  }

  private static Value pathOrNull(Optional<Path> folder) {
    return folder
        .<Value>map(path -> Value.Str.of(Bytes.of(path.toString())))
        .orElse(Value.Null.NULL);
  }

  private Value rootInputs() {
    return setup.flake() != null && flakes.call(root).force() instanceof Attrs self
        ? self.get("inputs", Attrs.EMPTY)
        : Attrs.EMPTY;
  }

  private Value asInput(Pin pin) {
    inputs.reach(pin);
    Map<String, Value> facts = new HashMap<>();
    facts.put("name", Value.Str.of(Bytes.of(pin.name())));
    facts.put("words", Items.of(pin.words().stream().map(Bytes::of).map(Value.Str::of).toList()));
    facts.put("framework", Value.Str.of(inputs.frameworkOf(pin)));
    facts.put("atHand", Value.Bool.of(pin.folder().isPresent()));
    facts.put("prefersStandIn", Value.Bool.of(setup.libraries() == Libraries.STAND_INS));
    facts.put("isFlake", Value.Bool.of(pin.isFlake()));
    facts.put("sourceInfo", Flakes.sourceInfo(pin));
    facts.put("mayHoldKeymaps", Thunk.of(() -> Value.Bool.of(inputs.mayHoldKeymaps(pin))));
    facts.put(
        "real",
        Thunk.of(
            () -> {
              usedPinnedLibrary = true;
              return flakes.call(pin);
            }));
    return evaluator.apply(
        resource("inputs").get("inputFor", Attrs.EMPTY), List.of(Attrs.of(facts)), null);
  }

  /** The configurations that evaluation has come across so far. */
  public List<Configuration> configurations() {
    return configurations;
  }

  public List<Configuration> configurationsSince(int count) {
    return List.copyOf(configurations.subList(count, configurations.size()));
  }

  /** The configuration that a framework or a host has built this value from. */
  public Optional<Configuration> configurationOf(Value built) {
    return built.force() instanceof Attrs set
            && set.known("__configuration") instanceof Value.Int index
            && index.value() >= 0
            && index.value() < configurations.size()
        ? Optional.of(configurations.get((int) index.value()))
        : Optional.empty();
  }

  public Value load(Path file) {
    return Thunk.of(
        () -> evaluator.imports().load(evaluator.imports().resolve(Value.FilePath.of(file))));
  }

  public OptionNode evaluate(Configuration configuration) {
    Attrs options = resource("options");
    List<Slot> modules =
        new ArrayList<>(
            List.of(
                Slot.of(options.get("host", Attrs.EMPTY)),
                Slot.of(options.get("flakeParts", Attrs.EMPTY))));
    modules.addAll(configuration.modules());
    return library.evaluate(modules, configuration.specialArguments());
  }

  @Override
  public Value run(Call call) {
    return switch (call.name()) {
      case "__resource" -> evaluator.imports().library(NixSession.class, call.string(0) + ".nix");
      case "__pinnedFramework" -> pinnedFramework(call.string(0));
      case "__pinnedNixpkgs" ->
          inputs.nixpkgs().map(folder -> load(folder.resolve(call.string(0)))).orElse(Attrs.EMPTY);
      default -> {
        configurations.add(new Configuration(call.possibleList(1), call.lazy(2), call.string(0)));
        yield new Value.Int(configurations.size() - 1);
      }
    };
  }

  private Value pinnedFramework(String name) {
    Optional<Pin> pin = inputs.framework(name).filter(found -> found.folder().isPresent());
    pin.ifPresent(inputs::reach);
    return pin.map(flakes::call).orElse(Attrs.EMPTY);
  }
}
