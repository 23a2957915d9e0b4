package dev.keymapcard.source;

import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.text.Wording;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** The names that which-key is given for key prefixes. */
final class GroupNames {
  /** Nerd Fonts 2 also put icons in the compatibility blocks, where they pass for letters. */
  private static final Pattern ICON =
      Pattern.compile(
          "(?:\\p{Co}|^\\+?\\s*[\\p{So}\\x{F900}-\\x{FD46}](?=\\x{FE0F}?\\s))\\x{FE0F}?");

  private final Map<String, String> names = new LinkedHashMap<>();

  void readRegister(Editor editor) {
    OptionNode register = editor.peek("vim", "binds", "whichKey", "register");
    for (String key : register.names()) {
      register
          .at(key)
          .definition()
          .ifPresent(
              slot ->
                  add(
                      Bytes.toText(key),
                      slot.value().force() instanceof Value.Str name ? name.text() : ""));
    }
  }

  /** Icons from a patched font would not print, and "+" only marks a group. */
  void add(String key, String name) {
    String title = ICON.matcher(name).replaceAll("").strip().replaceFirst("^\\+", "").strip();
    if (!key.isEmpty() && !title.isEmpty()) {
      names.putIfAbsent(key, Wording.capitalize(title));
    }
  }

  Map<Keys, String> result(Leaders leaders) {
    Map<Keys, String> byKeys = new HashMap<>();
    names.forEach((key, name) -> byKeys.putIfAbsent(leaders.expand(KeyNotation.parse(key)), name));
    return byKeys;
  }
}
