package dev.keymapcard.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.testing.Tools;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** How declared keymaps are compared with those of each real Neovim. */
@ParameterizedClass
@EnumSource(Nvim.class)
class DriftTest extends WithDrift {
  DriftTest(Nvim nvim) {
    super(nvim);
  }

  private static ObjectNode doc(String mode, String key) {
    return km(mode, key, "", "Documented").put("docOnly", true);
  }

  @Test
  void respelledKeysAndTheDefaultsAreNoFinding() {
    Outcome outcome =
        drift(
            """
        map('n', '<Space>a', '<Cmd>w<CR>', 'A')
        map('', '<M-J>', '<Space>z', 'B')
        map('!', '<C-J>', '', 'C')
        map('v', '<lt>', '<lt>gv', 'D')
        map('t', '…', function() end, 'É')
        map('n', '<Plug>(x)', 'x')
        vim.cmd('inoreabbrev <silent> teh the')
        """,
            km("n", "<leader>a", "<cmd>w<cr>", "A"),
            km("", "<A-S-j>", "<leader>z", "B"),
            km("!", "<c-j>", "<Nop>", "C"),
            km("v", "<", "<gv", "D"),
            km("t", "…", "function() end", "É").put("lua", true),
            km("ia", "teh", "the", ""));
    assertThat(outcome.findings()).isEmpty();
    assertThat(outcome.status()).isZero();
  }

  @Test
  void aBuildThatIsPartlyOutOfSightIsNotCalledOld() {
    box.write("lua/built.lua", "vim.api.nvim_set_keymap('n', 'gz', 'za', { desc = 'Fold' })");
    for (String load :
        List.of("dofile('lua/' .. 'built.lua')", "package.path = 'lua/?.lua' require('built')")) {
      Outcome outcome =
          drift(load + "\nmap('n', 'gz', 'zz', 'Centre')", km("n", "gz", "za", "Fold"));
      assertThat(outcome.findings()).containsExactly("changed-action gz n");
      assertThat(outcome.finding(0).get("message").asText())
          .contains("Remove the mapping that overrides it");
    }
    Outcome whole = drift("map('n', 'gz', 'zz', 'Centre')", km("n", "gz", "za", "Fold"));
    assertThat(whole.finding(0).get("message").asText()).contains("built before the entry");
  }

  @Test
  void modesAreComparedOneAtATime() {
    Outcome outcome =
        drift(
            """
            map('v', 'gp', 'p', 'P')
            map('x', 'gp', 'P', 'P')
            map('n', 'gz', 'z', 'Z')""",
            km("v", "gp", "p", "P"),
            km("", "gz", "z", "Z"));
    assertThat(outcome.findings()).containsExactly("changed-action gp x", "missing gz x,s,o");
    assertThat(outcome.finding(0).get("message").asText())
        .contains("declared: p", "live: P", "set by: init.lua:3");
    assertThat(outcome.finding(0).get("line").asInt()).isEqualTo(3);
    assertThat(outcome.status()).isEqualTo(1);
  }

  @Test
  void descriptionsOptionsAndKindsOfAction() {
    assertThat(
            drift(
                    """
        map('n', 'ga', 'a', 'Other')
        map('n', 'gb', function() end, 'Other')
        map('n', 'gd', 'd', 'D', { silent = false, remap = true })
        map('n', 'ge', function() end, 'E')
        map('n', 'gf', 'f', 'F')
        map('n', 'gg', 'g', 'G')
        """,
                    km("n", "ga", "a", "A"),
                    km("n", "gb", "vim.cmd.Ex", "B").put("lua", true),
                    km("n", "gd", "d", "D"),
                    km("n", "ge", "e", "E"),
                    km("n", "gf", "function() end", "F").put("lua", true),
                    km("n", "gg", "'g'", "G").put("lua", true))
                .findings())
        .containsExactly(
            "changed-description ga n",
            "changed-description gb n",
            "changed-options gd n",
            "changed-action ge n",
            "changed-action gf n");
  }

