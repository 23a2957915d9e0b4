package dev.keymapcard.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.system.Child;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Keymaps that wait for an event, in a Neovim that we started. */
@ParameterizedClass
@EnumSource(Nvim.class)
class ProbeTest extends InSandbox {
  private static final String CONFIG =
      """
      { files."ftplugin/lua.lua".keymaps = [ { mode = "n"; key = "Za"; action = "a"; } ];
        files."ftplugin/nix.lua".keymaps = [ { mode = "n"; key = "Za"; action = "b"; } ];
        keymapsOnEvents = {
          InsertEnter = [ { mode = "i"; key = "Zb"; action = "b"; } ];
          VimEnter = [ { mode = "n"; key = "Zc"; action = "c"; } ];
          BufRead = [ { mode = "n"; key = "Zd"; action = "d"; } ];
        };
      }""";
  private static final String HANDLERS =
      """
      local function on(event, pattern, mode, key, action, buffer)
        vim.api.nvim_create_autocmd(event, { pattern = pattern, callback = function()
          vim.keymap.set(mode, key, action, { buffer = buffer })
        end })
      end
      on('FileType', 'lua', 'n', 'Za', 'a')
      on('FileType', 'nix', 'n', 'Za', 'b')
      on('InsertEnter', '*', 'i', 'Zb', 'b', true)
      on('VimEnter', '*', 'n', 'Zc', 'c', true)
      on('BufRead', '*', 'n', 'Zd', 'd', true)
      """;
  private static final String LSP_CONFIG =
      """
      { lsp.keymaps = [ { mode = "n"; key = "Ze"; action = "e"; options.desc = "Explain"; } ]; }""";

  private final Nvim nvim;

  ProbeTest(Nvim nvim) {
    this.nvim = nvim;
  }

  private Outcome drift(String nix, String lua) {
    return box.files(nix).drift("keymaps.nix", nvim, lua);
  }

  private String onAttach(String body) {
    return nvim == Nvim.OLDEST
        ? ""
        : """
          vim.api.nvim_create_autocmd('LspAttach', { callback = function(event)
          %s
          end })
          """
            .formatted(body);
  }

  @Test
  void eachEventIsBroughtAbout() {
    assertThat(drift(CONFIG, HANDLERS).findings()).isEmpty();
    assertThat(drift(CONFIG, "").findings())
        .containsExactlyInAnyOrder(
            "missing Za n", "missing Za n", "missing Zb i", "missing Zc n", "missing Zd n");
  }

  @Test
  void noProbeReadsNeovimAsItStarted() {
    box.files(CONFIG).write("init.lua", "vim.cmd('autocmd InsertEnter,BufRead * cquit')");
    assertThat(
            box.run("drift", "--no-probe", "--format", "json", "--", nvim.path(), "-u", "init.lua")
                .findings())
        .hasSize(5)
        .allMatch(finding -> finding.startsWith("unchecked"));
  }

  @Test
  void aLanguageServerAttachesAndLateKeymapsAreWaitedFor() {
    String late =
        onAttach(
            """
            vim.defer_fn(function()
              vim.keymap.set('n', 'Ze', 'e', { buffer = event.buf, desc = 'Explain' })
            end, 300)""");
    assertThat(drift(LSP_CONFIG, late).findings())
        .isEqualTo(nvim == Nvim.OLDEST ? List.of("unchecked Ze n") : List.of());
    assertThat(drift(LSP_CONFIG, onAttach("error('typo')")).out())
        .contains(nvim == Nvim.OLDEST ? "could not be brought about" : "ended its handler");
  }

  @Test
  void theLiveCardGainsTheSameKeys() {
    box.files("{ keymaps = [ ]; }")
        .write(
            "init.lua",
            """
            vim.api.nvim_create_autocmd('InsertEnter', { callback = function()
              vim.keymap.set('i', 'Zb', 'b', { buffer = true, desc = 'Complete' })
            end })""");
    assertThat(
            box.run("render", "keymaps.nix", "--live", "--", nvim.path(), "-u", "init.lua").out())
        .contains("Complete");
    assertThat(
            box.run(
                    "render",
                    "keymaps.nix",
                    "--live",
                    "--no-probe",
                    "--",
                    nvim.path(),
                    "-u",
                    "init.lua")
                .out())
        .doesNotContain("Complete");
  }

  @Test
  void aQuestionThatProbingRaisesIsDismissed() {
    assertThat(
            drift(CONFIG, HANDLERS + "vim.cmd([[autocmd FileType nix call input('?')]])")
                .findings())
        .isEmpty();
  }

  @Test
  void probingWritesNothingAndStartsNoServer() throws IOException {
    String server = box.script("server", "touch started; exec sleep 100");
    box.write("notes.txt", "text").write("tmp/kept", "").set("TMPDIR", box.path("tmp").toString());
    String lua =
        HANDLERS
            + """
            vim.o.undofile = true
            vim.api.nvim_create_autocmd('VimEnter', { once = true, callback = function()
              vim.api.nvim_create_autocmd({ 'BufLeave', 'FileType', 'InsertLeave' }, { callback = function()
                io.open('recent', 'a'):close()
                vim.fn.writefile({}, 'history')
                vim.fn.mkdir('cache', 'p')
                os.remove('notes.txt')
                vim.cmd('silent! mkview | silent! write! copy')
                vim.fn.jobstart({ '%1$s' }, { detach = true })
                vim.lsp.start_client({ cmd = { '%1$s' } })
              end })
            end })"""
                .formatted(server);
    assertThat(box.files(CONFIG).drift("keymaps.nix", nvim, lua, "notes.txt").findings()).isEmpty();
    try (Stream<Path> files = Files.walk(box.path(""))) {
      assertThat(
              files
                  .filter(Files::isRegularFile)
                  .map(file -> box.path("").relativize(file).toString()))
          .containsExactlyInAnyOrder("init.lua", "keymaps.nix", "notes.txt", "server", "tmp/kept");
    }
    assertThat(box.path("cache")).doesNotExist();
  }

  @Test
  void anAttachedEditorIsNeverProbed() {
    String socket = box.path("nvim.sock").toString();
    try (Child editor =
        box.files(CONFIG).listen(nvim, socket, "vim.cmd('autocmd BufRead * cquit')")) {
      assertThat(box.run("drift", "--server", socket, "--format", "json").findings())
          .allMatch(finding -> finding.startsWith("unchecked"));
      assertThat(editor.awaitExit(0)).isEmpty();
    }
  }
}
