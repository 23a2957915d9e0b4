package dev.keymapcard.source.options;

import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.source.pinned.FrameworkKeys;
import dev.keymapcard.text.Wording;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names that which-key is given for key prefixes. */
public final class GroupNames {
  /** Nerd Fonts 2 also put icons in the compatibility blocks, where they pass for letters. */
  private static final Pattern ICON =
      Pattern.compile(
          "(?:\\p{Co}|^\\+?\\s*[\\p{So}\\x{F900}-\\x{FD46}](?=\\x{FE0F}?\\s))\\x{FE0F}?");

  private GroupNames() {}

  /** The names in an option that has one for each prefix. */
  public static Map<String, String> in(OptionNode register) {
    Map<String, String> names = new LinkedHashMap<>();
    for (String key : register.names()) {
      if (register.at(key).definition().map(slot -> slot.value().force()).orElse(null)
          instanceof Value.Str name) {
        title(name.text()).ifPresent(title -> names.put(Bytes.toText(key), title));
      }
    }
    return names;
  }

  /** The framework's names, but for the prefixes that the user's option has, if only as null. */
  public static Map<String, String> ofFramework(
      @Nullable FrameworkKeys pinned, OptionNode register) {
    Map<String, String> names = new LinkedHashMap<>();
    Set<String> overridden = register.definedNames();
    for (Map.Entry<String, String> group :
        (pinned == null ? Map.<String, String>of() : pinned.groups()).entrySet()) {
      if (!overridden.contains(Bytes.of(group.getKey()))) {
        title(group.getValue()).ifPresent(title -> names.put(group.getKey(), title));
      }
    }
    return names;
  }

  /** Icons from a patched font would not print, and "+" only marks a group. */
  static Optional<String> title(String name) {
    String title = ICON.matcher(name).replaceAll("").strip().replaceFirst("^\\+", "").strip();
    return title.isEmpty() ? Optional.empty() : Optional.of(Wording.capitalize(title));
  }

  public static Map<Keys, String> byKeys(Map<String, String> names, Leaders leaders) {
    Map<Keys, String> byKeys = new HashMap<>();
    names.forEach((key, name) -> byKeys.putIfAbsent(leaders.expand(KeyNotation.parse(key)), name));
    byKeys.remove(Keys.NONE);
    return byKeys;
  }
}
