package dev.keymapcard.lsp.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.card.CardBuilder;
import dev.keymapcard.card.Tailoring;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.lsp.window.CardView;
import dev.keymapcard.lsp.workspace.Analysis;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.source.Config;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The card, laid out for the editor's window. */
final class CardCommand implements ServerCommand {
  @Override
  public String name() {
    return "keymap-card.card";
  }

  @Override
  public JsonNode run(Request request) {
    Workspace workspace = request.workspace();
    Optional<Analysis> analysis = request.analysis();
    Config config = request.config(analysis);
    analysis.ifPresent(workspace::follow);
    CardView view =
        new CardView(workspace.environment(), request.arguments().path("width").asInt(80));
    analysis.ifPresent(
        found ->
            workspace.link().state().ifPresent(live -> view.mark(found.drift(live).findings())));
    List<String> notices =
        new ArrayList<>(
            analysis.isEmpty()
                ? List.of("No Nix source found: these are the live keymaps that have descriptions.")
                : notices(config));
    Tailoring.warning(config.declarations(), config.settings()).ifPresent(notices::add);
    return view.card(
            CardBuilder.build(config.declarations(), request.settingsOf(config)),
            notices,
            request.text("filter").orElse(""),
            request.text("mode").map(Mode::named).orElse(Set.of()))
        .put("source", analysis.map(found -> found.root().toString()).orElse(null));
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
