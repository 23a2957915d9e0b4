package dev.keymapcard.lsp.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.card.LiveSections;
import dev.keymapcard.card.Tailoring;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.lsp.window.CardView;
import dev.keymapcard.lsp.window.Rows;
import dev.keymapcard.lsp.window.Scope;
import dev.keymapcard.lsp.workspace.Analysis;
import dev.keymapcard.lsp.workspace.LastConfig;
import dev.keymapcard.lsp.workspace.LiveLink;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.nvim.BuiltIns;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.source.Config;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The card, laid out for the editor's window. */
final class CardCommand implements ServerCommand {
  /** No one reads further down a ranked list, and each row costs time on every keystroke. */
  private static final int MATCHES = 200;

  @Override
  public String name() {
    return "keymap-card.card";
  }

  @Override
  public JsonNode run(Request request) {
    Workspace workspace = request.workspace();
    JsonNode arguments = request.arguments();
    Scope scope = Scope.named(request.text("scope").orElse(""));
    if (scope == Scope.ALL && arguments.path("buffer").asInt() > 0) {
      workspace.link().turnTo(arguments.path("buffer").asInt());
    }
    Optional<Analysis> here = request.analysisHere();
    Optional<Analysis> analysis = here.or(() -> LastConfig.of(workspace));
    boolean remembered = here.isEmpty() && analysis.isPresent();
    analysis.ifPresent(workspace::follow);
    here.filter(Analysis::declaresAny)
        .ifPresent(found -> LastConfig.remember(workspace.environment(), found.root()));

    Optional<LiveLink.State> live =
        analysis.isEmpty() ? Optional.of(request.requireLive()) : workspace.link().state();
    Snapshot snapshot = live.map(LiveLink.State::snapshot).orElse(null);
    Rows rows =
        workspace
            .rows()
            .get(
                scope,
                List.of(analysis, request.text("keys")),
                snapshot,
                () ->
                    new Rows(
                        config(request, analysis, scope),
                        scope,
                        snapshot,
                        live.map(LiveLink.State::builtIns).orElse(BuiltIns.NONE)));

    CardView view = new CardView(workspace.environment(), arguments.path("width").asInt(80));
    List<String> notices = new ArrayList<>();
    if (analysis.isEmpty()) {
      notices.add(
          "No Nix source found: these are the live keymaps"
              + (scope == Scope.CARD ? " that have descriptions." : "."));
    } else {
      Config config = analysis.get().arranged();
      live.ifPresent(state -> view.mark(analysis.get().drift(state).findings()));
      if (remembered) {
        notices.add("From " + analysis.get().root() + ", the config last used.");
      }
      notices.addAll(notices(config));
      Tailoring.warning(config.declarations(), config.settings()).ifPresent(notices::add);
    }
    return view.card(
            rows,
            notices,
            request.text("filter").orElse(""),
            request.text("mode").map(Mode::named).orElse(Set.of()),
            Math.max(
                1,
                arguments.path("limit").asInt(scope == Scope.CARD ? Integer.MAX_VALUE : MATCHES)))
        .put("source", analysis.map(found -> found.root().toString()).orElse(null))
        .put("remembered", remembered);
  }

  /** With no source, the user's own keys are those that neither Neovim nor a plugin has set. */
  private static Config config(Request request, Optional<Analysis> analysis, Scope scope) {
    Config config = request.config(analysis);
    Declarations declarations = config.declarations();
    if (analysis.isEmpty() && scope != Scope.CARD) {
      Snapshot live = request.requireLive().snapshot();
      declarations =
          scope == Scope.OWN
              ? LiveSections.own(live)
              : Declarations.empty(declarations.name()).withLeaders(live.leaders());
    }
    return new Config(
        declarations,
        request.settingsOf(config),
        config.root(),
        config.files(),
        config.scripts(),
        config.read(),
        config.lookedAt());
  }

  /** A card that lacks keymaps says so. */
  private static List<String> notices(Config config) {
    List<Problem> losses =
        config.declarations().problems().stream()
            .filter(problem -> problem.cost() == Problem.Cost.KEYMAPS)
            .sorted(Comparator.comparing(problem -> !problem.isFatal()))
            .toList();
    return losses.isEmpty()
        ? config.emptiness().stream().toList()
        : List.of(
            "May be incomplete: "
                + losses.get(0).describe()
                + (losses.size() == 1 ? "" : " (and " + (losses.size() - 1) + " more)"));
  }
}
