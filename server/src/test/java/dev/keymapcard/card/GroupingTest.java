package dev.keymapcard.card;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Tools;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The sections of a config that declares none. */
class GroupingTest extends InSandbox {
  private static final String WINDOWS =
      """
      (key "<leader>wv" "<C-w>v" "Split right")
      (key "<leader>wq" "<C-w>q" "Close window")
      """;

  private List<String> titles(String keymaps, String rest, String... flags) {
    box.write(
        "keymaps.nix",
        """
        let key = key: action: desc: { mode = "n"; inherit key action; options.desc = desc; }; in {
          globals.mapleader = " ";
          %s
          keymaps = [
        %s
          ];
        }"""
            .formatted(rest, keymaps));
    List<String> arguments =
        new ArrayList<>(List.of("render", "keymaps.nix", "--format", "markdown"));
    arguments.addAll(List.of(flags));
    return box.run(arguments.toArray(String[]::new))
        .out()
        .lines()
        .filter(line -> line.startsWith("## "))
        .map(line -> line.substring(3).replaceFirst("[ (·]*`.*", ""))
        .toList();
  }

  /** Keymaps that say nothing of themselves. */
  private static String plain(String prefix, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> prefix + (char) ('a' + i))
        .map(
            keys ->
                "(key \"<leader>%s\" \"<cmd>call F%s()<cr>\" \"Thing q%sq\")\n"
                    .formatted(keys, keys, keys))
        .collect(Collectors.joining());
  }

  private static String groups(String... prefixesAndNames) {
    return IntStream.range(0, prefixesAndNames.length / 2)
        .mapToObj(
            i ->
                "{ __unkeyed-1 = \"<leader>%s\"; group = \"%s\"; }"
                    .formatted(prefixesAndNames[2 * i], prefixesAndNames[2 * i + 1]))
        .collect(
            Collectors.joining(
                " ", "plugins.which-key = { enable = true; settings.spec = [", "]; };"));
  }

  @Test
  void actionsGiveTopicsAndEverydayEditingComesFirst() {
    String others =
        """
        (key "<F5>" "<cmd>DapContinue<cr>" "Continue")
        (key "<F9>" "<cmd>DapToggleBreakpoint<cr>" "Breakpoint")
        (key "<C-s>" "<cmd>w<cr>" "Keep it")
        (key "<C-q>" "<cmd>qa<cr>" "Leave")
        """;
    assertThat(titles(others + WINDOWS, "")).containsExactly("Save and quit", "Windows", "Debug");
  }

  @Test
  void aCommentHeadsTheEntriesBelowIt() {
    assertThat(
            titles("# --- Cooking ---\n" + plain("c", 3) + "# lsp keymaps\n" + plain("x", 3), ""))
        .containsExactly("LSP", "Cooking");
  }

  @Test
  void aRemarkIsNoHeading() {
    assertThat(titles("# Borrowed from LazyVim\n" + WINDOWS, "")).containsExactly("Windows");
  }

  @Test
  void aTagInTheDescriptionsNamesASection() {
    assertThat(titles(plain("x", 3).replace("Thing", "[Kitchen] Thing"), ""))
        .containsExactly("Kitchen");
  }

  @Test
  void aPlaceholderNamesItsPrefix() {
    assertThat(titles("(key \"<leader>g\" \"<Nop>\" \"+git\")" + plain("g", 2), ""))
        .containsExactly("Git");
  }

  @Test
  void nestedGroupsAndNamesForOneTopicMerge() {
    String groups = groups("b", "Buffer", "bs", "BufferLineSortById", "x", "[B]uffers");
    assertThat(titles(plain("b", 3) + plain("bs", 3) + plain("x", 3), groups))
        .containsExactly("Buffers");
  }

  @Test
  void aLongSectionSplitsAlongItsInnerGroups() {
    assertThat(titles(plain("gx", 22) + plain("gc", 24), groups("g", "Git", "gc", "Conflicts")))
        .containsExactly("Git", "Git: Conflicts");
  }

  @Test
  void aSingleRowJoinsARelatedSection() {
    assertThat(titles(WINDOWS + "(key \"T\" \"<cmd>tabnew<cr>\" \"New tab\")", ""))
        .containsExactly("Windows and tabs");
  }

  @Test
  void nothingJoinsASectionOfTheUsersOwn() {
    assertThat(titles(WINDOWS, "keymapData.Windows = [ (key \"Q\" \"<C-w>o\" \"Only\") ];"))
        .containsExactly("Windows", "Windows (more)");
  }

  @Test
  void liveKeysJoinTheDeclaredOnesAndWhichKeysLiveGroups() {
    box.write(
        "init.lua",
        """
        vim.g.mapleader = ' '
        vim.opt.packpath:append([[%s/nvim/site]])
        vim.cmd('packadd which-key')
        require('which-key').setup({ spec = { { '<leader>k', group = 'kitchen' } } })
        for key, desc in pairs({ ka = 'Boil', kb = 'Fry', kc = 'Bake', o = 'Only this window' }) do
          vim.keymap.set('n', '<leader>' .. key, function() end, { desc = desc })
        end"""
            .formatted(Tools.path("nvim-plugins")));
    assertThat(titles(WINDOWS, "", "--live", "--", Nvim.NEWEST.path(), "-u", "init.lua"))
        .containsExactly("Windows", "Kitchen");
  }
}
