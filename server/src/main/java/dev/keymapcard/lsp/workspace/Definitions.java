package dev.keymapcard.lsp.workspace;

import dev.keymapcard.nvim.Definition;
import dev.keymapcard.nvim.Neovim;
import dev.keymapcard.system.Failure;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** What the editor says of declared functions. Each text is asked about once for each snapshot. */
public final class Definitions {
  private final Supplier<Neovim> editor;
  private final Map<String, Definition> known = new HashMap<>();
  private final Set<String> asked = new HashSet<>();
  private volatile Set<String> lastWanted = Set.of();
  private volatile boolean busy;

  Definitions(Supplier<Neovim> editor) {
    this.editor = editor;
  }

  /** Asks ahead for what the last analysis wanted, so that the next seldom has to. */
  void inherit(Definitions earlier, Neovim neovim) {
    lastWanted = earlier.lastWanted;
    learn(lastWanted, neovim);
  }

  /** While the editor is busy, new texts go without, and so are not compared. */
  Map<String, Definition> of(Set<String> texts) {
    lastWanted = texts;
    Set<String> fresh = new HashSet<>(texts);
    fresh.removeAll(asked);
    if (!fresh.isEmpty() && !busy) {
      try (Neovim neovim = editor.get()) {
        learn(fresh, neovim);
      } catch (Failure unanswered) {
        busy = true;
      }
    }
    return Map.copyOf(known);
  }

  boolean wentWithout() {
    return busy;
  }

  private void learn(Set<String> texts, Neovim neovim) {
    known.putAll(neovim.define(texts));
    asked.addAll(texts);
  }
}
