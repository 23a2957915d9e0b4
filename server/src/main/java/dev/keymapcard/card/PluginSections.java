package dev.keymapcard.card;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.keymap.Sections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names the section of a module's keymap after its plugin, which its option spells out. */
final class PluginSections {
  private static final Pattern STEP = Pattern.compile("\"([^\"]*)\"|[^.]+");

  /** The step at which an option's path turns from the plugin to its settings. */
  private static final Pattern TABLE =
      Pattern.compile("keys|keymap.*|maps|.*[mM]appings|setupOpts|settings|lazyLoad");

  private PluginSections() {}

  static String of(Route route) {
    String plugin = "";
    for (Matcher step = STEP.matcher(route.option());
        step.find() && !TABLE.matcher(step.group()).matches(); ) {
      plugin = step.group(1) != null ? step.group(1) : step.group();
    }
    String name = plugin.replaceAll("^n?vim(-|$)|[-.]n?vim$", "").replaceAll("[./]", "-");
    return name.isEmpty() ? "Defaults" : Sections.ofFile(name);
  }
}
