package dev.keymapcard.check.drift;

import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.Setter;
import java.util.Optional;

/**
 * Why Neovim has something other than an entry, and what to do about it.
 *
 * @param awaitsRebuild whether the editor is merely older than the source
 */
record Cause(String help, boolean awaitsRebuild) {
  static final Cause OLD_BUILD =
      new Cause("this Neovim was built before the entry was written or changed; rebuild it", true);

  static final Cause OLD_EXPORT =
      new Cause(
          "the editor has changed since the export; if that is as meant, run export --live again",
          false);

  /** For a difference that an old build explains, unless a part of the build is out of sight. */
  static Cause likelyOld(String help, BuiltConfig built) {
    return built.isPartial()
        ? new Cause("if no other code changes it, " + help, false)
        : new Cause(help, true);
  }

  static Cause rival(Keymap rival) {
    if (rival.isPreset()) {
      String option = rival.route().maker().keyOption();
      return new Cause(
          "the framework maps the same key later; "
              + (option.isEmpty() ? "move yours" : "set " + option + " to another key, or to null"),
          false);
    }
    return new Cause(
        "the entry at "
            + rival.origin().location().fileAndLine()
            + " takes the same key; keep one of the two",
        false);
  }

  /** For a key that does something else. */
  static Cause ofReplacement(Sighting seen, Comparison comparison) {
    Keymap entry = seen.keymap();
    LiveKeymap found = seen.live();
    Setter setter = found.setter();
    Optional<Keymap> rival = comparison.rivalOf(entry, found);
    BuiltConfig built = comparison.built();
    if (entry.owner() == Maker.Owner.LIVE) {
      return OLD_EXPORT;
    }
    if (rival.isPresent()) {
      return rival(rival.get());
    }
    if (built.lacks(entry) && (!setter.isPlugin() || built.isLegible())) {
      return OLD_BUILD;
    }
    if (setter.kind() == Setter.Kind.NEOVIM && !found.bufferLocal()) {
      return likelyOld("rebuild Neovim from this config; this is Neovim's default", built);
    }
    if (entry.isPreset()) {
      String option = entry.route().maker().keyOption();
      return new Cause(
          "other code replaces this default of the framework"
              + (option.isEmpty() ? "" : "; set " + option + " to null to take it off the card"),
          false);
    }
    String plugin = setter.plugin();
    return new Cause(
        switch (setter.kind()) {
          case NEOVIM ->
              "Neovim's own file type plugin maps it later; set yours in after/ftplugin, or move it";
          case BUNDLED_PLUGIN ->
              "the bundled plugin "
                  + plugin
                  + " loads after the config and overrides it; to do without that plugin, set "
                  + entry.route().syntax().globals()
                  + ".loaded_"
                  + (plugin.equals("netrw") ? "netrwPlugin" : plugin)
                  + " = 1";
          case PLUGIN ->
              "the plugin "
                  + plugin
                  + " maps it later; turn that key off in its settings, or move yours";
          case GO_BETWEEN ->
              (plugin.isEmpty() ? "a plugin's spec" : "the spec of " + plugin)
                  + " maps it later; move one of the two";
          case CONFIG, UNKNOWN ->
              "remove the mapping that overrides it, or declare the live action";
        },
        false);
  }

  Finding.Builder explain(Finding.Builder finding) {
    return awaitsRebuild ? finding.help(help).awaitingRebuild() : finding.help(help);
  }
}
