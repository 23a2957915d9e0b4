package dev.keymapcard.cli;

import dev.keymapcard.system.Failure;
import dev.keymapcard.system.ListMaps;
import dev.keymapcard.text.Wording;
import java.util.List;
import java.util.Map;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;

/** Reads options in any spelling, such as "-ocard.pdf", and says what is wrong with them. */
final class OptionParser {
  private OptionParser() {}

  /** Adds the values of each option under its name, and returns the other words. */
  static List<String> parse(Command command, List<String> words, Map<String, List<String>> given) {
    CommandLine line = line(command, words);
    for (Option option : line.getOptions()) {
      ListMaps.at(given, option.getLongOpt()).addAll(option.getValuesList());
    }
    return line.getArgList();
  }

  private static CommandLine line(Command command, List<String> words) {
    Options options = new Options();
    for (Flag flag : command.flags()) {
      Option option = new Option(flag.letter(), flag.name(), flag.valueCount() > 0, flag.summary());
      if (flag.valueCount() == 2) {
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
}