  @Test
  void aLeaderSetLateIsOneFinding() {
    Outcome outcome =
        drift(
            """
            vim.g.mapleader = nil
            map('n', '<Leader>a', 'a', 'A')
            map('n', '<Leader>b', '<Leader>z', 'B')
            vim.g.mapleader = ' '""",
            km("n", "<Leader>a", "a", "A"),
            km("n", "<Leader>b", "<Leader>z", "B"));
    assertThat(outcome.findings()).containsExactly("leader-mismatch <Leader> n");
    assertThat(outcome.finding(0).get("message").asText())
        .contains("2 keymaps", "under \\ instead of <Space>");
  }

  @Test
  void oneKeyThatMovedIsNotALeaderMismatch() {
    assertThat(
            drift(
                    """
                    map('n', ' a', 'a', 'A')
                    map('n', ' b', 'b', 'B')
                    map('n', ',c', 'c', 'C')""",
                    km("n", "<Leader>a", "a", "A"),
                    km("n", "<Leader>b", "b", "B"),
                    km("n", "<Leader>c", "c", "C"))
                .findings())
        .containsExactly("missing <Leader>c n", "undeclared ,c n");
  }

  @Test
  void aSpecialKeyCanBeTheLeader() {
    assertThat(
            drift(
                    """
                    vim.cmd([[let mapleader = "\\<BS>"]])
                    map('n', '<Leader>a', 'a', 'A')""",
                    km("n", "<Leader>a", "a", "A"))
                .findings())
        .isEmpty();
  }

  @Test
  void theSameActionMappedAgainIsNoDrift() {
    Outcome outcome =
        drift(
            """
            map('n', '<Plug>(unwrap)', 'x')
            vim.keymap.set('n', 'ds', '<Plug>(unwrap)', { desc = 'Remove the pair', remap = true })
            vim.keymap.set('n', '<C-h>', ':<C-U>wincmd h<CR>')
            map('n', '<C-j>', '<C-w><C-j>', 'Down')
            map('n', '<C-k>', '<C-w>k', 'Up')
            map('x', 'gs', ':sort<CR>', 'Sort')
            map('i', '<C-s>', ':w<CR>', 'Save')
            """,
            km("n", "ds", "<Plug>(unwrap)", ""),
            km("n", "<C-h>", "<cmd>wincmd h<cr>", "Left"),
            km("n", "<C-j>", "<C-w><C-j>", "Down"),
            km("n", "<C-k>", "<Cmd>wincmd k<CR>", "Up"),
            km("x", "gs", "<Cmd>sort<CR>", "Sort"),
            km("i", "<C-s>", "<Cmd>w<CR>", "Save"));
    assertThat(outcome.findings()).containsExactly("changed-action gs x", "changed-action <C-s> i");
  }

  @Test
  void aWrapperThatFallsBackOnTheKeyIsANote() {
    Outcome outcome =
        drift(
            """
            map('i', '<C-k>', '<Up>', 'Up')
            map('i', '<C-l>', '<Right>', 'Right')
            map('i', '<C-e>', '<End>', 'End')
            vim.api.nvim_create_autocmd('InsertEnter', { once = true, callback = function()
              local earlier = vim.fn.maparg('<C-k>', 'i', false, true)
              local fallback = setmetatable({}, { __call = function() return earlier.rhs end })
              map('i', '<C-k>', function() return fallback() end, 'complete')
              map('i', '<C-l>', function() end, 'complete', { buffer = true })
              map('i', '<C-e>', function() end, 'complete')
            end })
            """,
            km("i", "<C-k>", "<Up>", "Up"),
            km("i", "<C-l>", "<Right>", "Right"),
            km("i", "<C-e>", "<End>", "End"));
    assertThat(outcome.findings())
        .containsExactly("shadowed <C-k> i", "shadowed <C-l> i", "changed-action <C-e> i");
    assertThat(outcome.json().at("/summary/warnings").asInt()).isZero();
  }

  @Test
  void stubsAndTriggersAreNotDrift() {
    assertThat(
            drift(
                    """
        vim.keymap.set('n', ' f', function() error('pressed') end, { expr = true, desc = 'Find' })
        map('n', 'gz', 'z', 'Z')
        map('n', 'gz', function() end, 'which-key-trigger', { buffer = true })
        map('n', '<Space>', function() end, 'Query keys after "<Space>"', { buffer = true })
        """,
                    km("n", "<Leader>f", "<Cmd>Telescope<CR>", "Find"),
                    km("n", "gz", "z", "Z"))
                .findings())
        .isEmpty();
  }

