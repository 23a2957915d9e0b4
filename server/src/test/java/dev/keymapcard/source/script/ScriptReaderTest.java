package dev.keymapcard.source.script;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.source.entry.Entries;
import dev.keymapcard.system.DeepStack;
import dev.keymapcard.text.MappedText;
import dev.keymapcard.text.SourceText;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What running a script cannot show: conditions, occasions, places, and plugins' specs. */
class ScriptReaderTest {
  private static final Path ROOT = Path.of("/config");

  private record Folder(Map<Path, SourceText> files) implements RuntimePath {
    @Override
    public List<Path> folders() {
      return List.of(ROOT);
    }

    @Override
    public List<Path> list(Path folder) {
      return files.keySet().stream()
          .filter(file -> file.startsWith(folder) && !file.equals(folder))
          .map(file -> folder.resolve(file.getName(folder.getNameCount())))
          .distinct()
          .sorted()
          .toList();
    }

    @Override
    public Optional<SourceText> read(Path file) {
      return Optional.ofNullable(files.get(file));
    }
  }

  /** The text is init.lua; further files each begin with a line "#- name". */
  private static ScriptKeymaps read(String fixture) {
    Map<Path, SourceText> files = new HashMap<>();
    for (String file : ("init.lua\n" + fixture).split("(?m)^#- ", 0)) {
      String name = file.substring(0, file.indexOf('\n'));
      files.put(
          ROOT.resolve(name),
          new SourceText(name, ROOT.resolve(name), file.substring(name.length() + 1)));
    }
    return ScriptReader.read(
        List.of(Script.ofFile(requireNonNull(files.get(ROOT.resolve("init.lua"))), Guard.NONE)),
        new Folder(files));
  }

  private static List<Keymap> keymaps(String fixture) {
    return read(fixture).entries().keymaps();
  }

  /**
   * Each keymap as its key, a "?" if it is conditional, and its scope and event; each problem as
   * its kind and line.
   */
  private static void check(String fixture, String... expected) {
    Entries entries = read(fixture).entries();
    assertThat(
            Stream.concat(
                entries.keymaps().stream().map(ScriptReaderTest::summary),
                entries.problems().stream()
                    .map(problem -> problem.kind() + " " + problem.origin().location().line())))
        .as("%s", fixture)
        .containsExactlyInAnyOrder(expected);
  }

  private static String summary(Keymap keymap) {
    Route route = keymap.route();
    return (keymap.key()
            + (keymap.guard().conditional() ? "?" : "")
            + (route.scope() == Route.Scope.GLOBAL ? "" : " " + route.scope().label())
            + " "
            + route.event())
        .strip();
  }

  @Test
  void undecidedConditions() {
    check(
        """
        local set = vim.keymap.set
        if vim.g.a then set("n", "a", "x") end
        set("n", vim.g.b and "b" or "c", "x")
        local keys = { "d" }
        if vim.g.c then table.insert(keys, "e") end
        keys[#keys + 1] = "f"
        for _, key in ipairs(keys) do set("n", key, "x") end
        if vim.g.a then if not vim.g.a then set("n", "dead", "x") end end
        ;(function() if vim.g.d then return end set("n", "g", "x") end)()
        set("n", "h", "x")
        if not pcall(require, "plugin") then return end
        set("n", "i", "x")
        """,
        "a?",
        "b?",
        "c?",
        "d",
        "e?",
        "f",
        "g?",
        "h",
        "i?");
  }

  @Test
  void onlyKeymapsOfOneBranchGoTogether() {
    List<Keymap> found =
        keymaps(
            """
        if vim.fn.has("mac") == 1 then vim.keymap.set("n", "a", "x") else vim.keymap.set("n", "a", "y") end
        if vim.fn.has("mac") == 1 then vim.keymap.set("n", "a", "z") end
        """);
    assertThat(found.get(0).guard().describe()).isEqualTo("vim.fn.has(\"mac\") == 1");
    assertThat(found.get(0).guard().goesWith(found.get(1).guard())).isFalse();
    assertThat(found.get(0).guard().goesWith(found.get(2).guard())).isTrue();
  }

