package dev.keymapcard.source.framework;

import dev.keymapcard.keys.Leaders;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.source.entry.EntryForm;
import dev.keymapcard.source.entry.PlainValue;
import dev.keymapcard.source.options.Declared;
import dev.keymapcard.source.options.EditorOptions;
import dev.keymapcard.source.options.Scripts;
import dev.keymapcard.source.options.SectionData;
import dev.keymapcard.source.options.WhichKeySpec;
import dev.keymapcard.source.pinned.Recipe;
import java.util.List;
import java.util.Set;

/** nixvim, whose options stand at the top level. */
final class Nixvim implements Framework {
  @Override
  public String name() {
    return "nixvim";
  }

  @Override
  public List<String> rootInHost() {
    return List.of("programs", "nixvim");
  }

  /** No one name tells its options from others, so any may be. */
  @Override
  public boolean recognizes(EditorOptions options) {
    return true;
  }

  @Override
  public EntryForm entryForm() {
    return NixvimForm.PLAIN;
  }

  @Override
  public EntryForm sectionForm() {
    return NixvimForm.MIXED;
  }

  @Override
  public boolean claims(PlainValue entry) {
    return entry.has("options") || entry.get("action").has("__raw") || entry.has("lspBufAction");
  }

  @Override
  public boolean owns(String option) {
    return true;
  }

  @Override
  public Leaders defaultLeaders() {
    return Leaders.DEFAULT;
  }

  @Override
  public boolean isEvidentIn(OptionNode options) {
    Set<String> names = options.definedNames();
    return !names.contains("vim") && (names.contains("plugins") || names.contains("keymaps"));
  }

  @Override
  public Recipe recipe() {
    return new NixvimRecipe();
  }

  @Override
  public OptionNode.Defaults assumedDefaults(OptionNode editor) {
    return new NixvimDefaults(editor);
  }

  @Override
  public Declared read(EditorOptions options) {
    Scripts scripts = new Scripts(options);
    NixvimScripts.gather(scripts);
    return scripts.around(
        SectionData.read(
                options,
                entry -> entry.has("mode") ? Frameworks.formOf(entry) : sectionForm(),
                "keymapData")
            .plus(Declared.of(NixvimOptions.read(options, scripts)))
            .plus(
                WhichKeySpec.read(
                    options,
                    scripts,
                    NixvimForm.PLAIN,
                    "plugins",
                    "which-key",
                    "settings",
                    "spec")));
  }
}
