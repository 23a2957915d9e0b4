package dev.keymapcard.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** The launcher, as a user's shell runs it. */
class LauncherIT extends InSandbox {
  private static final String LAUNCHER = Tools.ROOT.resolve("bin/keymap-card").toString();

  @Test
  void worksThroughALinkFromAnyFolderInAnyLocale() throws IOException {
    Files.createSymbolicLink(box.path("link"), Path.of(LAUNCHER));
    box.set("LC_ALL", "C")
        .write(
            "dössier/k.json",
            "[{\"mode\": \"n\", \"key\": \"a\", \"action\": \"b\", \"desc\": \"Café\"}]");
    Outcome outcome = box.exec("./link", "render", "dössier/k.json");
    assertThat(outcome.out()).contains("Café");
    assertThat(outcome.err()).isEmpty();
  }

  @Test
  void honoursJavaHomeAndBecomesJava() {
    box.script("jdk/bin/java", "echo \"$$\"");
    Outcome outcome =
        box.set("JAVA_HOME", box.path("jdk").toString())
            .exec("sh", "-c", "echo $$; exec \"$0\" --version", LAUNCHER);
    assertThat(outcome.out().lines().toList())
        .hasSize(2)
        .containsOnly(outcome.out().lines().findFirst().orElseThrow());
    box.set("JAVA_HOME", "/nonexistent").exec(LAUNCHER, "--version").assertRefused("JAVA_HOME");
  }

  @Test
  void aFreshCloneBuildsOnceThoughTwoStartAtOnceAndAgainWhenStale() {
    String launcher = box.path("my clone/bin/keymap-card").toString();
    box.set("HOME", System.getProperty("user.home"))
        .set("XDG_CACHE_HOME", box.path("cache").toString());
    assertThat(
            box.exec(
                    "sh",
                    "-c",
                    """
        mkdir origin && git -C "$0" ls-files -z -co --exclude-standard | tar -C "$0" --null --ignore-failed-read -T - -c | tar -C origin -x &&
        cd origin && git init -q && git add -A && git -c user.name=t -c user.email=t@example.org commit -qm t &&
        git clone -q "file://$PWD" '../my clone'""",
                    Tools.ROOT.toString())
                .status())
        .isZero();
    CompletableFuture<Outcome> first =
        CompletableFuture.supplyAsync(() -> box.exec(launcher, "--version"));
    List<Outcome> both = List.of(box.exec(launcher, "--version"), first.join());
    assertThat(both)
        .allSatisfy(
            outcome ->
                assertThat(outcome.out())
                    .as(outcome.err())
                    .matches("keymap-card \\d+\\.\\d+\\.\\d+\n"));
    assertThat(both.get(0).err() + both.get(1).err()).containsOnlyOnce("building");
    assertThat(box.exec(launcher, "--version").err()).isEmpty();

    box.write("my clone/server/src/main/java/Broken.java", "not Java");
    Outcome stale = box.exec(launcher, "--version");
    assertThat(stale.status()).isEqualTo(2);
    assertThat(stale.err()).contains("the build failed");
  }

  @Test
  void theReadmesDemoRuns() {
    Outcome demo = box.exec(Tools.ROOT.resolve("examples/demo").toString());
    assertThat(demo.status()).as(demo.err()).isZero();
    assertThat(demo.out()).contains("Toggle fold", "no drift", "error[changed-action]");
  }
}
