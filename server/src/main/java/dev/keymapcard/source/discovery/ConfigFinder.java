package dev.keymapcard.source.discovery;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.source.session.NixSession;
import dev.keymapcard.text.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Finds the config in a file or a folder, and reads its keymaps. */
public final class ConfigFinder {
  private static final List<Strategy> STRATEGIES =
      List.of(
          new FlakeOutputsStrategy(),
          new DefaultPackageStrategy(),
          new DefaultNixStrategy(),
          new UnimportedStrategy());

  private final Modules modules;
  private final ScriptedConfig scripted;

  /** {@code name} is the source, as messages name it. */
  public ConfigFinder(NixSession.Setup setup, String name) {
    this.modules = new Modules(setup, name);
    this.scripted = new ScriptedConfig(modules);
  }

  /** The config whose root module is a file. */
  public FoundConfig ofRoot(Path file) {
    return scripted.after(modules.ofRoot(file), file).reportingHostUnknowns();
  }

  /** What a Lua or Vimscript file declares, with the files that it loads. */
  public FoundConfig ofScript(Path file) {
    return scripted.ofScript(file);
  }

  /** As much as one file and its imports tell, when it may be a part of a larger config. */
  public FoundConfig ofFile(Path file) {
    return file.endsWith("flake.nix")
        ? ofFolder(requireNonNull(file.getParent()))
        : scripted.after(modules.ofFile(file), file).reportingHostUnknowns();
  }

  /** The config in a folder, with the keymaps that evaluation could not reach. */
  public FoundConfig ofFolder(Path path) {
    Folder folder = new Folder(path, modules);
    return scripted.after(
        MissingInputs.blamedFor(LastResort.after(evaluated(folder), folder), folder), folder);
  }

  /** Tries each strategy, until one finds keymaps or breaks on the way to them. */
  private FoundConfig evaluated(Folder folder) {
    List<String> tried = new ArrayList<>();
    FoundConfig last = modules.nothing();
    for (Strategy strategy : STRATEGIES) {
      FoundConfig found = strategy.find(folder).orElse(null);
      if (found != null && (!found.isEmpty() || found.isSettled())) {
        return found;
      }
      if (found != null) {
        tried.add(found.lookedAt());
        last = found;
      }
    }
    return last.lookingAt(Wording.list(tried, "and"));
  }
}
