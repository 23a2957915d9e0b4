package dev.keymapcard.source.discovery;

import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.source.entry.Entries;
import dev.keymapcard.source.framework.Framework;
import dev.keymapcard.source.framework.Frameworks;
import dev.keymapcard.source.options.Declared;
import dev.keymapcard.source.options.EditorOptions;
import dev.keymapcard.source.pinned.FrameworkKeys;
import dev.keymapcard.source.pinned.PinnedFramework;
import dev.keymapcard.text.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one editor's options, with the defaults and the keymaps of its framework. */
final class EditorReader {
  private EditorReader() {}

  /** {@code named} is the framework that the options are known to be for, or "". */
  static Declared read(EditorOptions options, String named, List<Framework> frameworks) {
    // The defaults hold only once all the config has been seen.
    Framework own = options.isFragment() ? null : ownerOf(options.root(), named);
    PinnedFramework pinned =
        own == null
            ? null
            : PinnedFramework.of(options.places().session(), own.recipe(), options.root())
                .orElse(null);
    if (own != null && options.unseenModule().isEmpty()) {
      options.root().fallBackOn(pinned != null ? pinned : own.assumedDefaults(options.root()));
    }
    FrameworkKeys keys = null;
    if (pinned != null) {
      pinned.recall();
      keys = pinned.keys();
    }
    Declared declared = Declared.NOTHING;
    for (Framework framework : frameworks) {
      declared = declared.plus(framework.read(options.with(framework.equals(own) ? keys : null)));
    }
    if (pinned == null || keys == null || own == null) {
      return declared;
    }
    pinned.remember();
    return keys.fault().isEmpty() ? declared : declared.plus(fault(own, keys, options));
  }

  private static @Nullable Framework ownerOf(OptionNode options, String named) {
    for (Framework framework : Frameworks.ALL) {
      if (named.isEmpty() ? framework.isEvidentIn(options) : framework.name().equals(named)) {
        return framework;
      }
    }
    return null;
  }

  private static Declared fault(Framework framework, FrameworkKeys keys, EditorOptions options) {
    Problem problem =
        new Problem(
            Problem.Kind.UNRESOLVED,
            Problem.Cost.KEYMAPS,
            "keymaps of " + framework.name() + "'s own may be missing: " + keys.fault(),
            null,
            Origin.at(new Location(options.places().sourceName(), 1, 1)),
            null);
    return Declared.of(new Entries(List.of(), List.of(problem)));
  }
}
