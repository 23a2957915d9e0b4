package dev.keymapcard.system;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The working directory and the variables that a command runs with. */
public record Environment(Path directory, Map<String, String> variables) {
  /** Where the launcher keeps the user's LC_ALL while Java runs with a UTF-8 one. */
  private static final String USER_LOCALE = "KEYMAP_CARD_LC_ALL";

  public static Environment current() {
    Map<String, String> variables = new HashMap<>(System.getenv());
    String locale = variables.remove(USER_LOCALE);
    if (locale != null) {
      variables.put("LC_ALL", locale);
    }
    return new Environment(Path.of("").toAbsolutePath(), variables);
  }

  /** A variable's value; an empty one counts as unset. */
  public Optional<String> variable(String name) {
    String value = variables.get(name);
    return value == null || value.isEmpty() ? Optional.empty() : Optional.of(value);
  }

  /** This program's folder under an XDG variable, or under that variable's default in the home. */
  public @Nullable Path userFolder(String variable, String inHome) {
    String given = variable(variable).orElse("");
    String home = variable("HOME").orElse("");
    String base = given.startsWith("/") ? given : home.startsWith("/") ? home + "/" + inHome : null;
    return base == null ? null : resolve(base).resolve("keymap-card");
  }

  public Environment with(Map<String, String> overrides) {
    Map<String, String> merged = new HashMap<>(variables);
    merged.putAll(overrides);
    return new Environment(directory, merged);
  }

  public Environment without(List<String> names) {
    Map<String, String> rest = new HashMap<>(variables);
    rest.keySet().removeAll(names);
    return new Environment(directory, rest);
  }

  public Path resolve(String path) {
    try {
      return directory.resolve(path).normalize();
    } catch (InvalidPathException e) {
      throw new Failure("cannot use the path " + path + ": " + e.getReason());
    }
  }

  /** A path as reports show it: relative when it lies under the working directory. */
  public String display(Path path) {
    if (path.equals(directory)) {
      return ".";
    }
    return path.startsWith(directory)
        ? path.subpath(directory.getNameCount(), path.getNameCount()).toString()
        : path.toString();
  }

  /** The executable that a shell would run for this name. */
  public Optional<Path> findProgram(String name) {
    if (name.contains("/")) {
      return Optional.of(directory.resolve(name)).filter(Environment::isProgram);
    }
    for (String folder : variable("PATH").orElse("").split(":", -1)) {
      Path candidate = directory.resolve(folder).resolve(name);
      if (!folder.isEmpty() && isProgram(candidate)) {
        return Optional.of(candidate);
      }
    }
    return Optional.empty();
  }

  private static boolean isProgram(Path path) {
    return Files.isRegularFile(path) && Files.isExecutable(path);
  }
}
