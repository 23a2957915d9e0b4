package dev.keymapcard.lsp.hover;

import dev.keymapcard.card.Card;
import dev.keymapcard.card.Printed;
import dev.keymapcard.card.RowIndex;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** The card's row after each entry whose source does not spell out its key and its description. */
public final class InlayHints {
  private static final int MAX_CELLS = 60;

  private InlayHints() {}

  public static List<InlayHint> within(OpenFile file, Span range) {
    Map<Span, Set<String>> rows = new LinkedHashMap<>();
    for (Keymap keymap : file.keymaps()) {
      Span entry = OpenFile.entryOf(keymap);
      boolean spelledOut =
          keymap.origin().ownLiteral(Field.KEY).isPresent()
              && keymap.origin().ownLiteral(Field.DESC).isPresent()
              && !keymap.desc().isBlank();
      if (!spelledOut && entry.end() >= range.start() && entry.end() <= range.end()) {
        file.analysis()
            .placeOf(keymap)
            .map(RowIndex.Place::row)
            .ifPresent(
                row ->
                    rows.computeIfAbsent(entry, unused -> new LinkedHashSet<>()).add(textOf(row)));
      }
    }
    file.analysis()
        .switchesIn(file.source())
        .forEach(
            (binding, defaults) -> {
              if (binding.end() >= range.start() && binding.end() <= range.end()) {
                rows.putIfAbsent(binding, Set.of(Wording.count(defaults.size(), "default keymap")));
              }
            });
    List<InlayHint> hints = new ArrayList<>();
    rows.forEach(
        (entry, texts) -> {
          String label =
              Display.shorten(texts.iterator().next(), MAX_CELLS)
                  + (texts.size() == 1 ? "" : " (+" + (texts.size() - 1) + ")");
          InlayHint hint =
              new InlayHint(
                  Wire.position(entry.source(), entry.end()), Either.forLeft("‹" + label + "›"));
          hint.setPaddingLeft(true);
          hints.add(hint);
        });
    return hints;
  }

  /**
   * The marks are in no language's syntax, so a hint is not taken for code where it has no colour
   * of its own.
   */
  private static String textOf(Card.Row row) {
    return Stream.of(row.keys(), Printed.withoutIcons(row.description()), row.mark())
        .map(String::strip)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(" · ", "card: ", ""));
  }
}
