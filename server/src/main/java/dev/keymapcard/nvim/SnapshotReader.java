package dev.keymapcard.nvim;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keys.KeyDialect;
import dev.keymapcard.keys.KeyNames;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Resources;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.Location;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Asks a Neovim for all its keymaps in one round trip. */
final class SnapshotReader {
  /** Defaults that Neovim sets without a script or a description to know them by. */
  private static final Set<String> UNMARKED_DEFAULTS =
      Set.of(
          "Y y$",
          "<C-u> <C-G>u<C-U>",
          "<C-w> <C-G>u<C-W>",
          "& :&&<CR>",
          "<C-l> <Cmd>nohlsearch|diffupdate|normal! <C-L><CR>",
          "<C-w><C-d> <C-W>d");

  private final Neovim neovim;
  private final Environment environment;
  private final Map<String, String> shownPaths = new HashMap<>();
  private JsonNode context = MissingNode.getInstance();
  private KeyDialect dialect = KeyDialect.CURRENT;

  SnapshotReader(Neovim neovim, Environment environment) {
    this.neovim = neovim;
    this.environment = environment;
  }

  Snapshot read(int buffer) {
    List<String> letters = Mode.letters(EnumSet.range(Mode.NORMAL, Mode.LANGUAGE));
    List<CompletableFuture<JsonNode>> replies = new ArrayList<>();
    for (Mode mode : Mode.values()) {
      replies.add(neovim.rpc.request("nvim_get_keymap", Json.array().add(mode.letter())));
      replies.add(
          neovim.rpc.request("nvim_buf_get_keymap", Json.array().add(buffer).add(mode.letter())));
    }
    context =
        neovim.await(
            neovim.lua(
                Resources.text(SnapshotReader.class, "context.lua"),
                Json.array()
                    .add(Json.strings(letters))
                    .add(Json.strings(KeyNames.common()))
                    .add(buffer)));

    JsonNode version = context.path("version");
    dialect = KeyDialect.ofVersion(version.path(0).asInt(), version.path(1).asInt());

    List<LiveKeymap> keymaps = new ArrayList<>();
    Iterator<CompletableFuture<JsonNode>> reply = replies.iterator();
    for (Mode mode : Mode.values()) {
      if (mode.isAbbreviation() && context.has("abbreviations")) {
        addAll(mode, context.path("abbreviations").path(mode.letter()), keymaps);
      } else {
        addAll(mode, neovim.await(reply.next()), keymaps);
        addAll(mode, neovim.await(reply.next()), keymaps);
      }
    }

    return new Snapshot(
        version.path(0).asInt() + "." + version.path(1).asInt() + "." + version.path(2).asInt(),
        dialect,
        new Leaders(leader("leader"), leader("local_leader")),
        new Snapshot.Buffer(
            show(context.path("buffer").asText()),
            context.path("filetype").asText(),
            context.path("lsp_attached").asBoolean()),
        keymaps,
        neovim.startupError().map(this::startupError).orElse(null));
  }

  private Keys leader(String name) {
    Keys keys = KeyNotation.parse(context.path(name).asText());
    return keys.isEmpty() ? Leaders.BACKSLASH : keys;
  }

  private void addAll(Mode mode, JsonNode maps, List<LiveKeymap> keymaps) {
    for (JsonNode map : maps) {
      LiveKeymap keymap = keymap(mode, map);
      if (!keymap.isTrigger()) {
        keymaps.add(keymap);
      }
    }
  }

  private LiveKeymap keymap(Mode mode, JsonNode map) {
    String lhs = map.path("lhs").asText();
    Keys keys = dialect.parseListed(lhs);
    String rhs = map.has("callback") || !map.has("rhs") ? null : map.path("rhs").asText();
    String desc = map.path("desc").asText("");
    boolean local = map.path("buffer").asInt() != 0;
    Flags flags =
        new Flags(
            isSet(map, "silent"), isSet(map, "noremap"), isSet(map, "expr"), isSet(map, "nowait"));

    String script = context.path("scripts").path(map.path("sid").asText()).asText("");
    int line = map.path("lnum").asInt();
    if (script.endsWith("vim/_editor.lua") || script.endsWith("vim/_core/editor.lua")) {
      // That is where vim.cmd lives, whoever called it.
      script = "";
      line = 0;
    }
    JsonNode callback =
        context.path("callbacks").path((local ? "buffer " : "global ") + mode.letter() + " " + lhs);
    String definedIn = callback.path(0).asText("");
    // A function from Neovim's library, such as vim.lsp.buf.hover, does not say who mapped it.
    if (line == 0
        && !definedIn.isEmpty()
        && (!isNeovimsOwn(definedIn) || setsDefaults(definedIn))) {
      script = definedIn;
      line = callback.path(1).asInt();
    }
    boolean isDefault =
        isNeovimsOwn(script)
            || desc.equals("Nvim builtin")
            || (desc.startsWith(":help ") && desc.endsWith("-default"))
            || (script.isEmpty() && UNMARKED_DEFAULTS.contains(keys + " " + rhs));
    Location setAt = script.isEmpty() ? null : new Location(show(script), line, 1);
    return new LiveKeymap(mode, keys, rhs, desc, flags, local, setAt, isDefault);
  }

  private static boolean isSet(JsonNode map, String flag) {
    return map.path(flag).asInt() != 0;
  }

  private boolean isNeovimsOwn(String script) {
    return script.startsWith("vim/")
        || script.startsWith(context.path("runtime").asText() + "/")
        || script.startsWith(context.path("directory").asText() + "/vim/_");
  }

  private static boolean setsDefaults(String script) {
    return script.contains("defaults")
        || script.endsWith("vim/lsp.lua")
        || script.contains("plugin/");
  }

  private String show(String path) {
    if (path.isEmpty() || path.startsWith("vim/") || path.contains("://")) {
      return path;
    }
    return shownPaths.computeIfAbsent(
        path,
        raw ->
            environment.display(
                environment.resolve(
                    raw.startsWith("/") ? raw : context.path("directory").asText() + "/" + raw)));
  }

  /** Keeps the lines that say what went wrong, and finds the file and line in them. */
  private Snapshot.StartupError startupError(String text) {
    Matcher heading =
        Pattern.compile(
                "\\AError (?:detected while processing|in) (.*):\n(?:line +(\\d{1,9}):\n?)?")
            .matcher(text);
    boolean headed = heading.find();
    String message =
        (headed ? text.substring(heading.end()) : text).lines().findFirst().orElse(text);
    String script = headed ? heading.group(1).replaceFirst(".*\\.\\.(script )?", "") : "";
    Matcher place = Pattern.compile("(?:^|: )([^:]+\\.lua):(\\d{1,9}):").matcher(message);
    if (place.find()) {
      // Lua cuts a long path down to its end.
      String named = place.group(1);
      String file =
          !named.startsWith("...") ? named : script.endsWith(named.substring(3)) ? script : "";
      if (!file.isEmpty()) {
        return new Snapshot.StartupError(
            message, new Location(show(file), Integer.parseInt(place.group(2)), 1));
      }
    }
    if (!script.startsWith("/")) {
      return new Snapshot.StartupError(message, null);
    }
    return new Snapshot.StartupError(
        message,
        new Location(
            show(script), heading.group(2) == null ? 1 : Integer.parseInt(heading.group(2)), 1));
  }
}
