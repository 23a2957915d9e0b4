package dev.keymapcard.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.List;

/**
 * Presses keys in a real Neovim. One process serves many trials, each with no keymap of the last.
 */
public final class Presser {
  /**
   * What to press.
   *
   * @param lua runs first, in a new buffer with the lines c, b and a
   * @param keys in Vim's notation
   */
  public record Trial(String lua, String keys) {}

  /**
   * What came of it.
   *
   * @param text the buffer's lines, joined by "|"
   * @param hit the value of {@code g:hit}, or ""
   * @param error the last error, or ""
   */
  public record Result(String text, String hit, String error) {}

  private static final String DRIVER =
      """
      local results = {}
      for _, trial in ipairs(vim.json.decode(io.open('trials.json'):read('*a'))) do
        vim.cmd('new | only! | mapclear | mapclear! | tmapclear | unlet! g:hit')
        vim.api.nvim_buf_set_lines(0, 0, -1, true, { 'c', 'b', 'a' })
        vim.v.errmsg = ''
        local ok, failure = pcall(function()
          assert(loadstring(trial.lua))()
          vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(trial.keys, true, true, true), 'tx', false)
        end)
        table.insert(results, {
          text = vim.fn.strtrans(table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '|')),
          hit = vim.fn.strtrans(tostring(vim.g.hit or '')),
          error = vim.fn.strtrans(ok and vim.v.errmsg or tostring(failure)),
        })
        vim.api.nvim_feedkeys('\\28\\14', 'nx', false)
      end
      io.stdout:write(vim.json.encode(results))
      """;

  private Presser() {}

  /** Lua that sets the keymaps of an export, as the frameworks do. */
  public static String keymapsOf(Outcome export) {
    StringBuilder lua = new StringBuilder();
    for (JsonNode entry : export.entries()) {
      lua.append(
          """
          do
            local e = vim.json.decode([=====[%s]=====])
            vim.keymap.set(e.mode, e.key, e.lua and assert(loadstring('return ' .. e.action))() or e.action,
              { silent = e.silent, remap = not e.noremap, expr = e.expr, nowait = e.nowait })
          end
          """
              .formatted(entry));
    }
    return lua.toString();
  }

  public static Result press(Sandbox box, String lua, String keys) {
    return press(box, Nvim.NEWEST, List.of(new Trial(lua, keys))).get(0);
  }

  public static List<Result> press(Sandbox box, Nvim nvim, List<Trial> trials) {
    box.write(".press/trials.json", new ObjectMapper().valueToTree(trials).toString());
    box.write(".press/driver", DRIVER);
    Outcome outcome =
        box.exec(
            nvim.path(),
            "--clean",
            "--headless",
            "-n",
            "-c",
            "cd .press",
            "-c",
            "luafile driver",
            "-c",
            "qa!");
    List<Result> results = new ArrayList<>();
    for (JsonNode result : outcome.json()) {
      results.add(
          new Result(
              result.get("text").asText(),
              result.get("hit").asText(),
              result.get("error").asText()));
    }
    assertThat(results).as(outcome.err()).hasSameSizeAs(trials);
    return results;
  }
}
