package dev.keymapcard.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportTest extends InSandbox {
  private Outcome drift(String... options) {
    box.write(
            "my, keys.json",
            """
        [
          {"mode": "n", "key": "ga", "action": "a", "desc": "100%\\n::error::forged ##[error] \\u001b[2J"}
        ]""")
        .write("init.lua", "vim.keymap.set('n', 'ga', 'a', { desc = 'A', silent = true })");
    List<String> words = new ArrayList<>(List.of("drift", "my, keys.json"));
    words.addAll(List.of(options));
    words.addAll(List.of("--", Nvim.usual().path(), "-u", "init.lua"));
    return box.run(words.toArray(String[]::new));
  }

  @Test
  void textShowsTheLineBothSidesAndWhoSetIt() {
    assertThat(drift().out())
        .startsWith(
            """
        warning[changed-description]: ga has another description in Neovim
         --> my, keys.json:2:3
          |
        2 |   {"mode": "n", "key": "ga", "action": "a", "desc": "100%\\n::error::forged ## [error] \\u001b[2J"}
          |                                                     ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
          = mode:     Normal
          = declared: "100% ::error::forged ## [error] ^[[2J"
          = live:     "A"
          = set by:   init.lua:1
        """)
        .endsWith("1 keymap declared: 1 warning\n");
  }

  @Test
  void aDescriptionCannotForgeAnAnnotation() {
    assertThat(drift("--format", "github").out())
        .hasLineCount(1)
        .doesNotContain("\u001B")
        .startsWith("::warning file=my%2C keys.json,line=2,col=3,title=changed-description::ga has")
        .contains("100%25");
  }

  @Test
  void sarifPointsAtTheEntryAndItsRule() {
    JsonNode run = drift("--format=sarif").json().at("/runs/0");
    assertThat(run.at("/tool/driver/rules/" + run.at("/results/0/ruleIndex") + "/id").asText())
        .isEqualTo("changed-description");
    assertThat(run.at("/results/0/locations/0/physicalLocation").toString())
        .isEqualTo(
            "{\"artifactLocation\":{\"uri\":\"my%2C%20keys.json\"},\"region\":{\"startLine\":2,\"startColumn\":3}}");
  }

  @Test
  void sarifPutsAFindingWithNoPlaceInAFile() {
    box.write(
            "config/keys.nix", "{ keymaps = [ { mode = \"n\"; key = \"ga\"; action = \"a\"; } ]; }")
        .write("init.lua", "vim.keymap.set('n', 'ga', 'a')");
    assertThat(sarifPlaces()).contains("config/keys.nix").doesNotContain("config");
    box.write("config/flake.nix", "{ outputs = _: { }; }");
    assertThat(sarifPlaces()).contains("config/flake.nix").doesNotContain("config");
  }

  private List<String> sarifPlaces() {
    String nvim = Nvim.usual().path();
    return box.run(
            "drift", "config", "--format=sarif", "--", nvim, "-u", "init.lua", "--cmd", "nn gb b")
        .json()
        .at("/runs/0/results")
        .findValuesAsText("uri");
  }

  @Test
  void failOnSetsTheExitStatus() {
    assertThat(drift().status()).isEqualTo(1);
    Outcome lenient = drift("--fail-on", "error", "--format", "json");
    assertThat(lenient.status()).isZero();
    assertThat(lenient.json().get("summary").toString())
        .isEqualTo(
            "{\"declared\":1,\"framework\":0,\"uncompared\":0,\"errors\":0,\"warnings\":1,\"infos\":0}");
  }
}
