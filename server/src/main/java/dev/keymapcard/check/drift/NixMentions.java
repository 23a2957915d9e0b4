package dev.keymapcard.check.drift;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds where the Nix source spells out a live keymap that is none of its entries. */
final class NixMentions {
  private static final Pattern QUOTED =
      Pattern.compile("(?=([\"'])((?:\\\\.|[^\"'\\\\\\n]){1,40})\\\\?\\1)");
  private static final Pattern COMMENT = Pattern.compile("\\s*(#|--)");
  private static final Pattern STRING_OR_COMMENT =
      Pattern.compile("(?s)\"(?:[^\"\\\\]++|\\\\.)*+\"|''.*?''(?![$'])|#[^\\n]*");
  private static final Pattern BINDING = Pattern.compile("[{};]|[\\w-]++(?=\\s*[.=])");
  private static final int SHORTEST_TELLING_LINE = 16;
  private static final int REACH = 200;

  private final Declarations declarations;
  private final List<SourceText> sources;
  private final Leaders leaders;
  private final Map<String, List<Span>> lines = new HashMap<>();
  private final Map<Keys, List<Span>> keys = new HashMap<>();
  private boolean indexed;

  NixMentions(Declarations declarations, List<SourceText> sources, Leaders leaders) {
    this.declarations = declarations;
    this.sources = sources;
    this.leaders = leaders;
  }

  /** {@code code} is the line of Lua or Vimscript that set the keymap; empty if not known. */
  Optional<Span> find(LiveKeymap keymap, String code) {
    index();
    List<Span> sameLine = lines.getOrDefault(BuiltConfig.squeeze(code), List.of());
    List<Span> sameKeys = keys.getOrDefault(keymap.keys(), List.of());
    // A line that names no key may be a helper's, through which many keymaps pass.
    if (sameLine.size() == 1
        && (sameKeys.isEmpty() || sameKeys.stream().anyMatch(sameLine.get(0)::contains))) {
      return Optional.of(sameLine.get(0));
    }
    List<Span> confirmed = sameKeys.stream().filter(span -> isNear(span, keymap)).toList();
    if (!confirmed.isEmpty()) {
      return Optional.of(confirmed.get(confirmed.size() - 1));
    }
    return sameLine.size() == 1 ? Optional.of(sameLine.get(0)) : Optional.empty();
  }

  /** The mention of a plugin's key that stands in an option named after that plugin. */
  Optional<Span> findSetting(LiveKeymap keymap) {
    index();
    String plugin = stem(keymap.setter().plugin());
    return keys.getOrDefault(keymap.keys(), List.of()).stream()
        .filter(
            span -> {
              List<String> path = optionPath(span);
              return !plugin.isEmpty()
                  && !path.contains("mode")
                  && !path.contains("modes")
                  && path.stream().map(NixMentions::stem).anyMatch(plugin::equals);
            })
        .findFirst();
  }

  /** A plugin's name without what only says that it is one: "comment" for "Comment.nvim". */
  private static String stem(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replaceAll("^n?vim[-_]|[-_.](n?vim|lua)$|(?<=^mini)[-.].*|[-_.]", "");
  }

  /** The names of the bindings around a place, outermost first. */
  private static List<String> optionPath(Span place) {
    String before =
        STRING_OR_COMMENT
            .matcher(place.source().content().substring(0, place.start() - 1))
            .replaceAll("");
    List<String> names = new ArrayList<>();
    Deque<Integer> outer = new ArrayDeque<>();
    int start = 0;
    for (Matcher token = BINDING.matcher(before); token.find(); ) {
      switch (token.group()) {
        case "{" -> {
          outer.push(start);
          start = names.size();
        }
        case "}" -> {
          names.subList(start, names.size()).clear();
          start = outer.isEmpty() ? 0 : outer.pop();
        }
        case ";" -> names.subList(start, names.size()).clear();
        default -> names.add(token.group());
      }
    }
    return names;
  }

  /** Whether the keymap's action or description stands close to a mention of its keys. */
  private static boolean isNear(Span key, LiveKeymap keymap) {
    String content = key.source().content();
    String around =
        BuiltConfig.squeeze(
                content.substring(
                    Math.max(0, key.start() - REACH),
                    Math.min(content.length(), key.end() + REACH)))
            .toLowerCase(Locale.ROOT);
    return Stream.of(keymap.desc(), keymap.isFunction() ? "" : keymap.spellAction())
        .map(text -> BuiltConfig.squeeze(text).toLowerCase(Locale.ROOT))
        .anyMatch(text -> !text.isEmpty() && around.contains('"' + text + '"'));
  }

  private void index() {
    if (indexed) {
      return;
    }
    indexed = true;
    Map<SourceText, BitSet> inEntries = new HashMap<>();
    for (Keymap keymap : declarations.keymaps()) {
      Span entry = keymap.origin().entry();
      if (entry != null) {
        inEntries
            .computeIfAbsent(entry.source(), unused -> new BitSet())
            .set(entry.start(), entry.end());
      }
    }
    for (SourceText source : sources) {
      BitSet taken = inEntries.getOrDefault(source, new BitSet());
      for (int line = 0; line < source.lineCount(); line++) {
        index(
            source.span(
                source.lineStart(line), Math.max(source.lineStart(line), source.lineEnd(line))),
            taken);
      }
    }
  }

  private void index(Span line, BitSet inEntries) {
    String text = line.text();
    if (COMMENT.matcher(text).lookingAt()) {
      return;
    }
    String squeezed = text.length() < SHORTEST_TELLING_LINE ? "" : BuiltConfig.squeeze(text);
    if (squeezed.length() >= SHORTEST_TELLING_LINE) {
      int indent = text.length() - text.stripLeading().length();
      lines
          .computeIfAbsent(squeezed, unused -> new ArrayList<>())
          .add(line.source().span(line.start() + indent, line.end()));
    }
    for (Matcher quoted = QUOTED.matcher(text); quoted.find(); ) {
      int start = line.start() + quoted.start(2);
      if (!inEntries.get(start)) {
        keys.computeIfAbsent(
                leaders.expand(KeyNotation.parse(quoted.group(2).replace("\\\\", "\\"))),
                unused -> new ArrayList<>())
            .add(line.source().span(start, line.start() + quoted.end(2)));
      }
    }
  }
}
