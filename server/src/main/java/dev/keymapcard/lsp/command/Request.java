package dev.keymapcard.lsp.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.card.LiveSections;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.lsp.protocol.Client;
import dev.keymapcard.lsp.workspace.Analysis;
import dev.keymapcard.lsp.workspace.LastConfig;
import dev.keymapcard.lsp.workspace.LiveLink;
import dev.keymapcard.lsp.workspace.NearbyConfig;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.source.Config;
import dev.keymapcard.system.Failure;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One call of a command: its arguments, and the config and the Neovim that they name. */
record Request(Workspace workspace, JsonNode arguments, Client client) {
  Optional<String> text(String name) {
    return Optional.of(arguments.path(name).asText("")).filter(value -> !value.isEmpty());
  }

  /**
   * The named source; else the config of the named file; else the one in or around the directory.
   * The build's data stands in only if there is no config last used either.
   */
  Optional<Analysis> analysisHere() {
    Optional<Path> source =
        text("source").map(workspace.environment()::resolve).or(workspace::configuredSource);
    if (source.isPresent()) {
      return source.map(workspace::analyze);
    }
    Optional<Analysis> own =
        text("uri")
            .flatMap(workspace.documents()::get)
            .flatMap(workspace::analysisOf)
            .filter(Analysis::declaresAny);
    Path directory =
        text("directory")
            .map(workspace.environment()::resolve)
            .orElse(workspace.environment().directory());
    return own.or(() -> NearbyConfig.of(workspace, directory))
        .or(
            () ->
                text("directory").isPresent()
                    ? Optional.empty()
                    : workspace.analyses().stream().filter(Analysis::declaresAny).findFirst())
        .or(
            () ->
                workspace
                    .builtData()
                    .filter(unused -> LastConfig.of(workspace).isEmpty())
                    .map(workspace::analyze));
  }

  /** The config that the request points at, or else the one that the window last showed. */
  Optional<Analysis> analysis() {
    return analysisHere().or(() -> LastConfig.of(workspace));
  }

  Analysis requireAnalysis() {
    return analysis()
        .orElseThrow(
            () ->
                new Failure(
                    "found no keymaps declared in Nix here; open your keymaps file, or name a source"));
  }

  LiveLink.State requireLive() {
    if (!workspace.link().trouble().isEmpty() || workspace.link().state().isEmpty()) {
      throw new Failure("cannot read this Neovim's keymaps: " + workspace.link().trouble());
    }
    return workspace.link().state().orElseThrow();
  }

  /** The declared keymaps under the leaders in use; with no source, the live ones. */
  Config config(Optional<Analysis> analysis) {
    if (analysis.isEmpty()) {
      return new Config(
          LiveSections.of(requireLive().snapshot()),
          Settings.NONE,
          null,
          List.of(),
          List.of(),
          Set.of(),
          "");
    }
    Config config = analysis.get().arranged();
    Leaders leaders =
        config
            .declarations()
            .leaders()
            .orElse(
                workspace
                    .link()
                    .state()
                    .map(live -> live.snapshot().leaders())
                    .orElse(Leaders.UNKNOWN));
    return config.with(config.declarations().withLeaders(leaders));
  }

  Settings settingsOf(Config config) {
    return config
        .settings()
        .overriddenBy(
            text("keys")
                .filter(CardOption.KEYS.choices()::contains)
                .map(style -> Map.of(CardOption.KEYS, style))
                .orElse(Map.of()));
  }
}
