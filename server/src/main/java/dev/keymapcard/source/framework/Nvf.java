package dev.keymapcard.source.framework;

import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.source.entry.EntryForm;
import dev.keymapcard.source.entry.PlainValue;
import dev.keymapcard.source.options.Declared;
import dev.keymapcard.source.options.EditorOptions;
import dev.keymapcard.source.options.GroupNames;
import dev.keymapcard.source.options.Scripts;
import dev.keymapcard.source.options.SectionData;
import dev.keymapcard.source.options.WhichKeySpec;
import dev.keymapcard.source.pinned.Recipe;
import java.util.List;

/** nvf, whose options stand under {@code vim}. */
final class Nvf implements Framework {
  @Override
  public String name() {
    return "nvf";
  }

  @Override
  public List<String> rootInHost() {
    return List.of("programs", "nvf", "settings");
  }

  @Override
  public boolean recognizes(EditorOptions options) {
    return options.peek("vim").definition().isPresent();
  }

  @Override
  public EntryForm entryForm() {
    return NvfForm.PLAIN;
  }

  @Override
  public boolean claims(PlainValue entry) {
    return entry.has("desc")
        || entry.has("silent")
        || entry.has("noremap")
        || entry.has("expr")
        || entry.has("lua");
  }

  @Override
  public boolean owns(String option) {
    return option.startsWith("vim.");
  }

  @Override
  public Leaders defaultLeaders() {
    return new Leaders(Keys.literal(" "), Keys.literal(","));
  }

  @Override
  public boolean isEvidentIn(OptionNode options) {
    return options.definedNames().contains("vim");
  }

  @Override
  public boolean hasOwnKeymaps() {
    return true;
  }

  @Override
  public Recipe recipe() {
    return new NvfRecipe();
  }

  @Override
  public Declared read(EditorOptions options) {
    OptionNode register = options.peek("vim", "binds", "whichKey", "register");
    Scripts scripts = new Scripts(options);
    NvfScripts.gather(scripts);
    Declared listed =
        SectionData.read(options, Frameworks::formOf, "vim", "keymapData")
            .plus(Declared.of(NvfOptions.read(options)))
            .plus(Declared.ofGroups(GroupNames.in(register)))
            .plus(
                WhichKeySpec.read(
                    options,
                    scripts,
                    NixvimForm.PLAIN,
                    "vim",
                    "binds",
                    "whichKey",
                    "setupOpts",
                    "spec"));
    return scripts
        .around(listed)
        .plus(Declared.ofGroups(GroupNames.ofFramework(options.pinned(), register)));
  }
}
