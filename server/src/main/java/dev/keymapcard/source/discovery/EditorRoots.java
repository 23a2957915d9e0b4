package dev.keymapcard.source.discovery;

import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.source.entry.Entries;
import dev.keymapcard.source.framework.Frameworks;
import dev.keymapcard.source.options.EditorOptions;
import dev.keymapcard.source.options.NixPlaces;
import dev.keymapcard.source.options.OptionCursor;
import java.util.ArrayList;
import java.util.List;

/**
 * The places in a host system where an editor's options may stand.
 *
 * @param hidden the unknown values on the way to them
 */
record EditorRoots(List<Root> editors, Entries hidden) {
  /** {@code framework} is the name of the one that the options are for; "" if that is not known. */
  record Root(OptionNode options, String framework) {}

  static EditorRoots in(OptionNode host, String framework, NixPlaces places) {
    OptionCursor cursor = new EditorOptions(host, places, false).cursor();
    // A lone file may be for the editor itself.
    List<Root> editors = new ArrayList<>(List.of(new Root(host, framework)));
    if (host.at("programs").definition().isPresent()) {
      for (int i = Frameworks.ALL.size() - 1; i >= 0; i--) {
        OptionNode nested = cursor.at(Frameworks.ALL.get(i).rootInHost().toArray(String[]::new));
        if (nested.definition().isPresent()) {
          editors.add(new Root(nested, Frameworks.ALL.get(i).name()));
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