  @Test
  void occasions() {
    check(
        """
        local set, on = vim.keymap.set, vim.api.nvim_create_autocmd
        on("LspAttach", { callback = function(event) set("n", "a", "x", { buffer = event.buf }) end })
        on("FileType", { pattern = { "c", "go" }, command = "nnoremap <buffer> b x" })
        on("BufEnter", { pattern = "*.md", callback = function() set("n", "c", "x") end })
        local function attach(_, buffer) set("n", "d", "x", { buffer = buffer }) end
        for _, name in ipairs({ "one", "two" }) do vim.lsp.config(name, { on_attach = attach }) end
        require("gitsigns").setup({ on_attach = function(buffer) set("n", "e", "x", { buffer = buffer }) end })
        vim.schedule(function() set("n", "f", "x") end)
        vim.defer_fn(function() set("n", "g", "x") end, 5000)
        vim.cmd("autocmd mine FileType tex ++once nmap <buffer> h x")
        #- after/ftplugin/lua.vim
        if exists("b:done") | finish | endif
        nmap <buffer> i x
        """,
        "a buffer LspAttach",
        "b buffer FileType c,go",
        "c BufEnter *.md",
        "d? buffer LspAttach",
        "e buffer the attaching of gitsigns",
        "f",
        "g the end of a delay",
        "h buffer FileType tex",
        "i? buffer FileType lua");
  }

  @Test
  void codeThatMayNeverRun() {
    check(
        """
        function Later() vim.keymap.set("n", "a", "x") end
        function Map(key) vim.keymap.set("n", key, "x") end
        vim.keymap.set("n", "b", function() vim.keymap.set("n", "q", "<Cmd>close<CR>", { buffer = true }) end)
        vim.keymap.set("n", "q", "x", { buffer = vim.api.nvim_create_buf(false, true) })
        require("telescope").setup({ mappings = { i = { ["<C-j>"] = "next" } }, keys = { { "q", "close" } } })
        require("used").setup("c")
        require("term").setup({ on_open = function(term) vim.keymap.set("t", "f", "x", { buffer = term.buf }) end })
        #- lua/used/init.lua
        return { setup = function(key) vim.keymap.set("n", key, "x") end }
        #- lua/unused.lua
        vim.keymap.set("n", "d", "x")
        #- plugin/start.lua
        vim.keymap.set("n", "e", "x")
        """,
        "a?",
        "b",
        "c",
        "d?",
        "e",
        "f? buffer");
  }

  @Test
  void whatIsUnknownIsReportedOnce() {
    check(
        """
        local function map(key) vim.keymap.set("n", key, "x") end
        map("a")
        for _ = 1, 3 do map("<leader>" .. vim.g.key) end
        for _, key in ipairs(vim.g.keys) do vim.keymap.set("n", key, "x") end
        require("elsewhere").map("n", "b", "x")
        require("which-key").add(vim.g.spec)
        vim.cmd("nmap " .. vim.g.key .. " x")
        """,
        "a",
        "UNRESOLVED 3",
        "UNRESOLVED 4",
        "UNRESOLVED 5",
        "UNRESOLVED 6",
        "UNRESOLVED 7");
    check("local x = 1\nvim.keymap.set('n' 'a', 'b'", "LUA_ERROR 2");
  }

  @Test
  void codeThatNeverEndsCostsOnlyItself() {
    for (String endless :
        List.of(
            "while true do end",
            "local function f() return f() end f()",
            "for i = 1, 1e99 do end",
            "local t = {} t[1] = t require('lze').load(t)",
            "local _ = ('a'):rep(99):find(('a*'):rep(30) .. 'b')")) {
      DeepStack.call(
          () -> {
            check(
                endless + "\n#- plugin/next.lua\nvim.keymap.set('n', 'a', 'x')",
                "a",
                "UNRESOLVED 1");
            return endless;
          });
    }
    check("local function f() vim.keymap.set('n', 'a', 'x') vim.schedule(f) end f()", "a");
  }

  @Test
  void pluginSpecs() {
    check(
        """
        require("lazy").setup({ spec = { { import = "plugins" } } })
        require("lz.n").load({ "one", keys = "a", after = function() vim.keymap.set("n", "b", "x") end })
        require("lze").load({ { "on", keys = { { "c", "x", ft = "c" } } },
          { "off", enabled = false, keys = { "dead" }, after = function() vim.keymap.set("n", "dead", "x") end } })
        #- lua/plugins/two.lua
        return {
          "someone/two.nvim",
          cond = function() return vim.g.two end,
          keys = function() return { { "d", "x" }, { "dead", false } } end,
          init = function() vim.keymap.set("n", "e", "x") end,
          opts = { keys = { { "dead", "x" } } },
          dependencies = { { "someone/three", config = function() vim.keymap.set("n", "f", "x") end } },
        }
        """,
        "a lazy",
        "b the loading of one",
        "c lazy FileType c",
        "d? lazy",
        "e?",
        "f? the loading of three");
  }

