package dev.keymapcard.cli;

import dev.keymapcard.settings.CardOption;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.Repository;
import dev.keymapcard.text.Wording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;

/** The checked arguments of one command. */
final class Invocation {
  private final Command command;
  private final CommandLine line;
  private final List<String> neovim;

  Invocation(Command command, List<String> words) {
    this.command = command;
    int dashes = command.takesNeovim() ? words.indexOf("--") : -1;
    neovim = dashes < 0 ? List.of() : words.subList(dashes + 1, words.size());
    if (dashes >= 0 && neovim.isEmpty()) {
      throw new Failure("-- must be followed by the command that starts Neovim");
    }
    line = parse(command, dashes < 0 ? words : words.subList(0, dashes));
    if (line.getArgList().size() > 1) {
      throw new Failure(
          command.label()
              + " takes one SOURCE, but was also given "
              + Wording.quote(line.getArgList().get(1)));
    }
    for (Flag flag : command.flags()) {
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

  private static CommandLine parse(Command command, List<String> words) {
    Options options = new Options();
    for (Flag flag : command.flags()) {
      Option option =
          new Option(flag.letter(), flag.name(), !flag.argument().isEmpty(), flag.summary());
      if (flag.argument().contains(" ")) {
        option.setArgs(2);
      }
      options.addOption(option);
    }
    try {
      return DefaultParser.builder()
          .setAllowPartialMatching(false)
          .setStripLeadingAndTrailingQuotes(false)
          .get()
          .parse(options, words.toArray(new String[0]));
    } catch (UnrecognizedOptionException e) {
      throw new Failure(
          command.label()
              + " has no option "
              + e.getOption()
              + Wording.didYouMean(
                  e.getOption(),
                  command.flags().stream().map(flag -> "--" + flag.name()).toList()));
    } catch (MissingArgumentException e) {
      throw new Failure(
          "--"
              + e.getOption().getLongOpt()
              + (e.getOption().getArgs() == 2 ? " needs a name and a path" : " needs a value"));
    } catch (ParseException e) {
      throw new Failure(String.valueOf(e.getMessage()));
    }
  }

  Optional<String> source() {
    return line.getArgList().isEmpty() ? Optional.empty() : Optional.of(line.getArgList().get(0));
  }

  /** The command after "--". */
  List<String> neovim() {
    return neovim;
  }

  boolean has(Flag flag) {
    return line.hasOption(flag.name());
  }

  /** An option's value; the last one, when it is given twice. */
  Optional<String> get(Flag flag) {
    String[] values = line.getOptionValues(flag.name());
    return values == null ? Optional.empty() : Optional.of(values[values.length - 1]);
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
    String[] words = line.getOptionValues(Flag.OVERRIDE_INPUT.name());
    Map<String, Path> folders = new HashMap<>();
    for (int i = 0; words != null && i + 1 < words.length; i += 2) {
      Path folder = environment.resolve(words[i + 1].replaceFirst("^path:", ""));
      if (!Files.isDirectory(folder)) {
        throw new Failure(
            "--override-input "
                + words[i]
                + " needs a folder, and "
                + Wording.quote(words[i + 1])
                + " is none");
      }
      folders.put(words[i], Repository.real(folder));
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
