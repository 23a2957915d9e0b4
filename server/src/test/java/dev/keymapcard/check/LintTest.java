package dev.keymapcard.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.check.catalog.Codes;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LintTest extends InSandbox {
  private Outcome lint(String entries) {
    return box.files(
            """
        { lib, pkgs, ... }: let km = mode: key: action: { inherit mode key action; }; in {
          vim.keymaps = [
            @
          ];
        }"""
                .replace("@", entries))
        .run("lint", "--format", "json");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      (km "n" "a" missing)                                   ¦ nix-error a n             ¦ undefined variable 'missing'
      { key = "a"; action = "b"; }                           ¦ invalid-entry a           ¦ "mode" is missing
      (km "n" "a" 1)                                         ¦ invalid-entry a n \
          ¦ "action" must be a string, not an integer
      (km "n" "a")                                           ¦ invalid-entry             ¦ lacks 1 argument (action)
      km [ "n" ] "a" "b" (km "n" "c" "d")                    ¦ invalid-entry             ¦ needs parentheses
      (km "n" "a" "b" // { options.desc = "A"; })            ¦ invalid-entry a           ¦ nixvim's form
      (km "nv" "a" "b")                                      ¦ invalid-mode a            ¦ write [ "n" "v" ]
      (km [ "i" "normal" ] "a" "b")                          ¦ invalid-mode a i          ¦ write "n"
      (km "" "<leader>a" "b") (km "x" "<Space>a" "c")        ¦ duplicate <Space>a x      ¦ also at: keymaps.nix:3
      (km "n" "<Ctrl-a>" "b")                                ¦ unknown-key <Ctrl-a> n    ¦ "<C-a>"
      (km "n" "<gt>" "b")                                    ¦ unknown-key <gt> n        ¦ ">"
      (km "n" "<C-h" "b")                                    ¦ unknown-key <C-h n        ¦ "<C-h>"
      (km "n" "<A-<space>>" "b")                             ¦ unknown-key <A-<space>> n ¦ "<A-space>"
      (km "n" "<leaderw" "b")                                ¦ unknown-key <leaderw n    ¦ "<leader>w"
      (km "n" "<laeder>w" "b")                               ¦ unknown-key <laeder>w n   ¦ "<Leader>w"
      (km "t" "<C-\\>" "b")                                  ¦ unknown-key <C-> t        ¦ "<C-\\\\>"
      (km "t" "a" "<C-\\><C-n>")                             ¦ unknown-key a t           ¦ drops the backslash
      (km "n" "a" "<cmd>w")                                  ¦ unterminated-command a n  ¦ <CR>
      (km "n" "a" "function() end")                          ¦ lua-as-keys a n           ¦ lua = true
      (km "n" "a" "require('a').b")                          ¦ lua-as-keys a n           ¦ lua = true
      (km "n" "gz" "b") (km [ "n" "x" ] "gzz" "c")           ¦ prefix-delay gz n         ¦ gzz starts with it
      (km "n" "<Tab>" "b")                                   ¦ terminal-alias <Tab> n    ¦ <C-i>
      (km "i" "<C-m>" "b") (km "i" "<CR>" "c")               ¦ terminal-alias <C-m> i    ¦ <CR> at
      (km "v" "J" "b")                                       ¦ select-mode J s           ¦ "x"
      (km "n" "<C-_>" "b")                                   ¦ terminal-alias <C-_> n    ¦ Map <C-/> too
      (km "n" "<S-F5>" "b")                                  ¦ terminal-alias <S-F5> n   ¦ Map <F17> too
      (km [ "n" "t" ] "<Space>t" "b")                        ¦ slows-typing <Space>t t   ¦ each typed Space
      (km "n" "<CR>" "o<Esc>")                               ¦ overrides-default <CR> n  ¦ quickfix
      (km "n" "a" "${pkgs.git}")                             ¦ unresolved a n            ¦ pkgs.git
      """)
  void eachMistakeIsOneFinding(String entries, String finding, String message) {
    Outcome outcome = lint(entries);
    assertThat(outcome.findings()).containsExactly(finding);
    assertThat(outcome.finding(0).get("message").asText()).contains(message);
    assertThat(outcome.finding(0).get("line").asInt()).isEqualTo(3);
    assertThat(outcome.status())
        .isEqualTo(outcome.finding(0).get("severity").asText().equals("info") ? 0 : 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        (km "n" "a" "<cmd>:w<cr>") (km "n" "b" ":e " // { silent = false; }) (km "n" "c" "<Cmd>w<Enter>")
        (km "n" "d" "<cmd>lua vim.print(1)<cr>")""",
        """
        (km "n" "<<" "<gv") (km "n" "<p" ":%s/<C-r><C-w>/<cword>/g<Left>" // { silent = false; })
        (km "i" "<C-->" "<div></div>") (km "x" "<" ":m '<-2<CR>")""",
        """
        (km "t" "<C-\\\\>" "<C-\\\\><C-n>") (km "n" "\\"" ''\\s'') (km "n" "a" "vim")""",
        """
        (km "n" "a" "b") (km "i" "a" "b") (km "n" "<M-a>" "b") (km "n" "<M-A>" "b")
        (km "v" "<C-c>" "y") (km "i" "<Tab>" "y")""",
        """
        (lib.mkIf pkgs.a (km "n" "a" "b"))
        (lib.mkIf (!pkgs.a) (km "n" "a" "c"))
        (lib.mkIf false (km "n" "a" "c"))""",
        """
        (km "n" "<Space>" "<Nop>") (km "n" "<Space>a" "b")
        (km "n" "gzz" "b") (km "n" "gz" "b" // { nowait = true; })""",
        """
        (km "v" "<leader>y" "b") (km "v" "]c" "b") (km "i" "<Space>" "<C-g>u ") (km "i" "<C-[>" "<Esc>")
        (km "n" "<C-/>" "b") (km "n" "<C-_>" "b") (km "n" "<S-F5>" "b") (km "n" "<F17>" "b")
        (km "n" "<CR>" ":noh<CR><CR>")""",
        "(km \"n\" \"<C-h\" \"b\") # keymap-card: ignore unknown-key, duplicate",
        """
        # keymap-card: ignore duplicate (on purpose)
        # More words.
        (km "n" "a" "b")
        (km "n" "a" "c")"""
      })
  void whatIsRightOrAcceptedIsNoFinding(String entries) {
    assertThat(lint(entries).findings()).isEmpty();
  }

  @Test
  void aCommentAcceptsOnlyItsOwnEntryAndCode() {
    assertThat(
            lint("""
                (km "n" "<gt>" "<cmd>w") # keymap-card: ignore unknown-key
                (km "i" "<gt>" "b")""")
                .findings())
        .containsExactly("unterminated-command <gt> n", "unknown-key <gt> i");
  }

  @Test
  void entriesUnderOneUndecidedGuardAreActiveTogether() {
    assertThat(
            lint("(lib.mkIf pkgs.a (km \"n\" \"a\" \"b\")) (lib.mkIf pkgs.a (km \"n\" \"a\" \"c\"))")
                .findings())
        .containsExactly("duplicate a n");
  }

  @Test
  void nixvimsOwnMistakesAndScopes() {
    assertThat(
            box.files(
                    """
        { globals.mapleader = "<Space>";
          keymaps = [ { mode = "n"; key = "gd"; action = "b"; options.noremap = false; } ];
          lsp.keymaps = [ { mode = "n"; key = "gd"; action = "c"; desc = "D"; } ]; }""")
                .run("lint", "--format", "json")
                .findings())
        .containsExactly("invalid-leader", "ineffective-option gd n", "invalid-entry gd");
  }

  @Test
  void noremapIsNoMistakeWhereRemappingChangesNothing() {
    box.files(
        """
        let km = key: action: { mode = "n"; inherit key action; options.noremap = false; };
        in { keymaps = [
          (km "Za" "<Plug>(asterisk-z*)") (km "Zb" "<cmd>w<cr>") (km "Zc" { __raw = "f"; })
          (km "Zd" "<Plug>(asterisk-z*)n")
        ]; }""");
    assertThat(box.run("lint", "--format", "json").findings())
        .containsExactly("ineffective-option Zd n");
  }

  @Test
  void jsonIsLintedToo() {
    assertThat(
            box.pipe(
                    """
                    [{"mode": "n", "key": "<C-\\\\>", "action": "<cmd>w"},
                     {"mode": "n", "action": "b"}]""",
                    "lint",
                    "-",
                    "--format",
                    "json")
                .findings())
        .containsExactly("unterminated-command <C-\\> n", "invalid-entry");
  }

  @Test
  void everyCodeIsDocumented() throws IOException {
    assertThat(Files.readString(Tools.ROOT.resolve("docs/findings.md")))
        .contains(Codes.labels().stream().map(label -> "### `" + label + "`").toList());
  }
}
