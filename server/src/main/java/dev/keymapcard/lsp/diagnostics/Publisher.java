package dev.keymapcard.lsp.diagnostics;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.check.Finding;
import dev.keymapcard.lsp.protocol.Client;
import dev.keymapcard.lsp.workspace.Analysis;
import dev.keymapcard.lsp.workspace.Documents;
import dev.keymapcard.lsp.workspace.LiveLink;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.system.Failure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.jspecify.annotations.Nullable;

/** Sends each file's diagnostics when they, or the version that they are for, have changed. */
public final class Publisher {
  private Map<String, PublishDiagnosticsParams> published = Map.of();
  private List<Object> inputs = List.of();
  private LiveLink.@Nullable State lastLive;

  /** Returns what kept a config from being read. */
  public List<String> publish(Workspace workspace, Client client, BooleanSupplier outdated) {
    Documents documents = workspace.documents();
    Map<String, Analysis> owners = new HashMap<>();
    List<String> complaints = new ArrayList<>();
    for (Documents.Document document : documents.byUri().values()) {
      try {
        workspace.analysisOf(document).ifPresent(analysis -> owners.put(document.uri(), analysis));
      } catch (Failure failure) {
        complaints.add(failure.getMessage());
      }
    }
    List<Object> current =
        List.of(
            owners,
            owners.values().stream().map(workspace::whyUnused).toList(),
            documents,
            workspace.followed());
    LiveLink.State live = workspace.link().state().orElse(null);
    if (!current.equals(inputs) || !Objects.equals(live, lastLive)) {
      send(collect(workspace, owners), client, outdated);
      boolean isNews =
          !current.equals(inputs)
              || (live != null && !workspace.rows().wereAskedOf(live.snapshot()));
      inputs = current;
      lastLive = live;
      if (isNews && workspace.options().path("notifyChanges").asBoolean()) {
        client.cardChanged(Map.of());
      }
    }
    return complaints;
  }

  private static Map<String, PublishDiagnosticsParams> collect(
      Workspace workspace, Map<String, Analysis> owners) {
    Documents documents = workspace.documents();
    Map<String, PublishDiagnosticsParams> all = new HashMap<>();
    owners.forEach(
        (uri, analysis) -> {
          PublishDiagnosticsParams params = empty(uri, documents);
          workspace
              .whyUnused(analysis)
              .flatMap(why -> workspace.open(uri))
              .flatMap(Diagnostics::ofUnused)
              .ifPresent(params.getDiagnostics()::add);
          all.put(uri, params);
        });
    for (Analysis analysis : new LinkedHashSet<>(owners.values())) {
      for (List<Finding> group :
          Diagnostics.grouped(Diagnostics.shown(workspace, analysis), analysis)) {
        Finding finding = group.get(0);
        String uri = documents.uriOf(requireNonNull(finding.focus()).source().path().orElseThrow());
        // A file that two configs share is reported on by its own, and once.
        if (owners.computeIfAbsent(uri, unused -> analysis).equals(analysis)) {
          all.computeIfAbsent(uri, unused -> empty(uri, documents))
              .getDiagnostics()
              .add(Diagnostics.ofGroup(group, workspace, analysis));
        }
      }
    }
    owners.keySet().retainAll(documents.byUri().keySet());
    return all;
  }

  private static PublishDiagnosticsParams empty(String uri, Documents documents) {
    PublishDiagnosticsParams params = new PublishDiagnosticsParams(uri, new ArrayList<>());
    documents.get(uri).ifPresent(document -> params.setVersion(document.version()));
    return params;
  }

  private void send(
      Map<String, PublishDiagnosticsParams> all, Client client, BooleanSupplier outdated) {
    if (outdated.getAsBoolean()) {
      throw new CancellationException();
    }
    published.forEach(
        (uri, earlier) -> {
          if (!all.containsKey(uri) && !earlier.getDiagnostics().isEmpty()) {
            client.publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
          }
        });
    all.forEach(
        (uri, params) -> {
          if (!params.equals(published.get(uri))) {
            client.publishDiagnostics(params);
          }
        });
    published = all;
  }
}