  @Test
  void handlersOfLoaders() {
    check(
        """
        local lze = require("lze")
        lze.register_handlers({
          { spec_field = "auto", modify = function(plugin) return plugin end },
          { spec_field = "wk", add = function(plugin) package.loaded["which-key"].add(plugin.wk) end },
        })
        lze.load({ { "one", auto = true, keys = "a" }, { "two", wk = { { "b", "x" } } } })
        """,
        "a? lazy",
        "b the loading of which-key");
  }

  @Test
  void whatBothBranchesDoIsCertain() {
    check(
        """
        local function keys() vim.keymap.set("n", "a", "x") end
        if vim.g.a then keys() else keys() end
        vim.keymap.set("n", "b", "x")
        if vim.g.b then vim.keymap.del("n", "b") end
        """,
        "a",
        "b?");
  }

  @Test
  void whichKeyAndSnacks() {
    ScriptKeymaps found =
        read(
            """
        vim.g.mapleader = ","
        local wk = require("which-key")
        wk.add({ { "a", group = "Files" }, { "ab", desc = "Label" }, { mode = "nx", { "ac", "x", desc = "C" } } })
        wk.register({ b = { name = "Buffers", d = { "x", "D" }, e = "Label", f = { "Label" } } }, { prefix = "g" })
        Snacks.toggle.option("wrap", { name = "Wrap" }):map("w")
        vim.cmd([[let maplocalleader = "\\<Space>"]])
        """);
    assertThat(found.entries().keymaps())
        .map(keymap -> keymap.mode().names() + keymap.key() + " " + keymap.desc())
        .containsExactly("[n, x]ac C", "[n]gbd D", "[n]w Toggle Wrap");
    assertThat(found.groups()).isEqualTo(Map.of("a", "Files", "gb", "Buffers"));
    assertThat(found.leaders()).map(Declarations.LeaderSetting::value).containsExactly(",", " ");
  }

  @Test
  void actions() {
    assertThat(
            keymaps(
                """
        local builtin = require "telescope.builtin"
        local function named(a) return a end
        local actions = { builtin.find_files, named, function() end, builtin.make("x"), ":e " .. vim.g.file }
        for i, action in ipairs(actions) do vim.keymap.set("n", "k" .. i, action) end
        """))
        .map(keymap -> (keymap.knows(Field.ACTION) ? "" : "unknown: ") + keymap.action().text())
        .containsExactly(
            "require(\"telescope.builtin\").find_files",
            "function(a) return a end",
            "function() end",
            "unknown: require(\"telescope.builtin\").make(\"x\")",
            "unknown: :e …");
  }

  @Test
  void anEntryIsWhereItsKeyIsWritten() {
    List<Keymap> found =
        keymaps(
            """
        local function map(key, action) vim.keymap.set("n", "<C-" .. key .. ">", action) end
        -- keymap-card: ignore duplicate
        pcall(function() map("a", "x") end)
        for _, row in ipairs({ { "b", "y" } }) do map(row[1], row[2]) end
        for i = 1, 1 do vim.keymap.set("n", "g" .. i, "z") end
        vim.cmd([[ set list | nmap c z]])
        """);
    assertThat(found)
        .map(keymap -> requireNonNull(keymap.origin().entry()).text())
        .containsExactly(
            "map(\"a\", \"x\")",
            "{ \"b\", \"y\" }",
            "vim.keymap.set(\"n\", \"g\" .. i, \"z\")",
            "nmap c z");
    assertThat(found.get(0).origin().accepted()).containsExactly("duplicate");
    assertThat(found.get(1).origin().accepted()).isEmpty();
  }

  @Test
  void joinedChunksShareLocalsAndBlocks() {
    List<Script> chunks =
        Stream.of("local set = vim.keymap.set", "do local key = 'a'", "set('n', key, \uFFFC) end")
            .map(
                text ->
                    new Script(
                        Script.Language.LUA,
                        Script.Form.CHUNK,
                        MappedText.of(new SourceText("x.nix", null, text)),
                        Route.global("lua"),
                        Guard.NONE,
                        true))
            .toList();
    Entries entries = ScriptReader.read(chunks, RuntimePath.NONE).entries();
    assertThat(entries.problems()).isEmpty();
    assertThat(entries.keymaps())
        .map(keymap -> keymap.key() + keymap.knows(Field.ACTION))
        .containsExactly("afalse");
  }
}
