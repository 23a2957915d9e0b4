package dev.keymapcard.check;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.BuiltIns;
import dev.keymapcard.nvim.LiveEntry;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.text.Location;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Compares what is declared with what a Neovim has. */
public final class Drift {
  private Drift() {}

  /** The findings, causes before their effects. The help index is asked for only when needed. */
  public static List<Finding> check(
      Declarations declarations, Snapshot live, Supplier<BuiltIns> builtIns) {
    List<Finding> findings = new ArrayList<>();
    live.startupError().ifPresent(error -> findings.add(startupError(error)));
    LeaderSearch leaders = new LeaderSearch(declarations, live);
    leaders.mismatch().ifPresent(findings::add);

    Map<String, List<Keymap>> declared = new HashMap<>();
    for (Keymap keymap : declarations.keymaps()) {
      Keys keys = leaders.of(keymap).expand(keymap.keys());
      for (Mode mode : keymap.modes()) {
        declared.computeIfAbsent(live.slot(mode, keys), slot -> new ArrayList<>()).add(keymap);
      }
    }
    DocumentedKeys documented = new DocumentedKeys(live, builtIns);
    for (Keymap keymap : declarations.keymaps()) {
      if (keymap.docOnly()) {
        documented.check(keymap, leaders.of(keymap)).ifPresent(findings::add);
      } else {
        findings.addAll(new EntryDrift(keymap, leaders.of(keymap), live, declared).findings());
      }
    }
    findings.addAll(undeclared(live, declared.keySet()));
    return findings;
  }

  private static Finding startupError(Snapshot.StartupError error) {
    Location location = error.location();
    return Finding.of(
            Code.STARTUP_ERROR, "Neovim raised an error while starting: " + error.message())
        .at(location == null ? null : Origin.at(location), null)
        .help("fix this first: an error drops every keymap that is set after it")
        .build();
  }

  private static List<Finding> undeclared(Snapshot live, Set<String> declaredSlots) {
    List<Finding> findings = new ArrayList<>();
    for (LiveEntry entry : LiveEntry.undeclared(live, declaredSlots)) {
      LiveKeymap keymap = entry.keymap();
      Location setAt = keymap.setAt();
      String described =
          keymap.isFunction() || keymap.desc().isEmpty()
              ? ""
              : " (" + Wording.quote(keymap.desc()) + ")";
      findings.add(
          Finding.of(
                  Code.UNDECLARED,
                  entry.key()
                      + " runs "
                      + keymap.describeAction()
                      + described
                      + ", but is not declared")
              .key(entry.key())
              .modes(entry.modes())
              .at(setAt == null ? null : Origin.at(setAt), null)
              .live(keymap)
              .build());
    }
    return findings;
  }
}
