package dev.keymapcard.card;

import dev.keymapcard.card.sections.Arranger;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.LazyPattern;
import dev.keymapcard.text.Wording;
import java.util.Optional;
import java.util.regex.Matcher;

/** The words for a keymap: its description, else which-key's, else its action's, else its code. */
public final class Labels {
  static final String IGNORED = "which_key_ignore";
  private static final String HELP = ":help ";
  private static final LazyPattern SETTINGS =
      new LazyPattern("\\.(?:keys|keymap\\w*|\\w*[mM]appings|setupOpts|settings|lazyLoad)\\b.*");

  /** What a row says, and whether that is code for want of words. */
  record Label(String text, boolean isCode) {}

  private Labels() {}

  public static String of(Keymap keymap, Declarations declarations) {
    return label(keymap, declarations).text();
  }

  static Label label(Keymap keymap, Declarations declarations) {
    Optional<String> words = described(keymap);
    if (words.isEmpty()) {
      words = ActionWords.of(keymap);
    }
    if (words.isEmpty()) {
      words =
          Optional.ofNullable(
              declarations.groupNames().get(declarations.leaders().expand(keymap.keys())));
    }
    if (words.isEmpty() && keymap.onlyLoads()) {
      words = subject(keymap).map(plugin -> "Load " + plugin);
    }
    return words.isPresent()
        ? new Label(Display.oneLine(words.get()), false)
        : new Label(ActionSummary.of(keymap), true);
  }

  private static Optional<String> described(Keymap keymap) {
    String desc = keymap.desc();
    if (desc.isBlank() || desc.equals(IGNORED)) {
      String label = keymap.listing().hint().label();
      return label.isBlank() ? Optional.empty() : Optional.of(label);
    }
    // which-key's mark of a group, on a key that also does something.
    if (desc.length() > 2
        && desc.charAt(0) == '+'
        && Character.isLetter(desc.charAt(1))
        && Character.isLetter(desc.charAt(2))) {
      return Optional.of(Wording.capitalize(desc.substring(1)));
    }
    if (keymap.owner() == Maker.Owner.LIVE || keymap.route().option().equals(Arranger.LIVE)) {
      return Optional.of(ofNeovim(desc).orElse(desc));
    }
    // nixvim describes the keys of its LSP tables by the function's name.
    if (desc.startsWith("Lsp buf ") || desc.startsWith("Lsp diagnostic ")) {
      return ActionWords.of(keymap).or(() -> Optional.of(desc));
    }
    // A module's "Open" makes sense only beside the name of its option.
    return (keymap.route().maker().byModule() || !keymap.knows(Field.DESC))
            && NameWords.isVerb(desc)
        ? Optional.of(desc + subject(keymap).map(subject -> " " + subject).orElse(""))
        : Optional.of(desc);
  }

  /** Neovim describes its own keymaps by a help tag or a call. */
  private static Optional<String> ofNeovim(String desc) {
    return desc.startsWith(HELP)
        ? WordTable.find(WordTable.Part.DEFAULTS, desc.substring(HELP.length()))
        : desc.endsWith("()")
            ? WordTable.find(WordTable.Part.LUA, desc.replace("()", ""))
            : Optional.empty();
  }

  /** The plugin whose option made a keymap. */
  private static Optional<String> subject(Keymap keymap) {
    String option = keymap.route().option();
    Matcher settings = SETTINGS.matcher(option);
    int dot = settings.find() ? option.lastIndexOf('.', settings.start() - 1) : -1;
    if (dot < 0 || keymap.inScript()) {
      return Optional.empty();
    }
    String plugin = NameWords.plugin(option.substring(dot + 1, settings.start()).replace("\"", ""));
    return Optional.of(WordTable.find(WordTable.Part.SUBJECTS, plugin).orElse(plugin));
  }
}
