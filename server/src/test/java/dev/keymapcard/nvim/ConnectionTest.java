package dev.keymapcard.nvim;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.system.Child;
import dev.keymapcard.system.Deadline;
import dev.keymapcard.testing.Eventually;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.text.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Starting a Neovim, attaching to one, and all that can go wrong with either. */
class ConnectionTest extends InSandbox {
  private static final String MAP =
      "vim.keymap.set('n', 'ga', function() vim.g.pressed = 1 end, { desc = 'A', silent = true })";

  @BeforeEach
  void declare() {
    box.write(
        "k.json",
        "[{\"mode\": \"n\", \"key\": \"ga\", \"action\": \"f\", \"lua\": true, \"desc\": \"A\"}]");
  }

  @ParameterizedTest
  @EnumSource(Nvim.class)
  void attachingFindsNoDefaultAndChangesNothing(Nvim nvim) {
    String socket = box.path("nvim.sock").toString();
    try (Child editor = box.listen(nvim, socket, MAP);
        Neovim probe =
            Neovim.attach(socket, box.environment(), new Deadline(Duration.ofSeconds(30)))) {
      String state =
          """
          return {
            vim.fn.execute('messages'), vim.v.errmsg, vim.fn.execute('ls!'), vim.fn.execute('map'),
            #vim.tbl_keys(_G), vim.o.verbose, vim.fn.execute('let g:')
          }""";
      JsonNode before = probe.await(probe.lua(state, Json.array()));
      assertThat(box.set("NVIM", socket).run("drift", "k.json", "--format", "json").findings())
          .isEmpty();
      assertThat(probe.await(probe.lua(state, Json.array()))).isEqualTo(before);
      assertThat(
              probe
                  .await(probe.lua("vim.cmd('normal ga') return vim.g.pressed", Json.array()))
                  .asInt())
          .isEqualTo(1);
      assertThat(editor.awaitExit(0)).isEmpty();
    }
  }

