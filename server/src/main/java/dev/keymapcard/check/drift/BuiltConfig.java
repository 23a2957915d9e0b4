package dev.keymapcard.check.drift;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.nvim.RaisedError;
import dev.keymapcard.text.Location;
import dev.keymapcard.text.SourceText;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The Lua that the editor was built with. It tells an entry that something has overridden from one
 * that was written after the build.
 */
final class BuiltConfig {
  private static final Pattern LAYOUT = Pattern.compile("\\\\+[nrt]|[\\s\\\\,;=(){}\\[\\]]");

  /** How far from its key and action an entry's description may stand. */
  private static final int REACH = 120;

  private static final int SAMPLED_ENTRIES = 30;

  /** Code that runs another file, with the rest of its line. */
  private static final Pattern LOAD =
      Pattern.compile(
          "(?m)(?:\\b(?:dofile|loadfile)\\s*[(\"'\\[]|(?:^\\s*|[\"'\\[])(?:source|luafile) ).*");

  private static final Pattern REQUIRE = Pattern.compile("\\brequire\\s*[(\"']");

  private final List<SourceText> files;
  private final List<Keymap> entries;
  private @Nullable String squeezed;
  private @Nullable Boolean legible;
  private @Nullable Boolean partial;

  BuiltConfig(List<SourceText> files, List<Keymap> entries) {
    this.files = files;
    this.entries = entries;
  }

  /** Text without what a framework's quoting or a formatter may change. */
  static String squeeze(String text) {
    return LAYOUT
        .matcher(text.replace("[[", "\"").replace("]]", "\"").replace('\'', '"'))
        .replaceAll("");
  }

  /** Whether the entry's key stands beside its action, as both frameworks write them. */
  boolean holds(Keymap entry) {
    return place(entry) >= 0;
  }

  boolean holdsWithDescription(Keymap entry) {
    int place = place(entry);
    int reach = REACH + entry.action().text().length() + entry.desc().length();
    return place >= 0
        && text()
            .substring(Math.max(0, place - reach), Math.min(text().length(), place + reach))
            .contains(quoted(entry.desc()));
  }

  /** Whether the build is known not to have the entry as it is now written. */
  boolean lacks(Keymap entry) {
    // A script may stand in any file, and may put its keys and actions together as it runs.
    if (files.isEmpty()
        || entry.route().syntax().script()
        || !entry.knows(Field.ACTION)
        || holds(entry)
        || isPartial()) {
      return false;
    }
    // Compiled Lua keeps its strings, but neither their quotes nor their order.
    boolean isSource = text().contains(quoted(entry.key()));
    String action = entry.action().text();
    return isLegible()
        || !text().contains(squeeze(entry.key()))
        || (!entry.action().lua() && !text().contains(isSource ? quoted(action) : squeeze(action)));
  }

  /** Whether it runs code that is out of sight, where any entry may stand. */
  boolean isPartial() {
    if (partial == null) {
      partial = files.stream().map(SourceText::content).anyMatch(this::leadsOutOfSight);
    }
    return partial;
  }

  private boolean leadsOutOfSight(String code) {
    // Any build requires plugins, so that counts only where the entries are evidently elsewhere.
    return LOAD.matcher(code).results().anyMatch(load -> !namesKnownFile(load.group()))
        || (!isLegible() && REQUIRE.matcher(code).find());
  }

  private boolean namesKnownFile(String line) {
    return files.stream()
        .filter(file -> !file.content().contains(line))
        .anyMatch(file -> line.contains(file.name().substring(file.name().lastIndexOf('/') + 1)));
  }

  /** Whether entries can be found in it at all. */
  boolean isLegible() {
    if (legible == null) {
      int step = Math.max(1, entries.size() / SAMPLED_ENTRIES);
      legible = false;
      for (int i = 0; i < entries.size() && !legible; i += step) {
        legible = holds(entries.get(i));
      }
    }
    return legible;
  }

  boolean mentions(String text) {
    return text().toLowerCase(Locale.ROOT).contains(squeeze(text).toLowerCase(Locale.ROOT));
  }

  /** Whether an error comes from the config's own code. */
  boolean raised(RaisedError error) {
    Location location = error.location();
    // Lua cuts a long path down to its end.
    return files.stream()
        .anyMatch(
            file ->
                (location != null && location.file().equals(file.name()))
                    || error.message().contains(tail(file.name()) + ":"));
  }

  private static String tail(String path) {
    return path.length() > 40
        ? path.substring(path.length() - 40)
        : path.contains("/") ? path : " " + path;
  }

  private int place(Keymap entry) {
    if (!entry.knows(Field.ACTION)) {
      return -1;
    }
    String key = quoted(entry.key());
    String action =
        entry.action().lua() ? squeeze(entry.action().text()) : quoted(entry.action().text());
    for (String spelling : List.of(key + action, action + "key" + key, action + "\"key\"" + key)) {
      int place = text().indexOf(spelling);
      if (place >= 0) {
        return place;
      }
    }
    return -1;
  }

  private static String quoted(String text) {
    return squeeze('"' + text + '"');
  }

  private String text() {
    if (squeezed == null) {
      squeezed =
          files.stream().map(file -> squeeze(file.content())).collect(Collectors.joining("\n"));
    }
    return squeezed;
  }
}
