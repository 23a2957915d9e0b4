package dev.keymapcard.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.text.Json;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the card, the export and the checks make of a framework's own keymaps. */
class FrameworkKeysTest extends InSandbox {
  private static ObjectNode own(String mode, String key, String action) {
    return Json.object()
        .put("mode", mode)
        .put("key", key)
        .put("action", action)
        .put("desc", "Do " + action)
        .put("silent", false);
  }

  private static ObjectNode moved(String mode, String key, String action) {
    return own(mode, key, action).put("keyOption", "vim.finder.mappings." + action);
  }

  private static ObjectNode preset(String mode, String key, String action) {
    return moved(mode, key, action).put("owner", "framework");
  }

  private static ObjectNode onAttach(ObjectNode entry) {
    return entry.put("scope", "buffer").put("event", "LspAttach");
  }

  private void declare(ObjectNode... entries) {
    ObjectNode root = Json.object();
    root.putArray("Keys").addAll(List.of(entries));
    box.write("keys.json", Json.print(root));
  }

  @Test
  void anExportHasThemOnlyByItsOwnFlagAndReadsBack() {
    declare(own("n", "ga", "mine"), preset("n", "ga", "taken"), preset("n", "gb", "kept"));
    box.write(".keymap-card.json", "{\"card\": {\"show\": \"all\"}}");
    assertThat(box.run("export", "keys.json").entries()).hasSize(1);
    box.write(".keymap-card.json", "{\"card\": {\"show\": \"own\"}}");
    Outcome all = box.run("export", "keys.json", "--show", "all");
    assertThat(all.entries()).hasSize(3).noneMatch(entry -> entry.get("hidden").asBoolean());
    assertThat(all.out()).contains("\"framework\"", "vim.finder.mappings.kept");
    assertThat(box.pipe(all.out(), "export", "-", "--show", "all").out()).isEqualTo(all.out());
    assertThat(box.run("render", "keys.json").out()).contains("Do mine").doesNotContain("Do kept");
  }

  @Test
  void theCardLeavesOutWhatTheUserHasTaken() {
    declare(
        preset("n", "ga", "taken"),
        own("n", "ga", "mine"),
        onAttach(preset("n", "ga", "local")),
        preset("", "gb", "partly"),
        own("n", "gb", "other"));
    assertThat(box.run("render", "keys.json").out())
        .contains("Do mine", "Do local", "Do partly")
        .doesNotContain("Do taken");
  }

  @Test
  void withNoGroupTheSectionIsThePlugin() {
    declare(
        preset("n", "ga", "a").put("option", "vim.git.gitsigns.mappings"),
        preset("n", "gb", "b").put("option", "vim.lazy.plugins.\"trouble.nvim\".keys"),
        preset("n", "gc", "c").put("option", "vim.keymaps"));
    assertThat(
            box.run("export", "keys.json", "--show", "all", "--group-by", "file")
                .json()
                .fieldNames())
        .toIterable()
        .containsExactly("Defaults", "Gitsigns", "Trouble");
  }

  @Test
  void lintSpeaksOnlyOfWhatTheUserChose() {
    declare(
        preset("v", "ga", "<Cmd>open"),
        preset("v", "ga", "twin"),
        preset("v", "gab", "longer"),
        preset("n", "gb", "find").put("scope", "lazy"),
        own("n", "gb", "mine"),
        onAttach(preset("n", "gc", "hover")),
        own("n", "gc", "hidden"),
        moved("v", "gd", "<Cmd>open"),
        moved("n", "ge", "one"),
        own("n", "ge", "two"),
        preset("n", "gf", "short"),
        own("n", "gff", "long"),
        own("n", "gg", "short"),
        preset("n", "ggg", "long"),
        moved("n", "<Ctrl-a>", "misspelt"),
        preset("n", "gh", "same"),
        own("n", "gh", "same"));
    Outcome outcome = box.run("lint", "keys.json", "--format", "json");
    assertThat(outcome.findings())
        .containsExactly(
            "overrides-default gb n",
            "overrides-default gc n",
            "duplicate ge n",
            "prefix-delay gff n",
            "prefix-delay gg n",
            "unknown-key <Ctrl-a> n");
    assertThat(outcome.finding(0).get("message").asText())
        .contains("replaces", "Do find", "vim.finder.mappings.find");
    assertThat(outcome.finding(1).get("message").asText())
        .contains("is hidden by", "language server");
  }

  @ParameterizedTest
  @EnumSource(Nvim.class)
  void aDefaultIsAnErrorOnlyWhenTheBuildLacksItsRow(Nvim nvim) {
    declare(
        preset("n", "ga", "kept"),
        preset("n", "gb", "taken"),
        own("n", "gb", "mine"),
        preset("n", "gd", "first"),
        preset("n", "gd", "second"),
        preset("n", "ge", "replaced"),
        preset("n", "gf", "deleted"),
        preset("n", "gg", "unbuilt"));
    String lua =
        """
        local function map(key, action) vim.keymap.set('n', key, action, { desc = 'Do ' .. action }) end
        map('ga', 'kept') map('gb', 'taken') map('gb', 'mine') map('gd', 'first') map('gd', 'second')
        map('ge', 'replaced') map('ge', 'raw') map('gf', 'deleted') vim.keymap.del('n', 'gf')
        """;
    Outcome outcome = box.drift("keys.json", nvim, lua);
    assertThat(outcome.findings())
        .containsExactly("changed-action ge n", "missing gf n", "missing gg n");
    assertThat(outcome.json().get("findings").findValuesAsText("severity"))
        .containsExactly("info", "info", "error");
    assertThat(outcome.json().at("/summary/declared").asInt()).isEqualTo(1);
    assertThat(outcome.json().at("/summary/framework").asInt()).isEqualTo(7);
    box.write(".keymap-card.json", "{\"card\": {\"show\": \"own\"}}");
    assertThat(box.drift("keys.json", nvim, lua).status()).isZero();
  }
}
