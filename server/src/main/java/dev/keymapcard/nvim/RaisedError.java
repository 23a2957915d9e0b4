package dev.keymapcard.nvim;

import dev.keymapcard.text.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An error that Neovim showed, and the place that its text names.
 *
 * @param aborted whether it ended the file or function that raised it; else it is a complaint
 */
public record RaisedError(String message, @Nullable Location location, boolean aborted) {
  private static final Pattern HEADING =
      Pattern.compile("Error (?:detected while processing|in) (.*):");
  private static final Pattern LINE = Pattern.compile("line +(\\d{1,9}):");
  private static final Pattern THROWN =
      Pattern.compile(
          "E(?:510[78]|511[23]|605): |Error executing |(?:Lua|Luv|vim\\.schedule)(?: :?\\w+)? callback:");
  private static final Pattern PLACE = Pattern.compile("(?:^|: )([^:]+\\.lua):(\\d{1,9}):");

  /** Of the errors in {@code :messages}, the first that aborted something, else the first. */
  static Optional<RaisedError> gravest(
      String history, String lastError, UnaryOperator<String> showPath) {
    List<RaisedError> errors = new ArrayList<>();
    String last = lastError.lines().findFirst().orElse("");
    String script = "";
    int line = 1;
    boolean announced = false;
    for (String text : history.lines().filter(each -> !each.isEmpty()).toList()) {
      Matcher heading = HEADING.matcher(text);
      Matcher number = LINE.matcher(text);
      if (heading.matches()) {
        script = heading.group(1).replaceFirst(".*\\.\\.(script )?", "");
        line = 1;
        announced = true;
      } else if (number.matches()) {
        line = Integer.parseInt(number.group(1));
        announced = true;
      } else if (announced
          || text.equals(last)
          || text.matches("E\\d+: .*")
          || THROWN.matcher(text).lookingAt()) {
        errors.add(of(text, script, line, showPath));
        announced = false;
      }
    }
    return errors.stream()
        .filter(RaisedError::aborted)
        .findFirst()
        .or(() -> errors.stream().findFirst());
  }

  private static RaisedError of(
      String message, String script, int line, UnaryOperator<String> showPath) {
    Location location =
        script.startsWith("/") ? new Location(showPath.apply(script), line, 1) : null;
    Matcher place = PLACE.matcher(message);
    if (place.find()) {
      // Lua cuts a long path down to its end.
      String named = place.group(1);
      String file =
          !named.startsWith("...") ? named : script.endsWith(named.substring(3)) ? script : "";
      if (!file.isEmpty()) {
        location = new Location(showPath.apply(file), Integer.parseInt(place.group(2)), 1);
      }
    }
    return new RaisedError(message, location, THROWN.matcher(message).lookingAt());
  }
}