  @Test
  void attachesOverTcpAndFindsWhereACallbackWasDefined() throws IOException {
    String address;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = "127.0.0.1:" + free.getLocalPort();
    }
    try (Child unused = box.listen(Nvim.NEWEST, address, "\n" + MAP.replace("'A'", "'B'"))) {
      assertThat(box.run("drift", "k.json", "--server", address).out())
          .contains("changed-description", "server.lua:2");
    }
    box.run("drift", "k.json", "--server", address).assertRefused("cannot connect", address);
  }

  @Test
  void aBlockedEditorIsLeftAlone() {
    String socket = box.path("nvim.sock").toString();
    try (Child unused =
        box.listen(
            Nvim.MIDDLE,
            socket,
            """
            vim.keymap.set('n', 'Q', function() io.open('blocked', 'w'):close() return 'g' end, { expr = true })
            vim.defer_fn(function() vim.api.nvim_input('Q') end, 50)""")) {
      Eventually.holds("it waits for the key after g", () -> Files.exists(box.path("blocked")));
      box.run("drift", "k.json", "--server", socket, "--timeout", "1").assertRefused("half-typed");
    }
  }

  @ParameterizedTest
  @EnumSource(Nvim.class)
  void wrappersAndChatterAreNoObstacleAndNothingIsLeftBehind(Nvim nvim) throws IOException {
    box.write("file.txt", "text")
        .write(
            "init.lua",
            MAP
                + """

        vim.o.directory = vim.fn.getcwd() .. '/swap//'
        vim.o.shadafile = 'history.shada'
        vim.cmd('autocmd BufEnter file.txt nnoremap <buffer> gu u')
        vim.api.nvim_create_autocmd('VimLeavePre', { command = 'mksession' })
        vim.fn.writefile(
          { vim.fn.getpid(), vim.fn.jobpid(vim.fn.jobstart({ 'sleep', '100' }, { detach = true })) }, 'pids')
        vim.rpcnotify(1, 'noise', '\\255\\254', vim.api.nvim_get_current_buf())
        pcall(vim.rpcrequest, 1, 'question')""");
    String wrapper =
        box.script(
            "wrapper",
            """
            echo 'Welcome ✓'
            '%s' -u init.lua "$@"
            """
                .formatted(nvim.path()));
    assertThat(box.run("drift", "k.json", "--format", "json", "--", wrapper, "file.txt").findings())
        .containsExactly("undeclared gu n");
    assertThat(List.of("swap", "history.shada", "Session.vim"))
        .allSatisfy(name -> assertThat(box.path(name)).doesNotExist());
    assertGone(Files.readAllLines(box.path("pids")));
  }

  @ParameterizedTest
  @EnumSource(Nvim.class)
  void aModuleOfNeovimThatFailedToLoadIsNoObstacle(Nvim nvim) {
    box.write(
        "init.lua",
        MAP
            + """

        package.loaded['vim.lsp'] = nil
        package.preload['vim.lsp'] = function() error('no writable home') end
        pcall(require, 'vim.lsp')""");
    assertThat(
            box.run("drift", "k.json", "--format", "json", "--", nvim.path(), "-u", "init.lua")
                .findings())
        .isEmpty();
  }

  private static void assertGone(List<String> pids) {
    assertThat(pids).isNotEmpty();
    // A process that nobody has reaped yet has no command any more.
    Eventually.holds(
        "the processes end",
        () ->
            pids.stream()
                .noneMatch(
                    pid ->
                        ProcessHandle.of(Long.parseLong(pid))
                            .flatMap(process -> process.info().command())
                            .isPresent()));
  }

  @ParameterizedTest
  @EnumSource(Nvim.class)
  void aNeovimThatPromptsExitsOrHangsIsRefused(Nvim nvim) throws IOException {
    box.drift("k.json", nvim, "vim.fn.input('Name? ')").assertRefused("waiting at a prompt");
    box.drift(
            "k.json", nvim, "vim.api.nvim_create_autocmd('UIEnter', { command = 'call input(1)' })")
        .assertRefused("waiting at a prompt");
    box.write(
        "init.lua", "vim.api.nvim_create_autocmd('VimEnter', { command = 'call getchar()' })");
    box.run("drift", "k.json", "--timeout", "1", "--", nvim.path(), "-u", "init.lua")
        .assertRefused("waits for a key");
    box.drift("k.json", nvim, "vim.cmd('cquit 3')").assertRefused("exited with status 3");
    box.write("init.lua", "vim.fn.writefile({ vim.fn.getpid() }, 'pids') while true do end");
    box.run("drift", "k.json", "--timeout", "1", "--", nvim.path(), "-u", "init.lua")
        .assertRefused("within 1 s");
    assertGone(Files.readAllLines(box.path("pids")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      echo no good >&2; exit 7             | exited with status 7 before it answered as a Neovim: no good
      exec yes                             | not msgpack-RPC
      exec cat                             | not a Neovim
      exec sleep 60                        | within 1 s
      printf '\\224\\001\\001\\300\\333\\177\\377\\377\\377'; sleep 60 | larger than the limit
      """)
  void aProgramThatIsNotANeovimIsRefused(String script, String cause) {
    box.run("drift", "k.json", "--timeout", "1", "--", box.script("impostor", script))
        .assertRefused(cause);
  }

  @Test
  void aMissingNeovimIsRefused() {
    box.set("PATH", "/nonexistent")
        .run("drift", "k.json")
        .assertRefused("cannot run nvim", "install Neovim");
    box.run("drift", "k.json", "--server", "no.sock")
        .assertRefused("cannot connect to Neovim at no.sock");
  }

  @ParameterizedTest
  @CsvSource({
    "nvim a.lua, nvim @ a.lua",
    "run --app nvim a, run --app nvim a @",
    "nix shell x -c nvim a, nix shell x -c nvim @ a",
    "env X=1 /bin/nvim -- -a, env X=1 /bin/nvim @ -- -a",
    "nix run .#nvim, nix run .#nvim -- @",
    "nix run .#nvim -- a, nix run .#nvim -- @ a"
  })
  void ourArgumentsGoWhereNeovimGetsThem(String command, String expected) {
    assertThat(
            String.join(" ", NeovimCommand.withOurArguments(List.of(command.split(" ", -1))))
                .replaceAll("--embed.*\\(\\)", "@"))
        .isEqualTo(expected);
  }
}
