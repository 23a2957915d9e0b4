package dev.keymapcard.source.json;

import dev.keymapcard.system.Child;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Decoding;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.SourceText;
import java.util.ArrayList;
import java.util.List;

/** Gets the JSON behind a flake reference from the real Nix. */
public final class FlakeSource {
  /** A derivation is left to be built, a file is read, and data is printed as it is. */
  private static final String SELECT_DATA =
      """
      value:
      if value.type or null == "derivation" then null
      else if builtins.isPath value || builtins.isString value && builtins.substring 0 1 value == "/"
      then builtins.readFile value
      else value""";

  private final String reference;
  private final Environment environment;

  private FlakeSource(String reference, Environment environment) {
    this.reference = reference;
    this.environment = environment;
  }

  public static SourceText read(String reference, Environment environment) {
    return new FlakeSource(
            reference.contains("#") ? reference : reference + "#keymap-data", environment)
        .read();
  }

  private SourceText read() {
    String json =
        nix("eval", "--json", "--no-write-lock-file", "--apply", SELECT_DATA, "--", reference);
    if (json.strip().equals("null")) {
      String output =
          nix("build", "--no-link", "--print-out-paths", "--no-write-lock-file", "--", reference);
      // Nix reads the file for us, because a user's store need not be at /nix/store.
      json = nix("store", "cat", output.lines().findFirst().orElse(""));
    }
    return new SourceText(reference, null, json);
  }

  private String nix(String... arguments) {
    List<String> command =
        new ArrayList<>(List.of("nix", "--extra-experimental-features", "nix-command flakes"));
    command.addAll(List.of(arguments));
    Child.Result result =
        Child.run(
            command, environment, "a flake reference needs Nix; a .nix or .json file does not");
    if (result.status != 0) {
      int cause = Math.max(0, result.errors.lastIndexOf("error:"));
      String message = result.errors.substring(cause).replaceAll("\u001B\\[[0-9;]*m", "");
      throw new Failure(
          "nix " + arguments[0] + " " + reference + " failed: " + Display.oneLine(message));
    }
    return Decoding.decode(result.output, reference);
  }
}
