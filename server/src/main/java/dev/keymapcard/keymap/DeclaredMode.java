package dev.keymapcard.keymap;

import dev.keymapcard.keys.Mode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The mode field as written, one name or a list of names, and the modes that it stands for. */
public record DeclaredMode(List<String> names, boolean isList, Set<Mode> modes) {
  public static DeclaredMode of(String name) {
    return new DeclaredMode(List.of(name), false, Mode.named(name));
  }

  public static DeclaredMode of(List<String> names) {
    Set<Mode> modes = EnumSet.noneOf(Mode.class);
    for (String name : names) {
      modes.addAll(Mode.named(name));
    }
    return new DeclaredMode(names, true, modes);
  }

  /** The names that an invalid one such as "nv" or "normal" was meant as, if that is clear. */
  public static List<String> meantBy(String invalid) {
    Set<String> names = new LinkedHashSet<>();
    for (String word : invalid.strip().toLowerCase(Locale.ROOT).split("[\\s,|/]+", -1)) {
      if (word.matches("normal|insert|visual|select|operator|command|cmd|cmdline|terminal|term")) {
        names.add(word.substring(0, 1));
      } else if (word.matches("[nivxsoct]+")) {
        names.addAll(List.of(word.split("", 0)));
      } else {
        return List.of();
      }
    }
    return List.copyOf(names);
  }

  /** The names that Neovim rejects. */
  public List<String> invalidNames() {
    List<String> invalid = new ArrayList<>();
    for (String name : names) {
      if (Mode.named(name).isEmpty()) {
        invalid.add(name);
      }
    }
    return invalid;
  }
}
