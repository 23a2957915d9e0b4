package dev.keymapcard.card.sections;

import dev.keymapcard.system.Memo;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A possible title of a section.
 *
 * @param id the same for all titles that mean the same, which share one section
 * @param detail the narrower name that it was given, such as "Git conflict" for "Git"
 */
record Title(String id, String text, String detail, @Nullable Topic topic) {
  private static final Set<String> PROPER_NAMES =
      Set.of("Git", "Telescope", "Harpoon", "Markdown", "Treesitter");

  private static final int MAX_LENGTH = 40;
  private static final int RANK_OF_THE_REST = 50;

  /** The last resort. */
  static final Title OTHER = new Title("", "Other", "Other", null);

  /** Words that say where a keymap is written, and not what it is for. */
  private static final Set<String> EMPTY_WORDS =
      Words.stems(
          """
          key keymap keymapping keybind keybinding bind binding map mapping remap shortcut hotkey
          vim nvim neovim nixvim nvf nix lua rc init config configuration conf setting option opts
          default plugin extra extraplugins additional misc miscellaneous other general common core
          basic base standard global custom main util utility utilities tool helper module setup
          autocmd autocommand on attach leader localleader mini snacks editor home flake package pre
          post startup registry and the of for to go goto next prev previous normal visual mode
          insert language lang server related management operation command action better stuff spec
          lazy lze user my after ftplugin dag set in more
          """);

  private static final Set<String> INITIALISMS =
      Words.stems("ai dap lsp sql ui repl csv http json yaml html css pdf llm");

  private static final Memo<Optional<Title>> NAMED = new Memo<>();

  static Title of(Topic topic) {
    return new Title(topic.title(), topic.title(), topic.title(), topic);
  }

  /** The title for a name of a group, a file or a plugin; none if the name says nothing. */
  static @Nullable Title named(String name) {
    if (name.isEmpty()) {
      return null;
    }
    Optional<Title> known = NAMED.recall(name);
    return (known != null ? known : NAMED.keep(name, Optional.ofNullable(read(name)))).orElse(null);
  }

  private static @Nullable Title read(String name) {
    String given = Words.unmarked(name).replace('+', ' ').strip();
    List<String> all = Words.of(given);
    List<String> words = new ArrayList<>();
    for (String word : all) {
      if (!EMPTY_WORDS.contains(Words.stem(word))) {
        words.add(word);
      }
    }
    String joined = String.join("", words);
    if (joined.isEmpty() || given.length() > MAX_LENGTH || !Character.isLetter(joined.charAt(0))) {
      return null;
    }
    String text =
        words.size() == all.size() || given.contains(" ") || isAllLetters(given)
            ? spelled(given)
            : spelled(String.join(" ", words));
    Topic topic = Topic.covering(String.join("", all));
    for (int length = words.size(); topic == null && length > 0; length--) {
      topic = Topic.covering(String.join("", words.subList(0, length)));
    }
    if (topic == null) {
      return joined.length() < 2 ? null : new Title(Words.stem(joined), text, text, null);
    }
    // "Quit/session" says more than either of its topics does.
    boolean isPair =
        words.size() == 2
            && (given.contains("/") || given.contains("&"))
            && !topic.equals(Topic.covering(words.get(1)));
    return new Title(
        topic.title(),
        isPair ? text : topic.title(),
        Topic.called(joined) != null || (given.contains("/") && !isPair) ? topic.title() : text,
        topic);
  }

  /** Whether its text also names a topic with one of these titles, as "Code/LSP" does. */
  boolean overlaps(Set<String> ids) {
    for (String word : Words.of(text)) {
      Topic other = Topic.covering(word);
      if (other != null && !other.equals(topic) && ids.contains(other.title())) {
        return true;
      }
    }
    return false;
  }

  int rank() {
    return id.isEmpty() ? Integer.MAX_VALUE : topic == null ? RANK_OF_THE_REST : topic.rank();
  }

  /** The text as it is written after another title, in a list. */
  String inSentence() {
    if (id.isEmpty()) {
      return "more";
    }
    boolean isName =
        topic == null || text.equals(text.toUpperCase(Locale.ROOT)) || PROPER_NAMES.contains(text);
    return isName ? text : text.toLowerCase(Locale.ROOT);
  }

  private static boolean isAllLetters(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!Character.isLetter(c)) {
        return false;
      }
    }
    return true;
  }

  private static String cased(String word) {
    return INITIALISMS.contains(word.toLowerCase(Locale.ROOT))
        ? word.toUpperCase(Locale.ROOT)
        : word;
  }

  private static String spelled(String name) {
    StringJoiner text = new StringJoiner(" ");
    for (String word :
        name.replace('_', ' ').replace('-', ' ').replace(".nvim", "").split(" ", -1)) {
      if (!Words.joined(word).isEmpty() || word.equals("&") || word.equals("/")) {
        if (!word.equalsIgnoreCase("nvim")) {
          StringJoiner parts = new StringJoiner("/");
          for (String part : word.split("/", -1)) {
            parts.add(cased(part));
          }
          text.add(parts.toString());
        }
      }
    }
    return Wording.capitalize(text.toString());
  }
}
