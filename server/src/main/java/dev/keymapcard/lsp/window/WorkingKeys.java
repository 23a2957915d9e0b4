package dev.keymapcard.lsp.window;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.DeclaredMode;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.ExaminedBuffer;
import dev.keymapcard.nvim.LiveEntry;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.Snapshot;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What works in the buffer that a snapshot was taken of.
 *
 * @param declared less those of other buffers, and those that this buffer's own keys cover
 * @param live what no declaration accounts for
 */
record WorkingKeys(List<Keymap> declared, List<LiveEntry> live) {
  static WorkingKeys of(Declarations declarations, Snapshot snapshot) {
    String fileType =
        snapshot.buffers().stream().map(ExaminedBuffer::fileType).findFirst().orElse("");
    List<Keymap> declared = new ArrayList<>();
    Set<String> claimed = new HashSet<>();
    for (Keymap keymap : declarations.keymaps()) {
      Keys keys = declarations.leaders().expand(keymap.keys());
      Set<Mode> modes = EnumSet.noneOf(Mode.class);
      for (Mode mode : keymap.modes()) {
        boolean local = snapshot.local(mode, keys).filter(found -> !found.isTrigger()).isPresent();
        if (keymap.docOnly() || (isLocal(keymap) ? local && suits(keymap, fileType) : !local)) {
          modes.add(mode);
          claimed.add(snapshot.slot(mode, keys));
        }
      }
      if (modes.equals(keymap.modes())) {
        declared.add(keymap);
      } else if (!modes.isEmpty()) {
        declared.add(keymap.listed(DeclaredMode.of(Mode.shortNames(modes)), keymap.listing()));
      }
    }
    List<LiveKeymap> others =
        effective(snapshot).stream()
            .filter(keymap -> !claimed.contains(snapshot.slot(keymap.mode(), keymap.keys())))
            .toList();
    return new WorkingKeys(declared, LiveEntry.of(snapshot, others));
  }

  /** The buffer's keymaps, also if it is a special one, and the global ones that they leave. */
  static List<LiveKeymap> effective(Snapshot snapshot) {
    Map<String, LiveKeymap> bySlot = new LinkedHashMap<>();
    Stream.concat(
            snapshot.buffers().stream().flatMap(buffer -> buffer.local().all().stream()),
            snapshot.keymaps().stream())
        .filter(keymap -> !keymap.isTrigger())
        .forEach(keymap -> bySlot.putIfAbsent(snapshot.slot(keymap.mode(), keymap.keys()), keymap));
    return List.copyOf(bySlot.values());
  }

  private static boolean isLocal(Keymap keymap) {
    return keymap.route().scope() == Route.Scope.BUFFER
        || !Route.fileTypesOf(keymap.route().event()).isEmpty();
  }

  /** A pattern is taken to fit, since the buffer does have the key. */
  private static boolean suits(Keymap keymap, String fileType) {
    List<String> types = Route.fileTypesOf(keymap.route().event());
    return types.isEmpty()
        || types.stream().anyMatch(type -> fileType.contains(type) || !type.matches("[\\w.-]+"));
  }
}
