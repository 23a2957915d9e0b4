package dev.keymapcard.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
    box.script("old/bin/java", "echo 'openjdk version \"11.0.2\"' >&2; exit 1");
    box.set("JAVA_HOME", box.path("old").toString())
        .exec(LAUNCHER, "--version")
        .assertRefused("too old");
    box.set("JAVA_HOME", "/nonexistent").exec(LAUNCHER, "--version").assertRefused("JAVA_HOME");
  }

  @Test
  void keepsItsArchiveOutOfTheNixStore() throws IOException {
    runFromStore();
    assertThat(box.path("store/new/lib/archives")).doesNotExist();
    assertThat(box.exec("find", "cache", "-name", "java.jsa").out()).contains("store/new/");
  }

  @Test
  void removesOnlyItsOwnOldArchives() throws IOException {
    String old = "cache/keymap-card/old/bin/java.jsa";
    String recent = "cache/keymap-card/recent/bin/java.jsa";
    String notes = "cache/keymap-card/notes.jsa";
    String foreign = "cache/other/bin/java.jsa";
    for (String file : new String[] {old, recent, notes, foreign}) {
      box.write(file, "");
    }
    Files.createSymbolicLink(box.path("cache/keymap-card/link"), box.path("cache/other"));
    box.exec("touch", "-t", "200001010000", old, notes, foreign);
    runFromStore();
    assertThat(box.path("cache/keymap-card/old")).doesNotExist();
    assertThat(box.path(recent)).exists();
    assertThat(box.path(notes)).exists();
    assertThat(box.path(foreign)).exists();
  }

  private void runFromStore() throws IOException {
    box.script("jdk/bin/java", "true");
    box.write("store/new/lib/keymap-card.jar", "");
    box.write("store/new/bin/keymap-card", Files.readString(Path.of(LAUNCHER)));
    Outcome outcome =
        box.set("JAVA_HOME", box.path("jdk").toString())
            .set("NIX_STORE_DIR", box.path("store").toRealPath().toString())
            .set("XDG_CACHE_HOME", box.path("cache").toString())
            .exec("sh", "store/new/bin/keymap-card", "--version");
    assertThat(outcome.status()).as(outcome.err()).isZero();
  }

  @Test
  void theReadmesDemoRuns() {
    Outcome demo = box.exec(Tools.ROOT.resolve("examples/demo").toString());
    assertThat(demo.status()).as(demo.err()).isZero();
    assertThat(demo.out()).contains("Toggle fold", "no drift", "error[changed-action]");
  }
}
