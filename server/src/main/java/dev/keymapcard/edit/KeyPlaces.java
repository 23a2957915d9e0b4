package dev.keymapcard.edit;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.source.Config;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where in a config's files some keys may be written. */
public final class KeyPlaces {
  private static final Pattern BARE_NAME = Pattern.compile("[A-Za-z_][\\w'-]*(?=\\s*[=.])");

  private final Config config;
  private final Leaders leaders;
  private final Map<SourceText, List<KeyText>> strings = new HashMap<>();

  public KeyPlaces(Config config) {
    this.config = config;
    this.leaders = config.declarations().leaders();
  }

  /** A keymap's keys, with the leaders expanded. */
  public Keys keysOf(Keymap keymap) {
    return leaders.expand(keymap.keys());
  }

  /** The texts in an entry that may spell its key or a part of it, the likeliest first. */
  public List<KeyText> inEntry(Keymap keymap) {
    Span entry = keymap.origin().entry();
    if (entry == null || keymap.isPreset()) {
      return List.of();
    }
    Span place = keymap.origin().ownLiteral(Field.KEY).orElse(entry);
    List<KeyText> texts = new ArrayList<>(KeyText.within(place, leaders));
    Matcher name = BARE_NAME.matcher(entry.text());
    if (keymap.origin().ownLiteral(Field.KEY).isPresent()) {
      texts.add(KeyText.of(place, "", leaders));
    } else if (name.lookingAt()) {
      texts.add(
          KeyText.of(entry.source().span(entry.start(), entry.start() + name.end()), "", leaders));
    }
    Keys keys = keysOf(keymap);
    return texts.stream()
        .filter(text -> !text.presses().isEmpty() && text.placeIn(keys) >= 0)
        .filter(text -> !isAnotherField(text, keymap))
        .sorted(Comparator.comparingInt(text -> -text.keys().size()))
        .toList();
  }

  private static boolean isAnotherField(KeyText text, Keymap keymap) {
    return keymap.origin().literals().entrySet().stream()
        .anyMatch(
            literal ->
                literal.getKey() != Field.KEY
                    && !literal.getValue().equals(keymap.origin().literals().get(Field.KEY))
                    && literal.getValue().contains(text.span()));
  }

  /** The strings of a file. */
  public List<KeyText> in(SourceText file) {
    return strings.computeIfAbsent(
        file, unused -> KeyText.within(file.span(0, file.content().length()), leaders));
  }

  /** The strings of the whole config that spell just these keys, and are in no entry's fields. */
  public List<KeyText> spelling(Keys keys) {
    List<Span> fields =
        config.declarations().keymaps().stream()
            .flatMap(keymap -> keymap.origin().literals().values().stream())
            .toList();
    return config.texts().stream()
        .filter(file -> file.path().isPresent())
        .flatMap(file -> in(file).stream())
        .filter(text -> text.keys().equals(keys))
        .filter(text -> fields.stream().noneMatch(field -> holds(field, text.span())))
        .toList();
  }

  /** Files are compared by path, since a script that Nix reads has a second text. */
  public static boolean holds(Span outer, Span inner) {
    return outer.start() <= inner.start()
        && inner.end() <= outer.end()
        && outer.source().path().equals(inner.source().path());
  }
}
