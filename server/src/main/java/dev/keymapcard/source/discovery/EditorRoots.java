package dev.keymapcard.source.discovery;

import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.source.entry.Entries;
import dev.keymapcard.source.framework.Framework;
import dev.keymapcard.source.framework.Frameworks;
import dev.keymapcard.source.options.EditorOptions;
import dev.keymapcard.source.options.NixPlaces;
import dev.keymapcard.source.options.OptionCursor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The places in a host system where an editor's options may stand.
 *
 * @param hidden the unknown values on the way to them
 */
record EditorRoots(List<Root> editors, Entries hidden) {
  /**
   * One such place.
   *
   * @param framework the name of the one that the options are for; "" if that is not known
   * @param isOff whether the host has switched this editor off
   */
  record Root(OptionNode options, String framework, boolean isOff) {
    @Nullable Framework owner() {
      for (Framework known : Frameworks.ALL) {
        if (framework.isEmpty() ? known.isEvidentIn(options) : known.name().equals(framework)) {
          return known;
        }
      }
      return null;
    }

    boolean isHost() {
      return owner() == null;
    }
  }

  static EditorRoots in(OptionNode host, String framework, NixPlaces places) {
    OptionCursor cursor = new EditorOptions(host, places, false).cursor();
    // A lone file may be for the editor itself.
    List<Root> editors = new ArrayList<>(List.of(new Root(host, framework, false)));
    if (host.at("programs").definition().isPresent()) {
      for (int i = Frameworks.ALL.size() - 1; i >= 0; i--) {
        OptionNode nested = cursor.at(Frameworks.ALL.get(i).rootInHost().toArray(String[]::new));
        if (nested.definition().isPresent()) {
          String name = Frameworks.ALL.get(i).name();
          editors.add(
              new Root(
                  nested, name, cursor.setting("programs", name, "enable") == Value.Bool.FALSE));
        }
      }
    }
    Entries hidden = Entries.NONE;
    if (host.at("home-manager").definition().isPresent()) {
      for (String user : cursor.names("home-manager", "users")) {
        EditorRoots ofUser = in(host.at("home-manager", "users", user), "", places);
        editors.addAll(ofUser.editors());
        hidden = hidden.plus(ofUser.hidden());
      }
    }
    return new EditorRoots(editors, cursor.collector.result().plus(hidden));
  }
}
