package dev.keymapcard.source.options;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.source.entry.PlainValue;
import dev.keymapcard.source.files.IgnoreComments;
import dev.keymapcard.source.session.NixSession;
import dev.keymapcard.source.session.PlainValues;
import dev.keymapcard.text.Location;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Says where the Nix values of one source were written, and under which conditions. */
public final class NixPlaces {
  private final NixSession session;
  private final PlainValues values;
  private final IgnoreComments comments;
  private final Location nowhere;
  private final Map<Span, String> conditionTexts = new HashMap<>();

  private UnaryOperator<List<Keymap>> finishing = UnaryOperator.identity();

  /** {@code name} is the source, as messages name it. */
  public NixPlaces(NixSession session, String name) {
    this.session = session;
    this.values = new PlainValues(session);
    this.comments = new IgnoreComments(session.evaluator.imports().loader());
    this.nowhere = new Location(name, 1, 1);
  }

  public NixSession session() {
    return session;
  }

  public String sourceName() {
    return nowhere.file();
  }

  /** Takes the last step for the keymaps that were read here, and keeps it for those read again. */
  public List<Keymap> finish(List<Keymap> keymaps, UnaryOperator<List<Keymap>> step) {
    finishing = step;
    return step.apply(keymaps);
  }

  Keymap finishAgain(Keymap keymap) {
    return finishing.apply(List.of(keymap)).get(0);
  }

  PlainValue plain(Slot slot) {
    return values.of(slot);
  }

  public Origin originOf(@Nullable Span span) {
    return span == null
        ? Origin.at(nowhere)
        : new Origin(span.location(), span, Map.of(), comments.acceptedAt(span));
  }

  public Guard guardOf(Slot item) {
    List<Guard.Condition> conditions = new ArrayList<>(0);
    for (Condition link = item.guard(); link != null; link = link.next()) {
      Unknown subject = link.subject();
      if (link.text() != null || subject != null) {
        conditions.add(
            new Guard.Condition(
                link.text() != null
                    ? conditionTexts.computeIfAbsent(
                        link.text(), text -> Wording.excerpt(text.text()))
                    : requireNonNull(subject).name(),
                subject,
                link.negated()));
      }
    }
    return conditions.isEmpty() ? Guard.NONE : new Guard(conditions);
  }
}
