package dev.keymapcard.check.drift;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.Setter;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.text.Location;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Names who set a live keymap in a way that the user can act on: a Nix line, else a plugin. */
final class SetBy {
  private static final Pattern GENERATED =
      Pattern.compile(
          "(?m)^-- (SECTION: |Nixvim's internal module table|Set up (keybinds|globals))");
  private static final Pattern MODULE =
      Pattern.compile("require\\s*\\(?\\s*[\"']([\\w-]+)|-- SECTION: (\\S+)");

  /** {@code name} is empty when nothing is known. */
  record Culprit(String name, @Nullable Origin origin) {
    static Culprit at(Origin origin) {
      return new Culprit(origin.location().fileAndLine(), origin);
    }
  }

  private final List<SourceText> built;
  private final NixMentions mentions;
  private final Map<SourceText, Boolean> generated = new HashMap<>();

  SetBy(Declarations declarations, List<SourceText> sources, Snapshot live) {
    this.built = live.editor().configFiles();
    this.mentions = new NixMentions(declarations, sources, live.leaders());
  }

  Culprit of(LiveKeymap keymap) {
    Setter setter = keymap.setter();
    Location location = setter.location();
    Origin origin = location == null ? null : Origin.at(location);
    if (location != null && setter.isPlugin()) {
      Origin setting = written(keymap).orElse(null);
      return setting == null
          ? new Culprit(setter.plugin() + " (" + location.fileAndLine() + ")", origin)
          : new Culprit(setter.plugin() + " (" + setting.location().fileAndLine() + ")", setting);
    }
    Optional<Origin> written = written(keymap);
    if (written.isPresent()) {
      return Culprit.at(written.get());
    }
    if (setter.kind() == Setter.Kind.GO_BETWEEN) {
      return new Culprit(
          setter.plugin().isEmpty() ? "a plugin's spec" : "the spec of " + setter.plugin(), null);
    }
    if (location == null) {
      return new Culprit("", null);
    }
    SourceText file = builtFileAt(location);
    if (file != null && isGenerated(file)) {
      String module = moduleAbove(file, location.line());
      return new Culprit(
          module.isEmpty() ? "the framework" : "the code generated for " + module, origin);
    }
    return new Culprit(location.fileAndLine(), origin);
  }

  /** Where the source spells a keymap out, or chooses its key in a plugin's settings. */
  Optional<Origin> written(LiveKeymap keymap) {
    Optional<Span> span =
        keymap.isDefault()
            ? Optional.empty()
            : keymap.setter().isPlugin()
                ? mentions.findSetting(keymap)
                : mentions.find(keymap, codeAt(keymap.setAt()));
    return span.map(found -> Origin.at(found.location()));
  }

  private String codeAt(@Nullable Location location) {
    SourceText file = location == null ? null : builtFileAt(location);
    return location == null || file == null
        ? ""
        : file.span(file.lineStart(location.line() - 1), file.lineEnd(location.line() - 1)).text();
  }

  /** The file of the build that has this line. */
  private @Nullable SourceText builtFileAt(Location location) {
    return built.stream()
        .filter(file -> file.name().equals(location.file()))
        .filter(file -> location.line() > 0 && location.line() <= file.lineCount())
        .findFirst()
        .orElse(null);
  }

  private boolean isGenerated(SourceText file) {
    return generated.computeIfAbsent(
        file,
        text -> text.name().startsWith("/nix/store/") || GENERATED.matcher(text.content()).find());
  }

  /** The plugin that a line of generated Lua is about, by the nearest mention of one. */
  private static String moduleAbove(SourceText file, int line) {
    for (int above = line - 1; above >= Math.max(0, line - 60); above--) {
      Matcher module =
          MODULE.matcher(file.content()).region(file.lineStart(above), file.lineEnd(above));
      if (module.find()) {
        String name = module.group(module.group(1) != null ? 1 : 2);
        return name.equals("mappings") ? "" : name;
      }
    }
    return "";
  }
}
