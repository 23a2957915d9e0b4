package dev.keymapcard.card;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keymap.Sections;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.system.ListMaps;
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

  /** The keymaps that are for all buffers; made when one that is not asks. */
  private @Nullable Map<Keys, List<Keymap>> everywhere;

  /** Entries that differ only in their modes share a row. */
  private record Identity(Keys keys, Labels.Label label, boolean conditional) {
    // Written out, because a record's own are linked at run time, which start-up would pay for.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Identity that
          && keys.equals(that.keys)
          && label.text().equals(that.label.text())
          && label.isCode() == that.label.isCode()
          && conditional == that.conditional;
    }

    @Override
    public int hashCode() {
      return 31 * keys.hashCode() + label.text().hashCode();
    }
  }

  RowMaker(Declarations declarations, KeyStyle style) {
    this.declarations = declarations;
    this.style = style;
    this.needless = declarations.hasWrittenSections() ? null : new Needless(declarations);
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
    List<Keymap> losers = new ArrayList<>();
    for (Keymap keymap : keymaps) {
      if (hasRow(keymap)) {
        ListMaps.at(groups, identity(keymap, title)).add(keymap);
      } else if (needless != null && !keymap.hidden() && needless.modesLeft(keymap).isEmpty()) {
        losers.add(keymap);
      }
    }
    for (Keymap loser : losers) {
      // The loser of a duplicate has the winner's row if both say the same.
      List<Keymap> twins = groups.get(identity(loser, title));
      if (twins != null) {
        twins.add(loser);
      }
    }
    groups.entrySet().removeIf(group -> joinsCertainTwin(group.getKey(), group.getValue(), groups));
    List<Card.Row> rows = new ArrayList<>();
    for (Map.Entry<Identity, List<Keymap>> group : groups.entrySet()) {
      rows.add(row(group.getKey(), group.getValue()));
    }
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
    if (text.endsWith("]")) {
      String tag = " [" + title + "]";
      int end = text.length() - tag.length();
      text = text.regionMatches(true, end, tag, 0, tag.length()) ? text.substring(0, end) : text;
    }
    return new Labels.Label(
        meansMoreElsewhere(keymap, label) ? text + " (" + place(keymap) + ")" : text,
        label.isCode());
  }

  private boolean meansMoreElsewhere(Keymap keymap, Labels.Label label) {
    return !place(keymap).isEmpty()
        && everywhere()
            .getOrDefault(declarations.leaders().expand(keymap.keys()), List.of())
            .stream()
            .limit(20)
            .anyMatch(
                other ->
                    !Collections.disjoint(other.modes(), keymap.modes())
                        && !Labels.of(other, declarations).equalsIgnoreCase(label.text()));
  }

  private Map<Keys, List<Keymap>> everywhere() {
    if (everywhere == null) {
      everywhere = new HashMap<>();
      for (Keymap keymap : declarations.keymaps()) {
        if (hasRow(keymap) && place(keymap).isEmpty()) {
          ListMaps.at(everywhere, declarations.leaders().expand(keymap.keys())).add(keymap);
        }
      }
    }
    return everywhere;
  }

  /** The buffers that a keymap is kept to; "" if it is for all, or if that is not known. */
  private static String place(Keymap keymap) {
    if (keymap.route().scope() == Route.Scope.GLOBAL) {
      return "";
    }
    String event = keymap.route().event();
    List<String> types = Route.fileTypesOf(event);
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
