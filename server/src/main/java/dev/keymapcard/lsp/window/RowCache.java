package dev.keymapcard.lsp.window;

import dev.keymapcard.nvim.ExaminedBuffer;
import dev.keymapcard.nvim.Snapshot;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The last rows of each scope, which hold until the config or the editor's keymaps change. */
public final class RowCache {
  private record Kept(List<?> request, @Nullable Snapshot snapshot, Rows rows) {}

  private final Map<Scope, Kept> kept = new EnumMap<>(Scope.class);

  /** {@code request} is all else that the rows are made from. */
  public Rows get(Scope scope, List<?> request, @Nullable Snapshot snapshot, Supplier<Rows> make) {
    Kept last = kept.get(scope);
    Rows rows =
        last != null && last.request().equals(request) && same(last.snapshot(), snapshot)
            ? last.rows()
            : make.get();
    kept.put(scope, new Kept(request, snapshot, rows));
    return rows;
  }

  /** Whether the window has had its rows since this reading of the editor. */
  @SuppressWarnings("ReferenceEquality") // Each reading that finds a change makes a new snapshot.
  public boolean wereAskedOf(Snapshot snapshot) {
    return kept.values().stream().anyMatch(last -> last.snapshot() == snapshot);
  }

  /** Another buffer mostly has the same keys as the last one. */
  @SuppressWarnings("ReferenceEquality") // Between keystrokes it is the very same snapshot.
  private static boolean same(@Nullable Snapshot one, @Nullable Snapshot other) {
    return one == other || (one != null && other != null && essence(one).equals(essence(other)));
  }

  private static List<?> essence(Snapshot snapshot) {
    return List.of(
        snapshot.leaders(),
        snapshot.editor().groupNames(),
        snapshot.buffers().stream().map(ExaminedBuffer::fileType).toList(),
        WorkingKeys.effective(snapshot));
  }
}
