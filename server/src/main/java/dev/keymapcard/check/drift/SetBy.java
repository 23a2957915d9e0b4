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
      return new Culprit(setter.plugin() + " (" + location.fileAndLine() + ")", origin);
    }
    SourceText file =
        built.stream()
            .filter(text -> location != null && text.name().equals(location.file()))
            .findFirst()
            .orElse(null);
    int line = location == null ? 0 : location.line();
    boolean readable = file != null && line > 0 && line <= file.lineCount();
    String code =
        file != null && readable
            ? file.span(file.lineStart(line - 1), file.lineEnd(line - 1)).text()
            : "";
    Optional<Span> written = keymap.isDefault() ? Optional.empty() : mentions.find(keymap, code);
    if (written.isPresent()) {
      return Culprit.at(Origin.at(written.get().location()));
    }
    if (setter.kind() == Setter.Kind.GO_BETWEEN) {
      return new Culprit(
          setter.plugin().isEmpty() ? "a plugin's spec" : "the spec of " + setter.plugin(), null);
    }
    if (location == null) {
      return new Culprit("", null);
    }
    if (file != null && readable && isGenerated(file)) {
      String module = moduleAbove(file, line);
      return new Culprit(
          module.isEmpty() ? "the framework" : "the code generated for " + module, origin);
    }
    return new Culprit(location.fileAndLine(), origin);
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
