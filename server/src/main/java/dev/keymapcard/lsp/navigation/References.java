package dev.keymapcard.lsp.navigation;

import dev.keymapcard.check.Finding;
import dev.keymapcard.edit.KeyMove;
import dev.keymapcard.edit.KeyPlaces;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.ReferenceContext;

/** All that declares, shadows or presses a key, or the keys under a prefix. */
public final class References {
  private static final Pattern NORMAL_COMMAND =
      Pattern.compile("\\bnorm(?:al)? (.+?)(?:(?i)<CR>|[\"']|$)");
  private static final Pattern FEEDS_KEYS = Pattern.compile("feedkeys|nvim_input");
  private static final Pattern QUOTED = Pattern.compile("([\"'])(.+?)\\1");
  private static final Pattern COMMAND_LINE = Pattern.compile("(?i)(<Cmd>|:).*?(<CR>|$)");

  private References() {}

  public static List<org.eclipse.lsp4j.Location> at(
      OpenFile file, int offset, ReferenceContext context) {
    KeyMove subject = KeyAtCursor.in(file, offset).map(KeyAtCursor::move).orElse(null);
    if (subject == null) {
      return List.of();
    }
    Declarations all = file.analysis().declarations();
    KeyPlaces places = new KeyPlaces(file.analysis().config());
    Set<Keys> keys = subject.keymaps().stream().map(places::keysOf).collect(Collectors.toSet());
    Set<Mode> modes =
        subject.keymaps().stream()
            .flatMap(keymap -> keymap.modes().stream())
            .collect(Collectors.toSet());
    List<Origin> found = new ArrayList<>();
    for (Keys group : subject.groups().keySet()) {
      places.spelling(group).forEach(text -> found.add(Origin.at(text.span())));
    }
    for (Keymap keymap : all.keymaps()) {
      if (keys.contains(places.keysOf(keymap)) && !Collections.disjoint(modes, keymap.modes())) {
        if (context.isIncludeDeclaration() || !subject.keymaps().contains(keymap)) {
          found.add(placeOf(keymap, Field.KEY));
        }
        file.driftOf(keymap).stream()
            .map(Finding::related)
            .filter(Objects::nonNull)
            .forEach(found::add);
      } else if (pressedBy(keymap).stream()
          .map(all.leaders()::expand)
          .anyMatch(pressed -> keys.stream().anyMatch(key -> presses(pressed, key)))) {
        found.add(placeOf(keymap, Field.ACTION));
      }
    }
    return found.stream()
        .filter(origin -> !origin.location().file().isEmpty())
        .map(file.workspace()::locate)
        .distinct()
        .toList();
  }

  private static Origin placeOf(Keymap keymap, Field field) {
    Span span = keymap.origin().focus(field);
    return span == null ? keymap.origin() : Origin.at(span);
  }

  /** A plain character further on is as likely to be text, or an argument. */
  private static boolean presses(Keys pressed, Keys key) {
    return pressed.startsWith(key)
        || ((key.size() > 1 || !key.get(0).isPrintable())
            && Collections.indexOfSubList(pressed.list(), key.list()) >= 0);
  }

  /** The keys of an action that mappings apply to. */
  private static List<Keys> pressedBy(Keymap keymap) {
    String action = keymap.action().text();
    List<String> pressed = new ArrayList<>();
    NORMAL_COMMAND.matcher(action).results().forEach(match -> pressed.add(match.group(1)));
    if (FEEDS_KEYS.matcher(action).find()) {
      QUOTED
          .matcher(action)
          .results()
          .map(match -> match.group(2))
          .filter(text -> !text.matches("[mntix!]{1,3}"))
          .forEach(pressed::add);
    }
    // An action that names the leader means a mapping, even where noremap defeats it.
    if (!keymap.action().lua()
        && (!keymap.flags().noremap() || KeyNotation.parse(action).contains(Key.LEADER))) {
      pressed.addAll(List.of(COMMAND_LINE.split(action, -1)));
    }
    return pressed.stream().map(KeyNotation::parse).toList();
  }
}
