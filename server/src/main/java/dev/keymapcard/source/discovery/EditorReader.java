package dev.keymapcard.source.discovery;

import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.source.entry.Entries;
import dev.keymapcard.source.framework.Framework;
import dev.keymapcard.source.options.Declared;
import dev.keymapcard.source.options.EditorOptions;
import dev.keymapcard.source.pinned.FrameworkKeys;
import dev.keymapcard.source.pinned.PinnedFramework;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads one editor's options, with the defaults and the keymaps of its framework. */
final class EditorReader {
  private EditorReader() {}

  static Declared read(EditorOptions options, EditorRoots.Root editor, List<Framework> frameworks) {
    // The defaults hold only once all the config has been seen.
    Framework own = options.isFragment() ? null : editor.owner();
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
      keys = editor.isOff() ? null : pinned.keys();
    }
    Declared declared = Declared.NOTHING;
    for (Framework framework : frameworks) {
      declared = declared.plus(framework.read(options.with(framework.equals(own) ? keys : null)));
    }
    if (pinned != null) {
      pinned.remember();
    }
    return own == null || editor.isOff() || !own.hasOwnKeymaps()
        ? declared
        : declared.plus(
            Declared.of(new Entries(List.of(), lossOf(own, keys, options).stream().toList())));
  }

  /** Why the framework's own keymaps are not all there, if the user has pinned it. */
  private static Optional<Problem> lossOf(
      Framework framework, @Nullable FrameworkKeys keys, EditorOptions options) {
    if (keys != null) {
      return keys.fault().isEmpty()
          ? Optional.empty()
          : Optional.of(loss(framework, keys.fault(), options));
    }
    return options
        .places()
        .session()
        .inputs
        .framework(framework.name())
        .filter(pin -> pin.isLocked() && pin.folder().isEmpty())
        .map(
            pin ->
                loss(framework, "its source is not at hand; run `nix flake archive`", options)
                    .forWantOf(pin.name()));
  }

  private static Problem loss(Framework framework, String reason, EditorOptions options) {
    Origin origin = options.origin();
    return new Problem(
        Problem.Kind.UNRESOLVED,
        Problem.Cost.FRAMEWORK_KEYMAPS,
        "keymaps of " + framework.name() + "'s own may be missing: " + reason,
        null,
        origin,
        origin.entry());
  }
}
