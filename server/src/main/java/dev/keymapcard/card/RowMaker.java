package dev.keymapcard.card;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keymap.Sections;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.Display;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the rows of one card from the keymaps of its sections. */
final class RowMaker {
  private final Declarations declarations;
  private final KeyStyle style;

  /** Absent where the user wrote the sections, whose rows stay as they are. */
  private final @Nullable Needless needless;

  private final Map<Keys, List<Keymap>> byKeys = new HashMap<>();

  /** Entries that differ only in their modes share a row. */
  private record Identity(Keys keys, Labels.Label label, boolean conditional) {}

  RowMaker(Declarations declarations, KeyStyle style) {
    this.declarations = declarations;
    this.style = style;
    boolean written = declarations.hasWrittenSections();
    this.needless = written ? null : new Needless(declarations);
    for (Keymap keymap : written ? List.<Keymap>of() : declarations.keymaps()) {
      if (hasRow(keymap) && place(keymap).isEmpty()) {
        byKeys
            .computeIfAbsent(
                declarations.leaders().expand(keymap.keys()), unused -> new ArrayList<>())
            .add(keymap);
      }
    }
  }

  Card.Section section(String name, List<Keymap> keymaps) {
    String title = Display.oneLine(Sections.title(name));
    List<Card.Row> rows = rows(keymaps, title);
    if (needless == null) {
      return new Card.Section(name, title, rows);
    }
    List<Card.Row> folded = RowOrder.sorted(Folding.fold(rows, style));
    return new Card.Section(name, title, RowOrder.prefix(folded, style), folded);
  }

  private boolean hasRow(Keymap keymap) {
    return !keymap.hidden() && (needless == null || !needless.test(keymap));
  }

  private List<Card.Row> rows(List<Keymap> keymaps, String title) {
    Map<Identity, List<Keymap>> groups = new LinkedHashMap<>();
    for (Keymap keymap : keymaps) {
      if (hasRow(keymap)) {
        groups.computeIfAbsent(identity(keymap, title), unused -> new ArrayList<>()).add(keymap);
      }
    }
    for (Keymap keymap : keymaps) {
      if (needless != null && !keymap.hidden() && needless.modesLeft(keymap).isEmpty()) {
        // The loser of a duplicate has the winner's row if both say the same.
        List<Keymap> twins = groups.get(identity(keymap, title));
        if (twins != null && !hasRow(keymap)) {
          twins.add(keymap);
        }
      }
    }
    groups.entrySet().removeIf(group -> joinsCertainTwin(group.getKey(), group.getValue(), groups));
    List<Card.Row> rows = new ArrayList<>();
    groups.forEach((identity, group) -> rows.add(row(identity, group)));
    return rows;
  }

  private Identity identity(Keymap keymap, String title) {
    return new Identity(keymap.keys(), label(keymap, title), keymap.guard().conditional());
  }

  /** A conditional twin of a row that is certain adds nothing to it. */
  private boolean joinsCertainTwin(
      Identity identity, List<Keymap> group, Map<Identity, List<Keymap>> groups) {
    List<Keymap> certain =
        identity.conditional
            ? groups.get(new Identity(identity.keys, identity.label, false))
            : null;
    return certain != null && modesOf(certain).containsAll(modesOf(group)) && certain.addAll(group);
  }

  private Labels.Label label(Keymap keymap, String title) {
    Labels.Label label = Labels.label(keymap, declarations);
    if (needless == null) {
      return label;
    }
    String text = label.text();
    String tag = " [" + title + "]";
    int end = text.length() - tag.length();
    if (text.regionMatches(true, end, tag, 0, tag.length())) {
      text = text.substring(0, end);
    }
    return new Labels.Label(
        meansMoreElsewhere(keymap, label) ? text + " (" + place(keymap) + ")" : text,
        label.isCode());
  }

  private boolean meansMoreElsewhere(Keymap keymap, Labels.Label label) {
    return !place(keymap).isEmpty()
        && byKeys.getOrDefault(declarations.leaders().expand(keymap.keys()), List.of()).stream()
            .limit(20)
            .anyMatch(
                other ->
                    !Collections.disjoint(other.modes(), keymap.modes())
                        && !Labels.of(other, declarations).equalsIgnoreCase(label.text()));
  }

  /** The buffers that a keymap is kept to; "" if it is for all, or if that is not known. */
  private static String place(Keymap keymap) {
    String event = keymap.route().event();
    List<String> types = Route.fileTypesOf(event);
    if (keymap.route().scope() == Route.Scope.GLOBAL) {
      return "";
    }
    return event.equals(Route.LSP_ATTACH)
        ? "with LSP"
        : types.isEmpty() ? "" : "in " + Display.oneLine(String.join(", ", types));
  }

  private Card.Row row(Identity identity, List<Keymap> group) {
    Set<Mode> modes = modesOf(group);
    boolean unset =
        modes.equals(Mode.named(""))
            && group.stream().anyMatch(keymap -> keymap.mode().names().equals(List.of("")));
    List<String> marks =
        unset || modes.equals(EnumSet.of(Mode.NORMAL)) ? new ArrayList<>() : Mode.shortNames(modes);
    if (identity.conditional) {
      marks.add(Card.CONDITIONAL_MARK);
    }
    List<String> presses = style.presses(group.get(0));
    return new Card.Row(
        style.join(presses),
        presses,
        identity.label.text(),
        modes,
        String.join(" ", marks),
        identity.label.isCode(),
        group);
  }

  private Set<Mode> modesOf(List<Keymap> keymaps) {
    Set<Mode> modes = EnumSet.noneOf(Mode.class);
    for (Keymap keymap : keymaps) {
      modes.addAll(needless == null ? keymap.modes() : needless.modesLeft(keymap));
    }
    return modes;
  }
}
