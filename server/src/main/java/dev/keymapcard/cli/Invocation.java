package dev.keymapcard.cli;

import dev.keymapcard.settings.CardOption;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.ListMaps;
import dev.keymapcard.system.Repository;
import dev.keymapcard.text.Wording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The checked arguments of one command. */
final class Invocation {
  private final Command command;

  /** The values of each option that was given, by its name; none for a switch. */
  private final Map<String, List<String>> given = new HashMap<>();

  private final List<String> operands = new ArrayList<>();
  private final List<String> neovim;

  Invocation(Command command, List<String> words) {
    this.command = command;
    int dashes = command.takesNeovim() ? words.indexOf("--") : -1;
    neovim = dashes < 0 ? List.of() : words.subList(dashes + 1, words.size());
    if (dashes >= 0 && neovim.isEmpty()) {
      throw new Failure("-- must be followed by the command that starts Neovim");
    }
    List<Flag> flags = command.flags();
    List<String> own = dashes < 0 ? words : words.subList(0, dashes);
    if (!readPlain(flags, own)) {
      given.clear();
      operands.clear();
      operands.addAll(OptionParser.parse(command, own, given));
    }
    if (operands.size() > 1) {
      throw new Failure(
          command.label()
              + " takes one SOURCE, but was also given "
              + Wording.quote(operands.get(1)));
    }
    for (Flag flag : flags) {
      String value = get(flag).orElse(null);
      if (value != null && !flag.choices().isEmpty() && !flag.choices().contains(value)) {
        throw new Failure(
            "--"
                + flag.name()
                + " must be "
                + Wording.list(flag.choices(), "or")
                + ", not "
                + Wording.quote(value));
      }
    }
  }

  /** Reads a line whose options are all spelt "--name VALUE", which spares loading the parser. */
  private boolean readPlain(List<Flag> flags, List<String> words) {
    List<String> values = operands;
    int missing = 0;
    for (String word : words) {
      if (!word.startsWith("-")) {
        (missing > 0 ? values : operands).add(word);
        missing = Math.max(0, missing - 1);
        continue;
      }
      Flag flag = missing > 0 ? null : spelt(word, flags);
      if (flag == null) {
        return false;
      }
      values = ListMaps.at(given, flag.name());
      missing = flag.valueCount();
    }
    return missing == 0;
  }

  private static @Nullable Flag spelt(String word, List<Flag> flags) {
    for (Flag flag : flags) {
      if (word.equals("--" + flag.name())) {
        return flag;
      }
    }
    return null;
  }

  Optional<String> source() {
    return operands.isEmpty() ? Optional.empty() : Optional.of(operands.get(0));
  }

  /** The command after "--". */
  List<String> neovim() {
    return neovim;
  }

  boolean has(Flag flag) {
    return given.containsKey(flag.name());
  }

  /** An option's value; the last one, when it is given twice. */
  Optional<String> get(Flag flag) {
    List<String> values = given.getOrDefault(flag.name(), List.of());
    return values.isEmpty() ? Optional.empty() : Optional.of(values.get(values.size() - 1));
  }

  Map<CardOption, String> cardOptions() {
    Map<CardOption, String> options = new HashMap<>();
    for (CardOption option : command.cardOptions()) {
      Optional<String> value = get(Flag.of(option));
      if (value.isPresent()) {
        options.put(option, value.get());
      }
    }
    return options;
  }

  /** The real paths of the folders that take the place of inputs. */
  Map<String, Path> overriddenInputs(Environment environment) {
    List<String> words = given.getOrDefault(Flag.OVERRIDE_INPUT.name(), List.of());
    Map<String, Path> folders = new HashMap<>();
    for (int i = 0; i + 1 < words.size(); i += 2) {
      String path = words.get(i + 1);
      Path folder =
          environment.resolve(path.startsWith("path:") ? path.substring("path:".length()) : path);
      if (!Files.isDirectory(folder)) {
        throw new Failure(
            "--override-input "
                + words.get(i)
                + " needs a folder, and "
                + Wording.quote(path)
                + " is none");
      }
      folders.put(words.get(i), Repository.real(folder));
    }
    return folders;
  }

  Duration timeout() {
    String seconds = get(Flag.TIMEOUT).orElse("30");
    if (!seconds.matches("[0-9]{1,6}(\\.[0-9]+)?|\\.[0-9]+")
        || Double.parseDouble(seconds) < 0.001) {
      throw new Failure(
          "--timeout must be a positive number of seconds, not " + Wording.quote(seconds));
    }
    return Duration.ofMillis(Math.round(Double.parseDouble(seconds) * 1000));
  }
}
