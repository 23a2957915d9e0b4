package dev.keymapcard.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** How each real Neovim's start-up is followed, through its errors and to its end. */
@ParameterizedClass
@EnumSource(Nvim.class)
class DriftStartupTest extends WithDrift {
  DriftStartupTest(Nvim nvim) {
    super(nvim);
  }

  @Test
  void aStartupErrorComesFirstAndASilencedOneIsNone() {
    Outcome outcome =
        drift(
            """
            error('boom')
            map('n', 'ga', 'a', 'A')""",
            km("n", "ga", "a", "A"));
    assertThat(outcome.findings()).containsExactly("startup-error", "missing ga n");
    assertThat(outcome.finding(0).get("message").asText()).contains("boom");
    assertThat(outcome.finding(0).get("file").asText() + ":" + outcome.finding(0).get("line"))
        .isEqualTo("init.lua:5");
    assertThat(
            drift(
                    """
                    vim.cmd('silent! colorscheme none')
                    pcall(vim.cmd, 'Nothing')
                    print('a\\nb\\nc')""")
                .findings())
        .isEmpty();
  }

  @Test
  void errorsInLaterStagesOfStartupCount() {
    assertThat(drift("vim.schedule(function() error('late') end)").findings())
        .containsExactly("startup-error");
    assertThat(
            drift(
                    "vim.api.nvim_create_autocmd('UIEnter', { callback = function() error('late') end })")
                .findings())
        .containsExactly("startup-error");
  }

  @Test
  void aComplaintIsANoteWhileEveryKeyIsThere() {
    for (String lua :
        List.of(
            "vim.notify('no key', vim.log.levels.ERROR)", "vim.cmd('au VimEnter * so moan.vim')")) {
      box.write("moan.vim", "echoerr 'no key'");
      Outcome outcome = drift(lua + "\nmap('n', 'ga', 'a', 'A')", km("n", "ga", "a", "A"));
      assertThat(outcome.status()).as(outcome.out()).isZero();
      assertThat(outcome.findings()).containsExactly("startup-error");
      assertThat(outcome.out()).contains("no key").doesNotContain("drops");
      assertThat(drift(lua, km("n", "ga", "a", "A")).finding(0).get("severity").asText())
          .isEqualTo("error");
    }
  }

  @Test
  void anAbortedFileIsAnErrorEvenBehindAComplaintAndWithEveryKeyThere() {
    Outcome outcome =
        drift(
            """
            vim.notify('moan', vim.log.levels.ERROR)
            map('n', 'ga', 'a', 'A')
            error('boom')""",
            km("n", "ga", "a", "A"));
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.finding(0).get("message").asText()).contains("boom");
  }

  @Test
  void aBusyGarbageCollectorDoesNotCrashOurLua() {
    assertThat(
            drift(
                    """
                    map('n', 'ga', 'a', 'A')
                    collectgarbage('setpause', 0)
                    for delay = 0, 60, 3 do
                      vim.defer_fn(function() collectgarbage() end, delay)
                      vim.loop.new_timer():close()
                    end
                    vim.loop.new_timer():start(1, 1, function() collectgarbage() end)
                    """,
                    km("n", "ga", "a", "A"))
                .findings())
        .isEmpty();
  }

  @Test
  void aNeovimThatDiesIsSaidToHaveDied() {
    String die = "vim.loop.kill(vim.fn.getpid(), 'sigkill')";
    drift(die).assertRefused("died of signal 9 (SIGKILL) while starting");
    drift("vim.cmd([[autocmd InsertEnter * lua " + die + "]])")
        .assertRefused("died of signal 9 (SIGKILL) while it was probed", "--no-probe");
  }

  @Test
  void startupIsFollowedToItsEnd() {
    assertThat(
            drift(
                    """
        local on = vim.api.nvim_create_autocmd
        on('VimEnter', { callback = function() vim.wait(150) map('n', 'ga', 'a', 'A') end })
        on('UIEnter', { callback = function()
          assert(vim.api.nvim_get_chan_info(vim.v.event.chan))
          print('one\\ntwo\\nthree')
          vim.schedule(function()
            vim.defer_fn(function() vim.schedule(function() map('n', 'gb', 'b', 'B') end) end, 200)
          end)
        end })
        vim.fn.timer_start(100, function() map('n', 'gd', 'd', 'D') end)
        vim.loop.new_timer():start(10, 10, function() end)
        """,
                    km("n", "ga", "a", "A"),
                    km("n", "gb", "b", "B"),
                    km("n", "gd", "d", "D"))
                .findings())
        .isEmpty();
  }
}
