package dev.keymapcard.source.session;

import dev.keymapcard.nix.builtins.Builtins;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Budget;
import dev.keymapcard.nix.eval.Call;
import dev.keymapcard.nix.eval.Evaluator;
import dev.keymapcard.nix.eval.Imports;
import dev.keymapcard.nix.eval.Primitive;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Thunk;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.Library;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.source.files.RepositoryLoader;
import dev.keymapcard.system.Repository;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** One evaluation of a config, with our stand-ins for the frameworks and the flake inputs. */
public final class NixSession implements Primitive.Body {
  /** Modules that a flake handed to a framework or to a host system. */
  public record Configuration(List<Slot> modules, Value specialArguments) {}

  /** What an {@code mkEnableOption} that no file sets is taken to be. */
  public enum Switches {
    OFF,
    UNDECIDED
  }

  public final Repository repository;
  public final Evaluator evaluator;
  public final Library library;
  private final List<Configuration> configurations = new ArrayList<>();

  public NixSession(
      Repository repository, ParsedFiles files, Switches switches, BooleanSupplier cancelled) {
    this.repository = repository;
    this.evaluator =
        new Evaluator(
            new Builtins(), new RepositoryLoader(repository, files), new Budget(cancelled));
    this.library =
        new Library(
            evaluator,
            Thunk.of(() -> resource("frameworks")),
            Thunk.of(() -> resource("inputs").get("arguments", Attrs.EMPTY)));
    Imports imports = evaluator.imports();
    imports.provide("__resource", Primitive.of("__resource", 1, this));
    imports.provide("__configuration", Primitive.of("__configuration", 2, this));
    imports.provide("__system", Value.Str.of(system()));
    imports.provide(
        "__enabledByDefault",
        switches == Switches.OFF
            ? Value.Bool.FALSE
            : Unknown.opaque("an option that another file may enable"));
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

  /** The configurations that evaluation has come across so far. */
  public List<Configuration> configurations() {
    return configurations;
  }

  public List<Configuration> configurationsSince(int count) {
    return List.copyOf(configurations.subList(count, configurations.size()));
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
    if (call.name().equals("__resource")) {
      return evaluator.imports().library(NixSession.class, call.string(0) + ".nix");
    }
    configurations.add(new Configuration(call.possibleList(0), call.lazy(1)));
    return Value.Null.NULL;
  }
}
