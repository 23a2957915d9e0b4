package dev.keymapcard.source;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.source.revision.Reviser;
import dev.keymapcard.source.session.ItemLog;
import dev.keymapcard.text.SourceText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** A config that an editor has open: evaluated whole once, and then as far as edits reach. */
public final class FollowedConfig {
  private final Config evaluated;
  private final Freshness freshness;
  private final Reviser reviser;

  private List<SourceText> edited = List.of();
  private Config config;

  /** {@code cancelled} is asked during later revisions too. */
  public FollowedConfig(ParsedFiles files, Path root, BooleanSupplier cancelled) {
    ItemLog log = new ItemLog();
    evaluated = new ConfigLoader(files, Map.of(), cancelled).load(root, log);
    log.endLoading();
    freshness = new Freshness(evaluated);
    reviser = new Reviser(evaluated.declarations(), log);

    config = evaluated;
  }

  /** The same object for as long as nothing changes. */
  public Config config() {
    return config;
  }

  /** Catches up with the files. After false or an exception, only a new one can. */
  public boolean follow(ParsedFiles files) {
    List<Reviser.Version> versions = freshness.changes(files).orElse(null);
    if (versions == null) {
      return false;
    }
    List<SourceText> now = versions.stream().map(version -> version.edited().source()).toList();
    if (now.equals(edited)) {
      return true;
    }
    Optional<Declarations> revised = reviser.after(versions);
    revised.ifPresent(declarations -> config = with(declarations, versions));
    edited = now;
    return revised.isPresent();
  }

  @SuppressWarnings("ReferenceEquality") // Comparing trees would take long.
  private Config with(Declarations declarations, List<Reviser.Version> versions) {
    List<NixFile> files = new ArrayList<>(evaluated.files());
    for (Reviser.Version version : versions) {
      files.replaceAll(file -> file == version.evaluated() ? version.edited() : file);
    }
    return new Config(
        declarations,
        evaluated.settings(),
        evaluated.root(),
        files,
        evaluated.scripts(),
        evaluated.read(),
        evaluated.lookedAt());
  }
}
