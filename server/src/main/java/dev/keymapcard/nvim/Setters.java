package dev.keymapcard.nvim;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.system.Environment;
import dev.keymapcard.text.Location;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Works out who made a keymap, from the little that Neovim records. */
final class Setters {
  /** Defaults that Neovim sets without a script or a description to know them by. */
  private static final Set<String> UNMARKED_DEFAULTS =
      Set.of(
          "Y y$",
          "<C-u> <C-G>u<C-U>",
          "<C-w> <C-G>u<C-W>",
          "& :&&<CR>",
          "<C-l> <Cmd>nohlsearch|diffupdate|normal! <C-L><CR>",
          "<C-w><C-d> <C-W>d");

  private static final Pattern BUNDLED = Pattern.compile("/(?:pack/dist/opt|plugin)/([^/.]+)");
  private static final Pattern PACKAGED =
      Pattern.compile("(?:/pack/[^/]+/(?:start|opt)/|/plugged/|-(?=vimplugin-))([^/]+)/");
  private static final Pattern GO_BETWEEN =
      Pattern.compile("/lua/(?:lz/n|lze|lazy/core|which-key)/");

  private final JsonNode editor;
  private final Environment environment;
  private final Map<String, Setter> byScript = new HashMap<>();

  Setters(JsonNode editor, Environment environment) {
    this.editor = editor;
    this.environment = environment;
  }

  Setter of(JsonNode map, Keys keys) {
    String script = editor.path("scripts").path(map.path("sid").asText()).asText("");
    int line = map.path("lnum").asInt();
    if (script.endsWith("vim/_editor.lua") || script.endsWith("vim/_core/editor.lua")) {
      // That is where vim.cmd lives, whoever called it.
      script = "";
      line = 0;
    }
    String definedIn = map.path("file").asText("");
    // A function from Neovim's library, such as vim.lsp.buf.hover, does not say who mapped it.
    if ((line == 0 || ofScript(script).kind() == Setter.Kind.GO_BETWEEN)
        && !definedIn.isEmpty()
        && (!isNeovimsOwn(definedIn) || setsDefaults(definedIn))) {
      script = definedIn;
      line = map.path("line").asInt();
    }
    String desc = map.path("desc").asText("");
    boolean knownDefault =
        desc.equals("Nvim builtin")
            || (desc.startsWith(":help ") && desc.endsWith("-default"))
            || (script.isEmpty()
                && UNMARKED_DEFAULTS.contains(keys + " " + map.path("rhs").asText()));
    Setter owner = ofScript(script);
    Location file = owner.location();
    return new Setter(
        knownDefault ? Setter.Kind.NEOVIM : owner.kind(),
        file == null ? null : new Location(file.file(), line, 1),
        map.path("loads").asText(owner.plugin()));
  }

  static boolean isGoBetween(String script) {
    return GO_BETWEEN.matcher(script).find();
  }

  private Setter ofScript(String script) {
    return byScript.computeIfAbsent(script, this::classify);
  }

  private Setter classify(String script) {
    if (script.isEmpty()) {
      return new Setter(Setter.Kind.UNKNOWN, null, "");
    }
    Location file = new Location(show(script), 0, 1);
    if (isNeovimsOwn(script)) {
      Matcher bundled = BUNDLED.matcher(inRuntime(script).orElse(""));
      return bundled.lookingAt()
          ? new Setter(Setter.Kind.BUNDLED_PLUGIN, file, bundled.group(1))
          : new Setter(Setter.Kind.NEOVIM, file, "");
    }
    if (isGoBetween(script)) {
      return new Setter(Setter.Kind.GO_BETWEEN, file, "");
    }
    String plugin = pluginOf(absolute(script));
    return new Setter(plugin.isEmpty() ? Setter.Kind.CONFIG : Setter.Kind.PLUGIN, file, plugin);
  }

  private String pluginOf(String script) {
    String folder = "";
    for (int end = script.lastIndexOf('/');
        end > 0 && folder.isEmpty();
        end = script.lastIndexOf('/', end - 1)) {
      folder = editor.path("plugins").path(script.substring(0, end)).asText("");
    }
    Matcher packaged = PACKAGED.matcher(script);
    String name = folder.isEmpty() && packaged.find() ? packaged.group(1) : folder;
    // Nix adds a hash, a kind and a version.
    return name.replaceFirst("^([a-z0-9]{32}-)?(vimplugin-)?(lua(jit)?\\d[^-]*-)?", "")
        .replaceFirst("-(\\d|scm-|unstable-).*", "");
  }

  /** The rest of a path that lies in Neovim's runtime folder, which may be behind a link. */
  private Optional<String> inRuntime(String script) {
    for (JsonNode runtime : editor.path("runtimes")) {
      if (script.startsWith(runtime.asText() + "/")) {
        return Optional.of(script.substring(runtime.asText().length()));
      }
    }
    return Optional.empty();
  }

  private boolean isNeovimsOwn(String script) {
    return script.startsWith("vim/")
        || inRuntime(script).isPresent()
        || script.startsWith(editor.path("directory").asText() + "/vim/");
  }

  private static boolean setsDefaults(String script) {
    return script.contains("defaults")
        || script.endsWith("vim/lsp.lua")
        || script.contains("plugin/");
  }

  private String absolute(String path) {
    return environment
        .resolve(path.startsWith("/") ? path : editor.path("directory").asText() + "/" + path)
        .toString();
  }

  /** One of Neovim's paths as reports show it. */
  String show(String path) {
    return path.isEmpty() || path.startsWith("vim/") || path.contains("://")
        ? path
        : environment.display(Path.of(absolute(path)));
  }
}
