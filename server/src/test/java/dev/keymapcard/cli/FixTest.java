package dev.keymapcard.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keymapcard.system.Replacement;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FixTest extends InSandbox {
  private static final String BROKEN =
      """
      { # é
        vim.keymaps = [
          { mode = "n"; key = "a"; action = "<Cmd>w"; }
          { mode = "nx"; key = "b"; action = "<Cmd>q"; }
          { mode = "n"; key = "<Ctrl-a>"; action = "l"; }
          { mode = "n"; key = "Q"; action = "<Cmd>e"; } # keymap-card: ignore unterminated-command
        ];
      }""";
  private static final String MENDED =
      BROKEN.replace(">w", ">w<CR>").replace(">q", ">q<CR>").replace("\"nx\"", "[ \"n\" \"x\" ]");

  @Test
  void onlySafeFixesAreAppliedAndTheRestIsReported() {
    Outcome outcome = box.write("keys.nix", BROKEN).run("lint", "--fix", "--format", "json");
    assertThat(box.read("keys.nix")).isEqualTo(MENDED);
    assertThat(outcome.err())
        .contains("keys.nix:3: fixed unterminated-command of a", "3 findings in 1 file");
    assertThat(outcome.findings()).containsExactly("unknown-key <Ctrl-a> n");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(box.run("lint", "--fix").err()).contains("no safe fix applies");
    assertThat(box.run("lint", "--diff").status()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileKeepsItsFormItsModeAndItsLinks(String encoding) throws IOException {
    box.write("real.txt", saved(BROKEN, encoding));
    Files.createSymbolicLink(box.path("keys.nix"), Path.of("real.txt"));
    Files.setAttribute(box.path("real.txt"), "unix:mode", 0640);
    box.run("lint", "keys.nix", "--fix");
    assertThat(box.path("real.txt")).hasBinaryContent(saved(MENDED, encoding));
    assertThat(box.path("keys.nix")).isSymbolicLink();
    assertThat((int) Files.getAttribute(box.path("real.txt"), "unix:mode") & 0777).isEqualTo(0640);
  }

  private static byte[] saved(String text, String encoding) {
    return ("\uFEFF" + text.replace("\n", "\r\n"))
        .getBytes(java.nio.charset.Charset.forName(encoding));
  }

  @ParameterizedTest
  @ValueSource(strings = {"<Cmd>edit ", "<Cmd>tabmove<Space>"})
  void aCommandThatAwaitsAnArgumentIsNotEnded(String action) {
    String config = "{ keymaps = [ { key = \"Q\"; action = \"" + action + "\"; } ]; }";
    assertThat(box.write("keys.nix", config).run("lint", "--fix").status()).isEqualTo(1);
    assertThat(box.read("keys.nix")).isEqualTo(config);
  }

  @Test
  void aHardLinkStaysOne() throws IOException {
    Files.createLink(box.path("twin.txt"), box.write("keys.nix", BROKEN).path("keys.nix"));
    box.run("lint", "--fix");
    assertThat(box.read("twin.txt")).isEqualTo(MENDED);
  }

  @Test
  void theDiffWritesNothingAndGitTakesIt() {
    Outcome outcome = box.write("my é.nix", saved(BROKEN, "UTF-8")).run("lint", "--diff");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(box.path("my é.nix")).hasBinaryContent(saved(BROKEN, "UTF-8"));
    assertThat(box.write("fix.diff", outcome.out()).exec("git", "apply", "fix.diff").status())
        .isZero();
    assertThat(box.path("my é.nix")).hasBinaryContent(saved(MENDED, "UTF-8"));
  }

  @Test
  void nothingOutsideTheRepositoryIsWritten() throws IOException {
    box.write("outside.nix", BROKEN)
        .write("repo/.git/HEAD", "")
        .write("repo/default.nix", "{ imports = [ ./keys.nix ]; }");
    Files.createSymbolicLink(box.path("repo/keys.nix"), box.path("outside.nix"));
    assertThat(box.run("lint", "repo", "--fix").err()).contains("no safe fix applies");
    assertThat(box.read("outside.nix")).isEqualTo(BROKEN);
  }

  @Test
  void oneFileThatChangedMeanwhileStopsAll() {
    box.write("a", "old").write("b", "theirs");
    List<Replacement> both =
        Stream.of("a", "b")
            .map(
                name ->
                    new Replacement(
                        box.path(name), name, "old".getBytes(UTF_8), "new".getBytes(UTF_8)))
            .toList();
    assertThatThrownBy(() -> Replacement.applyAll(both)).hasMessageContaining("b has changed");
    assertThat(box.read("a") + box.read("b")).isEqualTo("oldtheirs");
    assertThat(box.path("")).isDirectoryNotContaining("glob:**.tmp");
  }

  @Test
  void whatCannotBeEditedIsRefused() {
    box.write("keys.json", "[]")
        .run("lint", "keys.json", "--fix")
        .assertRefused("not the JSON in keys.json");
    box.run("lint", ".#keymaps", "--diff").assertRefused("not the flake reference");
    box.run("lint", "-", "--fix").assertRefused("not standard input");
  }
}
