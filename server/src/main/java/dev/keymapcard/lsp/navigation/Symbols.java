package dev.keymapcard.lsp.navigation;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.card.ActionSummary;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Sections;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.lsp.workspace.Analysis;
import dev.keymapcard.lsp.workspace.NearbyConfig;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Sections and keymaps as symbols. */
public final class Symbols {
  private static final int MAX_RESULTS = 2000;

  private Symbols() {}

  public static List<Either<SymbolInformation, DocumentSymbol>> nested(OpenFile file) {
    return sections(file).stream()
        .map(Either::<SymbolInformation, DocumentSymbol>forRight)
        .toList();
  }

  @SuppressWarnings("deprecation") // The flat form is all that some editors take.
  public static List<Either<SymbolInformation, DocumentSymbol>> flat(OpenFile file) {
    String uri = file.workspace().documents().uriOf(file.source().path().orElseThrow());
    List<Either<SymbolInformation, DocumentSymbol>> symbols = new ArrayList<>();
    for (DocumentSymbol section : sections(file)) {
      Stream.concat(Stream.of(section), section.getChildren().stream())
          .forEach(
              symbol ->
                  symbols.add(
                      Either.forLeft(
                          new SymbolInformation(
                              symbol.getName(),
                              symbol.getKind(),
                              new org.eclipse.lsp4j.Location(uri, symbol.getRange()),
                              symbol.equals(section) ? "" : section.getName()))));
    }
    return symbols;
  }

  public static List<WorkspaceSymbol> matching(Workspace workspace, String query) {
    List<String> words = List.of(query.toLowerCase(Locale.ROOT).strip().split("\\s+", -1));
    List<Analysis> analyses = workspace.analyses();
    Set<WorkspaceSymbol> found = new LinkedHashSet<>();
    for (Analysis analysis :
        analyses.isEmpty()
            ? NearbyConfig.of(workspace, workspace.environment().directory()).stream().toList()
            : analyses) {
      for (SourceText text : analysis.config().texts()) {
        SourceText file = analysis.asRead(text);
        String uri = workspace.documents().uriOf(file.path().orElseThrow());
        for (DocumentSymbol section :
            sections(
                analysis, file, workspace.capabilities().workspaceSymbolKind(SymbolKind.Key))) {
          Stream.concat(Stream.of(section), section.getChildren().stream())
              .filter(
                  symbol ->
                      found.size() < MAX_RESULTS
                          && words.stream()
                              .allMatch(symbol.getName().toLowerCase(Locale.ROOT)::contains))
              .forEach(
                  symbol ->
                      found.add(
                          new WorkspaceSymbol(
                              symbol.getName(),
                              symbol.getKind(),
                              Either.forLeft(
                                  new org.eclipse.lsp4j.Location(uri, symbol.getRange())),
                              symbol.equals(section) ? "" : section.getName())));
        }
      }
    }
    return List.copyOf(found);
  }

  private static List<DocumentSymbol> sections(OpenFile file) {
    return sections(
        file.analysis(),
        file.source(),
        file.workspace().capabilities().documentSymbolKind(SymbolKind.Key));
  }

  private static List<DocumentSymbol> sections(
      Analysis analysis, SourceText file, SymbolKind keyKind) {
    Declarations arranged = analysis.arranged().declarations();
    Map<String, List<Keymap>> own =
        Sections.group(
            List.of(), analysis.keymapsIn(file).stream().map(analysis::arranged).toList());
    List<DocumentSymbol> symbols = new ArrayList<>();
    for (Declarations.Section section : arranged.sections()) {
      List<Keymap> keymaps = own.getOrDefault(section.name(), List.of());
      List<Span> spans =
          Stream.concat(
                  Stream.of(section.nameSpan(), section.listSpan()),
                  keymaps.stream().map(OpenFile::entryOf))
              .filter(span -> span != null && span.source().equals(file))
              .toList();
      if (!spans.isEmpty()) {
        Span whole =
            file.span(
                spans.stream().mapToInt(Span::start).min().orElseThrow(),
                spans.stream().mapToInt(Span::end).max().orElseThrow());
        String title = Display.oneLine(Sections.title(section.name()));
        symbols.add(
            new DocumentSymbol(
                title.isEmpty() ? "Keymaps" : title,
                SymbolKind.Namespace,
                Wire.range(whole),
                Wire.range(spans.get(0)),
                Wording.count(keymaps.size(), "keymap"),
                keymaps.stream().map(each -> keymap(each, keyKind)).toList()));
      }
    }
    analysis
        .switchesIn(file)
        .forEach(
            (binding, defaults) ->
                symbols.add(
                    new DocumentSymbol(
                        Display.oneLine(binding.text().split("=", 2)[0].strip()),
                        SymbolKind.Module,
                        Wire.range(binding),
                        Wire.range(binding),
                        Wording.count(defaults.size(), "default keymap"),
                        defaults.stream().map(each -> keymap(each, keyKind)).toList())));
    return symbols;
  }

  private static DocumentSymbol keymap(Keymap keymap, SymbolKind kind) {
    String name =
        Display.oneLine(
            keymap.keys()
                + " "
                + (keymap.desc().isBlank() ? ActionSummary.of(keymap) : keymap.desc()));
    return new DocumentSymbol(
        name,
        kind,
        Wire.range(OpenFile.entryOf(keymap)),
        Wire.range(requireNonNull(keymap.origin().focus(Field.KEY))),
        String.join(" ", Mode.shortNames(keymap.modes())));
  }
}
