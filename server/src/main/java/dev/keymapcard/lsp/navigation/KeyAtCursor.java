package dev.keymapcard.lsp.navigation;

import dev.keymapcard.edit.KeyMove;
import dev.keymapcard.edit.KeyPlaces;
import dev.keymapcard.edit.KeyText;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.text.Span;
import java.util.List;
import java.util.Optional;

/**
 * The key or prefix that a cursor is on.
 *
 * @param notation its keys in full, as the config spells them
 * @param move all that a rename of it moves
 */
public record KeyAtCursor(Span span, String notation, KeyMove move) {
  public static Optional<KeyAtCursor> in(OpenFile file, int offset) {
    Declarations all = file.analysis().declarations();
    KeyPlaces places = new KeyPlaces(file.analysis().config());
    List<Keymap> keymaps = file.keymapsAt(offset);
    for (Keymap keymap : keymaps) {
      for (KeyText text : places.inEntry(keymap)) {
        if (touches(text, offset)) {
          return Optional.of(inKey(keymap, text, offset, all));
        }
      }
    }
    Optional<KeyAtCursor> loose =
        places.in(file.source()).stream()
            .filter(text -> touches(text, offset))
            .flatMap(text -> ofString(text, file, places).stream())
            .findFirst();
    List<Keymap> around = keymaps.isEmpty() ? file.defaultsAt(offset) : keymaps;
    // Elsewhere in an entry a name is the business of the language's own server.
    boolean keyIsUnwritten = around.stream().allMatch(keymap -> places.inEntry(keymap).isEmpty());
    if (loose.isPresent()
        || !keyIsUnwritten
        || around.stream().map(places::keysOf).distinct().count() != 1) {
      return loose;
    }
    return Optional.of(ofKey(OpenFile.entryOf(around.get(0)), around.get(0), all));
  }

  private static boolean touches(KeyText text, int offset) {
    return text.span().start() - 1 <= offset && offset <= text.span().end();
  }

  private static KeyAtCursor ofKey(Span span, Keymap keymap, Declarations all) {
    Keys keys = all.leaders().expand(keymap.keys());
    boolean onlyOpensPrefix =
        !keymap.keys().get(keymap.keys().size() - 1).isLeader()
            && (keymap.disablesItsKeys() || keymap.docOnly())
            && hasKeysUnder(keys, all);
    return new KeyAtCursor(
        span,
        keymap.key(),
        onlyOpensPrefix ? KeyMove.ofPrefix(keys, all) : KeyMove.ofKey(keymap, all));
  }

  /** Between its first and its last key, the cursor is on a prefix if others share that. */
  private static KeyAtCursor inKey(Keymap keymap, KeyText text, int offset, Declarations all) {
    Keys keys = all.leaders().expand(keymap.keys());
    KeyText head = text.through(offset);
    int length = text.placeIn(keys) + head.keys().size();
    int rest = keys.size() - length;
    if (!head.presses().isEmpty() && rest > 0 && keymap.keys().size() - rest > 1) {
      KeyMove move = KeyMove.ofPrefix(keys.first(length), all);
      if (move.keymaps().stream().map(Keymap::keys).distinct().count() > 1) {
        String notation =
            text.placeIn(keys) == 0 && !head.span().text().contains("\\")
                ? head.span().text()
                : keymap.keys().first(keymap.keys().size() - rest).toString();
        return new KeyAtCursor(head.span(), notation, move);
      }
    }
    return ofKey(text.span(), keymap, all);
  }

  /** A string that is no entry's key: a group, a shared prefix, or a key in a variable. */
  private static Optional<KeyAtCursor> ofString(KeyText text, OpenFile file, KeyPlaces places) {
    Declarations all = file.analysis().declarations();
    for (Keymap keymap : all.keymaps()) {
      Span literal = keymap.origin().literals().get(Field.KEY);
      if (literal != null
          && KeyPlaces.holds(literal, text.span())
          && places.keysOf(keymap).equals(text.keys())) {
        return Optional.of(ofKey(text.span(), keymap, all));
      }
    }
    boolean underLeader = text.presses().size() > 1 && text.presses().get(0).key().isLeader();
    boolean isPrefix =
        (all.groupNames().containsKey(text.keys())
                || (underLeader && hasKeysUnder(text.keys(), all)))
            && places.spelling(text.keys()).stream()
                .anyMatch(other -> KeyPlaces.holds(other.span(), text.span()));
    return isPrefix
        ? Optional.of(
            new KeyAtCursor(text.span(), text.span().text(), KeyMove.ofPrefix(text.keys(), all)))
        : Optional.empty();
  }

  private static boolean hasKeysUnder(Keys prefix, Declarations all) {
    return all.keymaps().stream()
        .map(keymap -> all.leaders().expand(keymap.keys()))
        .anyMatch(keys -> keys.size() > prefix.size() && keys.startsWith(prefix));
  }
}
