package dev.keymapcard.source.options;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.source.script.Script;
import dev.keymapcard.text.SourceText;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Finds the Lua that stands in plugins' settings, looking only where a file may have some. */
public final class SettingsLua {
  private static final int MAX_DEPTH = 8;
  private static final List<String> SIGNS =
      List.of("on_attach", "keymap.set", "set_keymap", "noremap <", ":map(", "readFile", "import ");

  private final Scripts scripts;
  private final String option;

  private SettingsLua(Scripts scripts, String option) {
    this.scripts = scripts;
    this.option = option;
  }

  public static boolean mayBeIn(OptionNode node) {
    return node.isWrittenIn(SettingsLua::mayHoldLua);
  }

  private static boolean mayHoldLua(SourceText file) {
    for (String sign : SIGNS) {
      if (file.mentions(sign)) {
        return true;
      }
    }
    return false;
  }

  /** Adds the Lua under a node; {@code enabled} puts definitions under their plugin's switch. */
  public static void add(
      Scripts scripts, UnaryOperator<List<Slot>> enabled, OptionNode settings, String option) {
    new SettingsLua(scripts, option).walk(settings, "", enabled, 0);
  }

  private void walk(OptionNode node, String name, UnaryOperator<List<Slot>> enabled, int depth) {
    if (depth > MAX_DEPTH || !mayBeIn(node)) {
      return;
    }
    if (node.isGroup() && !node.defines("__raw") && !node.defines("_type")) {
      for (String member : node.defines("outPath") ? Set.<String>of() : node.definedNames()) {
        // which-key's spec has a reader of its own.
        if (depth > 0 || !member.equals("spec")) {
          walk(node.at(member), member, enabled, depth + 1);
        }
      }
      return;
    }
    for (Slot slot : Scripts.definitions(node)) {
      if (slot.value().force() instanceof Items list) {
        for (Slot item : list.slots()) {
          if (!item.hole()) {
            walk(
                scripts.editor.collector.node(item.orAt(slot.site()).under(slot.guard())),
                "",
                enabled,
                depth + 2);
          }
        }
      } else if (setsKeys(slot, name)) {
        for (Snippet lua : scripts.lua(enabled.apply(List.of(slot)), option)) {
          String field = name.equals("on_attach") ? name : "value";
          scripts.add(
              lua.between("{ " + field + " = ", "\n}"), Script.Form.VALUE, Route.global(option));
        }
      }
    }
  }

  /** Some options take a function as a plain string. */
  private static boolean setsKeys(Slot slot, String name) {
    Optional<Value> marked = Snippet.markedIn(slot.value());
    Value value = marked.orElse(slot.value()).force();
    String text =
        value instanceof Value.Str string
            ? string.bytes()
            : value instanceof Unknown partial ? partial.sketch() : "";
    boolean isLua = marked.isPresent() || text.stripLeading().startsWith("function");
    return isLua && (name.equals("on_attach") || text.contains("map"));
  }
}
