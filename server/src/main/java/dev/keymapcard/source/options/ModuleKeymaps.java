package dev.keymapcard.source.options;

import dev.keymapcard.keymap.EntrySyntax;
import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.source.entry.Entries;
import dev.keymapcard.source.entry.EntryForm;
import dev.keymapcard.source.entry.EntryReader;
import dev.keymapcard.source.entry.EntrySite;
import dev.keymapcard.source.entry.PlainValue;
import dev.keymapcard.source.pinned.FrameworkKeys;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives the keymaps of a framework's own modules their places in the user's config. */
public final class ModuleKeymaps {
  private final EditorOptions options;
  private final NixPlaces places;
  private final Map<String, Guard> guards = new HashMap<>();

  /** What may switch any module off, or move its keys, out of our sight. */
  private final String unseen;

  public ModuleKeymaps(EditorOptions options) {
    this.options = options;
    this.places = options.places();
    this.unseen = options.unseenModule().map(Unknown::cause).orElse("");
  }

  public Entries read(List<FrameworkKeys.Row> rows, EntryForm form) {
    List<Keymap> keymaps = new ArrayList<>();
    for (FrameworkKeys.Row row : rows) {
      keymaps.addAll(read(row, form));
    }
    // What is wrong with a module's entry is nothing that the user can mend.
    return new Entries(keymaps, List.of());
  }

  private List<Keymap> read(FrameworkKeys.Row row, EntryForm form) {
    String key = row.entry().get("key").textOr("");
    Slot chosen = row.keyOption().isEmpty() ? null : definitionAt(row.keyOption());
    Slot written = chosen == null ? null : holding(chosen, Bytes.of(key), 3);
    Slot place = written != null ? written : chosen != null ? chosen : switchOf(row);
    Span literal = written == null ? null : literalOf(written, Bytes.of(key));
    Route route =
        new Route(
            row.keyOption().isEmpty() ? row.route().option() : tableOf(row.keyOption()),
            row.route().scope(),
            row.route().event(),
            row.route().syntax().script() ? EntrySyntax.SCRIPT : form.syntax(),
            new Maker(
                chosen != null ? Maker.Owner.USER : Maker.Owner.FRAMEWORK,
                true,
                String.join(".", row.keyOption())),
            sequenceOf(row.route()));
    EntrySite site =
        new EntrySite(
            form,
            route,
            "",
            guardOf(row, place),
            place == null || place.site() == null
                ? options.origin()
                : places.originOf(place.site().span()),
            "",
            Set.of());
    PlainValue entry =
        literal == null
            ? row.entry()
            : OptionCursor.with(row.entry(), Map.of("key", new PlainValue.Text(key, literal)));
    return EntryReader.read(entry, site).keymaps();
  }

  /** Only in the main list are the modules' entries ranked among the user's. */
  private static String sequenceOf(Route real) {
    return real.scope() != Route.Scope.LAZY && real.event().isEmpty()
        ? real.option()
        : "the modules' " + real.option();
  }

  /** The table of keys that an option stands in, such as {@code vim.telescope.mappings}. */
  public static String tableOf(List<String> keyOption) {
    int end = Math.max(1, keyOption.size() - 1);
    for (int i = keyOption.size(); i > 0; i--) {
      String step = keyOption.get(i - 1);
      end = step.endsWith("appings") || step.startsWith("keymap") ? i : end;
    }
    return String.join(".", keyOption.subList(0, end));
  }

  private @Nullable Slot definitionAt(List<String> path) {
    OptionNode node = options.root();
    for (String step : path) {
      if (!node.defines(Bytes.of(step))) {
        return null;
      }
      node = node.at(Bytes.of(step));
    }
    return node.definition().orElse(null);
  }

  /** The nearest switch above its key's option that the user has set; else what set that. */
  private @Nullable Slot switchOf(FrameworkKeys.Row row) {
    List<String> near = row.keyOption();
    for (int length = near.size() - 1; length > 1; length--) {
      List<String> path = new ArrayList<>(near.subList(0, length));
      path.add("enable");
      Slot found = definitionAt(path);
      if (found != null && found.value().force() != Value.Bool.FALSE) {
        return found;
      }
    }
    return definitionAt(row.switchedBy());
  }

  /** The definition itself, or the entry in it that has a key. */
  private static @Nullable Slot holding(Slot slot, String key, int depth) {
    if (literalOf(slot, key) != null) {
      return slot;
    }
    if (slot.value().force() instanceof Items list && depth > 0) {
      for (Slot item : list.slots()) {
        Slot found = holding(item.orAt(slot.site()), key, depth - 1);
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  private static @Nullable Span literalOf(Slot slot, String key) {
    Value value = slot.value().force();
    return (value instanceof Attrs entry ? entry.known("key") : value) instanceof Value.Str text
            && text.bytes().equals(key)
        ? text.literal()
        : null;
  }

  private Guard guardOf(FrameworkKeys.Row row, @Nullable Slot place) {
    if (place != null && place.doubt() != null) {
      return places.guardOf(place);
    }
    String doubt = row.doubt().isEmpty() ? unseen : row.doubt();
    return doubt.isEmpty()
        ? Guard.NONE
        : guards.computeIfAbsent(
            doubt, text -> new Guard(List.of(new Guard.Condition(text, text, false))));
  }
}
