package dev.keymapcard.source.framework;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.source.options.OptionCursor;
import dev.keymapcard.source.options.Scripts;
import dev.keymapcard.source.options.Snippet;
import dev.keymapcard.source.script.Script;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files that nixvim puts on the runtime path: {@code files} and {@code extraFiles}. */
final class NixvimFiles {
  private static final Pattern FILE_TYPE = Pattern.compile("(?:after/)?ftplugin/([^/_.]+).*");
  private static final Pattern PLUGIN = Pattern.compile("(?:after/)?plugin/.*");

  private final Scripts scripts;

  NixvimFiles(Scripts scripts) {
    this.scripts = scripts;
  }

  /** What makes Neovim run a file of the runtime path. */
  static String eventOf(String file) {
    Matcher fileType = FILE_TYPE.matcher(file);
    return fileType.matches() ? Route.FILE_TYPE + fileType.group(1) : Route.LOADING + file;
  }

  void gather() {
    OptionNode made = scripts.editor.peek("files");
    for (String name : made.definedNames()) {
      for (String part :
          List.of("extraConfigLuaPre", "extraConfigVim", "extraConfigLua", "extraConfigLuaPost")) {
        Script.Language language = part.endsWith("Vim") ? Script.Language.VIM : Script.Language.LUA;
        String option = OptionCursor.option("files", name, part);
        for (Snippet code :
            scripts.code(Scripts.definitions(made.at(name, part)), language, option)) {
          add(Bytes.toText(name), code, language, option);
        }
      }
      scripts.addAutocommands("files", name, "autoCmd");
    }
    OptionNode extra = scripts.editor.peek("extraFiles");
    for (String name : extra.definedNames()) {
      addExtra(name, extra.at(name));
    }
  }

  private void addExtra(String name, OptionNode file) {
    if (file.defines("enable") && file.at("enable").value().force() == Value.Bool.FALSE) {
      return;
    }
    String target =
        file.defines("target") && file.at("target").value().force() instanceof Value.Str given
            ? given.text()
            : Bytes.toText(name);
    String option = OptionCursor.option("extraFiles", name);
    boolean isCode = target.endsWith(".lua") || target.endsWith(".vim");
    boolean runsUnasked = PLUGIN.matcher(target).matches() || FILE_TYPE.matcher(target).matches();
    Script.Language language = target.endsWith(".vim") ? Script.Language.VIM : Script.Language.LUA;
    List<Snippet> code = new ArrayList<>();
    for (Slot source : Scripts.definitions(file.at("source"))) {
      Optional<Path> path = Scripts.pathOf(source.value());
      if (isCode && (runsUnasked || path.isEmpty())) {
        code.addAll(scripts.file(source, language, option));
      } else {
        path.ifPresent(real -> scripts.mount(target, real));
      }
    }
    if (isCode) {
      code.addAll(
          scripts.code(
              Scripts.definitions(file.isGroup() ? file.at("text") : file), language, option));
    }
    code.forEach(snippet -> add(target, snippet, language, option));
  }

  private void add(String target, Snippet code, Script.Language language, String option) {
    if (PLUGIN.matcher(target).matches()) {
      scripts.addFile(code, language, Route.global(option));
    } else if (FILE_TYPE.matcher(target).matches()) {
      scripts.addFile(code, language, new Route(option, Route.Scope.GLOBAL, eventOf(target)));
    } else {
      Condition loaded = new Condition(null, Unknown.opaque(target + " is loaded"), false, null);
      scripts.addModule(
          new Snippet(code.text(), code.slot().under(loaded)), language, Route.global(option));
    }
  }
}
