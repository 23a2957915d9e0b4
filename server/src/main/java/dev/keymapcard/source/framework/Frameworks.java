package dev.keymapcard.source.framework;

import dev.keymapcard.keymap.EntrySyntax;
import dev.keymapcard.source.entry.EntryForm;
import dev.keymapcard.source.entry.PlainValue;
import java.util.List;
import java.util.Optional;

/** The frameworks, and whose an entry is when its place does not say. */
public final class Frameworks {
  private static final Framework NVF = new Nvf();
  private static final Framework NIXVIM = new Nixvim();

  /** Of those that recognize an editor, the first gives its leaders. */
  public static final List<Framework> ALL = List.of(NVF, NIXVIM);

  private Frameworks() {}

  /** The form of one entry in a section, which may hold any. */
  public static EntryForm formOf(PlainValue entry) {
    return claimant(List.of(entry)).orElse(NVF).sectionForm();
  }

  /** The form of a list whose destination is unknown, if its fields tell. */
  public static Optional<EntryForm> formOf(List<PlainValue> entries) {
    boolean modeLeftOut = entries.stream().anyMatch(entry -> !entry.has("mode"));
    return claimant(entries)
        .or(() -> modeLeftOut ? Optional.of(NIXVIM) : Optional.empty())
        .map(Framework::entryForm);
  }

  /** The form of an entry if its own fields tell, else that of the list around it. */
  public static EntryForm formOf(PlainValue entry, Optional<EntryForm> ofList) {
    return claimant(List.of(entry))
        .map(Framework::entryForm)
        .or(() -> ofList)
        .orElse(NVF.entryForm());
  }

  public static EntrySyntax syntaxOf(String option) {
    return ALL.stream()
        .filter(framework -> framework.owns(option))
        .findFirst()
        .map(framework -> framework.entryForm().syntax())
        .orElse(EntrySyntax.UNKNOWN);
  }

  /** The last wins, since nvf's fields are also the slips that others' users make. */
  private static Optional<Framework> claimant(List<PlainValue> entries) {
    Framework found = null;
    for (Framework framework : ALL) {
      for (PlainValue entry : entries) {
        found = framework.claims(entry) ? framework : found;
      }
    }
    return Optional.ofNullable(found);
  }
}
