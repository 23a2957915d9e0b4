package dev.keymapcard.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.keymapcard.system.Resources;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.testing.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way of installing, followed by the main job. */
class InstallIT extends InSandbox {
  private static final String BUILT = Tools.ROOT.resolve("examples/built") + "/";

  private void assertRunsTheMainJob(Path launcher) {
    Outcome drift =
        box.exec(
            launcher.toString(),
            "drift",
            Tools.ROOT.resolve("examples/nvf").toString(),
            "--",
            Nvim.NEWEST.path(),
            "-u",
            BUILT + "init.lua");
    assertThat(drift.err()).isEmpty();
    assertThat(drift.out()).contains("69 keymaps declared: no drift");
  }

  private void sh(String script, String... arguments) {
    Outcome outcome =
        box.exec(
            Stream.concat(Stream.of("sh", "-ec", script, "sh"), Stream.of(arguments))
                .toArray(String[]::new));
    assertThat(outcome.status()).as(outcome.err()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdk-17", "jdk-25"})
  void theArchiveRunsReadOnlyWithOnlyAJre(String jdk) {
    Path home = box.path("un packed");
    sh(
        """
        "$1/bin/jlink" --add-modules java.base,java.logging --output jre
        mkdir 'un packed' && tar -xzf "$2" -C 'un packed' --strip-components 1 && chmod -R a-w 'un packed'""",
        Tools.path(jdk),
        Tools.ROOT
            .resolve("server/target/keymap-card-" + Resources.version() + ".tar.gz")
            .toString());
    try {
      box.set("JAVA_HOME", box.path("jre").toString());
      assertRunsTheMainJob(home.resolve("bin/keymap-card"));
      assertThat(
              List.of(
                  "share/man/man1/keymap-card.1",
                  "share/zsh/site-functions/_keymap-card",
                  "nvim-plugin/doc/tags"))
          .allSatisfy(file -> assertThat(home.resolve(file)).exists());
      box.write("init.lua", "vim.opt.runtimepath:prepend('un packed')")
          .write("keymaps.nix", "{ keymaps = [ { key = \"a\"; action = \"b\"; } ]; }");
      assertThat(
              box.exec(
                      Nvim.NEWEST.path(),
                      "--headless",
                      "-u",
                      "init.lua",
                      "-c",
                      "KeymapCard export card.txt",
                      "-c",
                      "lua vim.wait(30000, function() return vim.fn.execute('messages') ~= '' end)",
                      "-c",
                      "qall!")
                  .err())
          .contains("wrote card.txt");
    } finally {
      sh("chmod -R u+w 'un packed'");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdk-17", "jdk-25"})
  void aCloneBuildsOnceThoughTwoStartAtOnceAndAgainWhenStale(String jdk) {
    Path launcher = box.path("my clone/bin/keymap-card");
    box.set("HOME", System.getProperty("user.home")).set("JAVA_HOME", Tools.path(jdk));
    List.of("CACHE", "CONFIG", "DATA", "STATE")
        .forEach(kind -> box.set("XDG_" + kind + "_HOME", box.path("xdg").toString()));
    sh(
        """
        mkdir origin && git -C "$1" ls-files -z -co --exclude-standard |
          tar -C "$1" --null --ignore-failed-read -T - -c | tar -C origin -x
        cd origin && git init -q && git add -A && git -c user.name=t -c user.email=t@example.org commit -qm t
        git clone -q "file://$PWD" '../my clone'""",
        Tools.ROOT.toString());
    CompletableFuture<Outcome> first =
        CompletableFuture.supplyAsync(() -> box.exec(launcher.toString(), "--version"));
    List<Outcome> both = List.of(box.exec(launcher.toString(), "--version"), first.join());
    assertThat(both)
        .allSatisfy(
            outcome ->
                assertThat(outcome.out())
                    .as(outcome.err())
                    .isEqualTo("keymap-card " + Resources.version() + "\n"));
    assertThat(both.get(0).err() + both.get(1).err()).hasLineCount(1).contains("building");
    assertRunsTheMainJob(launcher);

    box.write("my clone/server/src/main/java/Broken.java", "not Java");
    assertThat(box.exec(launcher.toString(), "--version").err()).contains("the build failed");
  }

  @Test
  void thePinsAreThePomsAndNixsBuildScriptWorksWithThem() throws IOException {
    box.set("HOME", System.getProperty("user.home"));
    sh("\"$1/scripts/pin-jars\" jars.json", Tools.ROOT.toString());
    assertThat(box.path("jars.json"))
        .as("run scripts/pin-jars")
        .hasSameTextualContentAs(Tools.ROOT.resolve("nix/jars.json"));

    List<String> arguments =
        new ArrayList<>(
            List.of(Tools.ROOT.toString(), box.path("out").toString(), Resources.version()));
    for (JsonNode pin : new ObjectMapper().readTree(box.read("jars.json")).get("jars")) {
      String name =
          "/" + pin.get("artifactId").asText() + "-" + pin.get("version").asText() + ".jar";
      arguments.add(
          Arrays.stream(System.getProperty("java.class.path").split(":", -1))
              .filter(jar -> jar.endsWith(name))
              .findFirst()
              .orElseThrow());
    }
    sh("cd \"$1\"; shift; sh nix/install.sh \"$@\"", arguments.toArray(String[]::new));
    box.set("HOME", box.path("home").toString());
    assertRunsTheMainJob(box.path("out/bin/keymap-card"));
  }
}
