package dev.keymapcard.settings;

import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Repository;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code .keymap-card.json}. It never names a program to run.
 *
 * @param name the file, as messages name it
 * @param card the card options that are set, as the command line would spell their values
 */
public record Settings(
    String name,
    @Nullable Path file,
    @Nullable Path source,
    Map<CardOption, String> card,
    CardEdits edits,
    List<Acceptance> accepted) {
  public static final String FILE_NAME = Repository.SETTINGS_FILE;
  public static final Settings NONE =
      new Settings(FILE_NAME, null, null, Map.of(), CardEdits.NONE, List.of());

  /** A finding that the user accepts; with no key or no modes, for all of them. */
  public record Acceptance(String code, @Nullable Keys keys, Set<Mode> modes) {}

  /** The settings of the nearest file at or above a folder. */
  public static Settings find(Path folder, Environment environment) {
    for (Path at = folder; at != null; at = at.getParent()) {
      if (Files.isRegularFile(at.resolve(FILE_NAME))) {
        return SettingsReader.read(at.resolve(FILE_NAME), environment);
      }
    }
    return NONE;
  }

  /** Whether a source that is no file would be handed to Nix. */
  public static boolean isFlakeReference(String source) {
    return source.contains("#") || source.matches("[a-z][a-z+]+:.+");
  }

  public Settings overriddenBy(Map<CardOption, String> options) {
    Map<CardOption, String> merged = new HashMap<>(card);
    merged.putAll(options);
    return new Settings(name, file, source, merged, edits, accepted);
  }

  public Settings withoutEdits() {
    return new Settings(name, file, source, card, CardEdits.NONE, accepted);
  }

  public String get(CardOption option) {
    return card.getOrDefault(option, option.fallback());
  }

  /** The leaders to assume for a source that declares none. */
  public Leaders leaders() {
    return new Leaders(
        KeyNotation.parse(get(CardOption.LEADER)), KeyNotation.parse(get(CardOption.LOCAL_LEADER)));
  }
}
