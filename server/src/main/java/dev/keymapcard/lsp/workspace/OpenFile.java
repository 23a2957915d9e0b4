package dev.keymapcard.lsp.workspace;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.check.Finding;
import dev.keymapcard.check.FreeKeys;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.nix.syntax.Trees;
import dev.keymapcard.nvim.BuiltIns;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An open file, with the config that it belongs to. {@code nix} is its tree, unless it is a script.
 */
public record OpenFile(
    Workspace workspace, Analysis analysis, SourceText source, @Nullable NixFile nix) {
  /** Every expression of a Nix file, parents first. */
  public List<Expr> expressions() {
    return nix == null ? List.of() : Trees.all(nix.root());
  }

  public Optional<LiveLink.State> live() {
    return workspace.liveFor(analysis);
  }

  public List<Keymap> keymaps() {
    return analysis.keymapsIn(source());
  }

  public static Span entryOf(Keymap keymap) {
    return requireNonNull(keymap.origin().entry());
  }

  /** The keymaps of the innermost entry at an offset. */
  public List<Keymap> keymapsAt(int offset) {
    Span innermost = null;
    for (Keymap keymap : keymaps()) {
      Span entry = entryOf(keymap);
      if (entry.start() <= offset
          && offset < entry.end()
          && (innermost == null || innermost.contains(entry))) {
        innermost = entry;
      }
    }
    return innermost == null ? List.of() : keymapsWithin(innermost);
  }

  /** The framework's defaults that the binding at an offset switches on. */
  public List<Keymap> defaultsAt(int offset) {
    return analysis.switchesIn(source()).entrySet().stream()
        .filter(binding -> binding.getKey().start() <= offset && offset <= binding.getKey().end())
        .min(Comparator.comparingInt(binding -> binding.getKey().end() - binding.getKey().start()))
        .map(Map.Entry::getValue)
        .orElse(List.of());
  }

  public List<Keymap> keymapsWithin(Span span) {
    return keymaps().stream().filter(keymap -> span.contains(entryOf(keymap))).toList();
  }

  public List<Finding> drift() {
    return live().map(state -> analysis.drift(state).findings()).orElse(List.of());
  }

  @SuppressWarnings("ReferenceEquality") // Two equal entries are still two.
  public List<Finding> driftOf(Keymap keymap) {
    return drift().stream().filter(finding -> finding.keymap() == keymap).toList();
  }

  public FreeKeys freeKeys(Set<Mode> modes, Predicate<Keymap> ignored) {
    return new FreeKeys(
        analysis.declarations(),
        ignored,
        live().map(LiveLink.State::snapshot).orElse(null),
        live().map(LiveLink.State::builtIns).orElse(BuiltIns.NONE),
        modes);
  }
}
