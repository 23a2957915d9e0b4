package dev.keymapcard.source;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opening someone else's repository runs nothing and reads nothing outside it. */
class ForeignRepositoryTest extends InSandbox {
  @BeforeEach
  void plantSecrets() throws IOException {
    box.write("repo/.git/HEAD", "")
        .write("secret.txt", "SECRET")
        .write("secret.nix", "\"SECRET\"")
        .write("outside/SECRET", "")
        .set("TOKEN", "SECRET");
    Files.createSymbolicLink(box.path("repo/link.txt"), box.path("secret.txt"));
    Files.createSymbolicLink(box.path("repo/link.nix"), Path.of("../secret.nix"));
    Files.createSymbolicLink(box.path("repo/up"), Path.of(".."));
    for (String program : List.of("nix", "git", "curl", "typst", "nvim")) {
      box.script("bin/" + program, "touch '" + box.path("ran") + "'");
    }
    box.set("PATH", box.path("bin") + ":/usr/bin:/bin");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "builtins.readFile ../secret.txt",
        "builtins.readFile ./link.txt",
        "builtins.readFile ./up/secret.txt",
        "import ./link.nix",
        "import ../secret.nix",
        "builtins.readFile \"${./.}/../secret.txt\"",
        "toString (builtins.attrNames (builtins.readDir ./up/outside))",
        "builtins.hashFile \"md5\" ../secret.txt",
        "toString (builtins.pathExists ../secret.txt)",
        "builtins.readFile ~/secret.txt",
        "builtins.readFile /nix/store/../../etc/passwd",
        "builtins.getEnv \"TOKEN\"",
        "builtins.readFile (builtins.fetchurl \"http://localhost:1/\")",
        "import (derivation { name = \"a\"; builder = \"git\"; })"
      })
  void whatLiesOutsideIsUnknown(String description) {
    box.write(
        "repo/default.nix",
        "{ keymaps = [ { key = \"a\"; action = \"b\"; options.desc = " + description + "; } ]; }");
    assertThat(box.run("export", "repo").entries())
        .singleElement()
        .satisfies(
            entry ->
                assertThat(entry.toString())
                    .contains("\"unknown\":[\"desc\"]")
                    .doesNotContain("SECRET"));
    assertThat(box.path("ran")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"source\": \"link.nix\"}",
        "{\"source\": \"github:a/b#c\"}",
        "{\"card\": {\"template\": \"link.txt\"}}",
        "{\"typst\": \"./evil\"}",
        "{\"card\": {\"typst\": \"./evil\"}}"
      })
  void theSettingsCanNameNoProgramAndNoOutsideFile(String settings) {
    box.write("repo/.keymap-card.json", settings)
        .run("render", "repo", "-o", "card.pdf")
        .assertRefused(".keymap-card.json");
    assertThat(box.path("ran")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "render",
        "render --format markdown",
        "render --format html",
        "render --format typst",
        "export",
        "lint",
        "lint --format github",
        "lint --format sarif"
      })
  void controlCharactersReachNoOutput(String command) {
    String evil = "::error::\u001B]0;x\u0007\u009B2J\u202E\n::error::forged\r##[error]forged";
    ObjectNode root = Json.object();
    root.putArray(evil)
        .add(
            Json.object()
                .put("mode", evil)
                .put("key", "<gt>" + evil)
                .put("action", "<cmd>" + evil)
                .put("desc", evil)
                .set("source", Json.object().put("file", "::error::" + evil).put("line", 1)));
    Outcome outcome = box.pipe(Json.print(root), (command + " -").split(" ", -1));
    assertThat(outcome.status()).as(outcome.err()).isLessThan(2);
    assertThat(outcome.out() + outcome.err())
        .doesNotContainPattern("[\u001B\u0007\u009B\u202E\r]")
        .doesNotContainPattern("(?m)^\\s*::error::");
    assertThat(command.matches(".*(markdown|html)") ? "" : outcome.out() + outcome.err())
        .doesNotContain("##[");
  }
}
