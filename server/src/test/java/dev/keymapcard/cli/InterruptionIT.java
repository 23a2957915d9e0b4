package dev.keymapcard.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.print.SampleCards;
import dev.keymapcard.testing.Eventually;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.testing.Tools;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

/**
 * Whatever cuts a run short leaves no stack trace, no process, no temporary file and no damaged
 * output.
 */
class InterruptionIT extends InSandbox {
  private static final String LAUNCHER = Tools.ROOT.resolve("bin/keymap-card").toString();

  @BeforeEach
  void declare() {
    box.write("k.json", SampleCards.json(3000, 30))
        .write("tmp/keep", "")
        .write("card.pdf", "old")
        .set("TMPDIR", box.path("tmp").toString());
  }

  private void assertNothingIsLeft() {
    long pid = Long.parseLong(box.read("pid").strip());
    Eventually.holds(
        "the child ends",
        () -> ProcessHandle.of(pid).flatMap(process -> process.info().command()).isEmpty());
    assertThat(box.path("tmp").toFile().list())
        .filteredOn(name -> !name.startsWith("nvim."))
        .containsExactly("keep");
    assertThat(box.read("card.pdf")).isEqualTo("old");
  }

  /**
   * A shell ignores SIGINT for its background jobs, so the signal comes from beside a foreground
   * one.
   */
  private Outcome interrupted(String... arguments) {
    return box.exec(
        Stream.concat(
                Stream.of(
                    "sh",
                    "-c",
                    """
                    (until [ -s pid ]; do sleep 0.05; done; kill -INT $$) >/dev/null 2>&1 &
                    exec env --default-signal=INT "$@"
                    """,
                    "sh",
                    LAUNCHER),
                Stream.of(arguments))
            .toArray(String[]::new));
  }

  @Test
  void ctrlCWhileNeovimStarts() {
    box.write("init.lua", "vim.fn.writefile({ vim.fn.getpid() }, 'pid') vim.wait(60000)");
    assertThat(interrupted("drift", "k.json", "--", Nvim.NEWEST.path(), "-u", "init.lua"))
        .isEqualTo(new Outcome(130, "", ""));
    assertNothingIsLeft();
  }

  @Test
  void ctrlCWhileTypstRuns() {
    String slow = box.script("slow-typst", "echo $$ >'" + box.path("pid") + "'; exec sleep 60");
    assertThat(interrupted("render", "k.json", "-o", "card.pdf", "--typst", slow))
        .isEqualTo(new Outcome(130, "", ""));
    assertNothingIsLeft();
  }

  @RepeatedTest(5)
  void aSignalAtTheVeryStartOfAChild() {
    String eager =
        box.script(
            "eager-typst", "echo $$ >'" + box.path("pid") + "'; kill -TERM $PPID; exec sleep 60");
    assertThat(box.exec(LAUNCHER, "render", "k.json", "-o", "card.pdf", "--typst", eager))
        .isEqualTo(new Outcome(143, "", ""));
    assertNothingIsLeft();
  }

  @Test
  void neovimIsKilledInTheMiddleOfACall() {
    box.write(
        "init.lua",
        """
        vim.fn.writefile({ vim.fn.getpid() }, 'pid')
        vim.api.nvim_get_keymap = function() vim.uv.kill(vim.fn.getpid(), 'sigkill') end""");
    box.exec(LAUNCHER, "drift", "k.json", "--", Nvim.NEWEST.path(), "-u", "init.lua")
        .assertRefused("died of signal 9");
    assertNothingIsLeft();
  }

  @Test
  void aClosedPipeIsNoFault() {
    assertThat(box.exec("sh", "-c", "\"$0\" export k.json | head -c 1", LAUNCHER))
        .isEqualTo(new Outcome(0, "{", ""));
  }

  @Test
  void aFullDiskIsNamedAndTheOldCardStays() {
    box.exec("sh", "-c", "\"$0\" export k.json >/dev/full", LAUNCHER)
        .assertRefused("No space left on device");
    box.exec("sh", "-c", "ulimit -f 8; \"$0\" render k.json --format html -o card.pdf", LAUNCHER)
        .assertRefused("cannot write card.pdf");
    assertThat(box.read("card.pdf")).isEqualTo("old");
    assertThat(box.path("").toFile().list()).noneMatch(name -> name.endsWith(".tmp"));
  }
}