  @Test
  void theOpenedFilesOwnKeymapsAreChecked() {
    assertThat(
            drift(
                    """
        map('n', 'ga', 'a', 'A')
        vim.api.nvim_create_autocmd('FileType', { pattern = 'text', callback = function()
          map('n', 'ga', 'b', 'B', { buffer = true })
          map('n', 'gb', 'other', 'B', { buffer = true })
        end })
        """,
                    km("n", "ga", "a", "A"),
                    km("n", "gb", "b", "B").put("scope", "buffer"),
                    km("n", "gd", "d", "D").put("scope", "buffer").put("event", "LspAttach"),
                    km("n", "ge", "e", "E").put("scope", "buffer").put("event", "FileType text"),
                    km("n", "gf", "f", "F").put("conditional", true))
                .findings())
        .containsExactly(
            "shadowed ga n",
            "changed-action gb n",
            nvim == Nvim.OLDEST ? "unchecked gd n" : "missing gd n",
            "missing ge n",
            "unchecked gf n");
  }

  @Test
  void documentedKeysMustDoSomething() {
    List<ObjectNode> entries = new ArrayList<>();
    for (String key :
        List.of(
            "za",
            "ciw",
            "\"+y",
            "<C-w>v",
            "<C-w><C-w>",
            "<C-w>gf",
            "gg=G",
            ":%s/a/b/",
            "3dd",
            "f{char}",
            "]s",
            "<C-o>",
            "ZZ",
            "{",
            ">>",
            "<",
            "g<C-g>",
            "ysiw",
            "<Leader>a",
            "<Leader>g",
            "g")) {
      entries.add(doc("n", key));
    }
    entries.addAll(
        List.of(
            doc("i", "<C-x><C-f>"),
            doc("i", "<C-r>+"),
            doc("v", "iw"),
            doc("v", "gv"),
            doc("o", "ap"),
            doc("o", "w"),
            doc("c", "<C-r><C-w>"),
            doc("t", "<C-\\><C-n>"),
            doc("n", "<Leader>x"),
            doc("n", "<Leader>ab"),
            doc("n", "gy"),
            doc("n", "<C-w>y"),
            doc("n", "<C-k>"),
            doc("n", "<F9>"),
            doc("i", "jk"),
            doc("o", "ih"),
            doc("n", "]h")));
    assertThat(
            drift(
                    """
                    map('n', 'ys', 'g@')
                    map('n', ' a', ':w<CR>')
                    map('n', ' gs', ':w<CR>')""",
                    entries.toArray(ObjectNode[]::new))
                .findings())
        .filteredOn(finding -> !finding.startsWith("undeclared"))
        .map(finding -> finding.replace("doc-only-unbound ", ""))
        .containsExactly(
            "<Leader>x n",
            "<Leader>ab n",
            "gy n",
            "<C-w>y n",
            "<C-k> n",
            "<F9> n",
            "jk i",
            "ih o",
            "]h n");
  }

  @Test
  void anUndeclaredKeymapIsANoteThatSaysWhoSetIt() {
    Outcome outcome = drift("vim.keymap.set({ 'n', 'x' }, ' u', vim.lsp.buf.hover)");
    assertThat(outcome.findings()).containsExactly("undeclared <Leader>u n,x");
    assertThat(outcome.finding(0).get("line").asInt()).isEqualTo(5);
    assertThat(outcome.status()).isZero();
  }

  @Test
  void theExampleIsCleanAndItsDriftedTwinIsNot() {
    String example = Tools.ROOT.resolve("examples/built") + "/";
    assertThat(
            box.drift(example + "keymaps.json", nvim, "dofile([[" + example + "init.lua]])")
                .findings())
        .isEmpty();
    assertThat(
            box.drift(example + "keymaps.json", nvim, "dofile([[" + example + "drifted.lua]])")
                .findings())
        .containsExactly("missing <Leader>gb n", "changed-action <Leader>z n");
  }
}
