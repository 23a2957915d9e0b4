package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Finding;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.edit.Effect.Aspect;
import dev.keymapcard.edit.FieldEdits;
import dev.keymapcard.edit.Layout;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixText;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Gives an entry other modes; {@code replacement} has the names that take each name's place. */
record ModeChange(Keymap keymap, Function<String, List<String>> replacement) {
  static ModeChange without(Keymap keymap, Set<Mode> unwanted) {
    return new ModeChange(
        keymap,
        name -> {
          Set<Mode> modes = EnumSet.copyOf(Mode.named(name));
          return modes.removeAll(unwanted) ? Mode.shortNames(modes) : List.of(name);
        });
  }

  List<String> names() {
    return keymap.mode().names().stream()
        .flatMap(name -> replacement.apply(name).stream())
        .distinct()
        .toList();
  }

  String nix() {
    String nix = FieldEdits.modes(names());
    return keymap.mode().isList() && names().size() == 1 ? "[ " + nix + " ]" : nix;
  }

  void offer(String title, Workbench bench, Finding finding) {
    FieldEdits edits = new FieldEdits(bench, keymap);
    List<List<Edit>> ways = new ArrayList<>();
    if (bench.expressionAt(keymap.origin().ownLiteral(Field.MODE).orElse(null)).orElse(null)
        instanceof Expr.ListLiteral list) {
      ways.add(nameByName(list));
    }
    ways.addAll(edits.replace(Field.MODE, nix()));
    // A mode that is a default, a helper's or a shared value is overridden for this entry alone.
    ways.addAll(edits.bind(List.of("mode"), nix()));
    bench.offer(
        title,
        finding,
        keymap,
        ways,
        Set.of(Aspect.MODE),
        now -> now.mode().names().equals(names()) && now.mode().invalidNames().isEmpty());
  }

  /** Leaves the layout and the comments of the other names alone. */
  private List<Edit> nameByName(Expr.ListLiteral list) {
    List<Edit> edits = new ArrayList<>();
    for (Expr item : list.items()) {
      if (item instanceof Expr.Text name) {
        List<String> names = replacement.apply(name.bytes());
        if (names.isEmpty()) {
          edits.add(Layout.remove(name.span()));
        } else if (!names.equals(List.of(name.bytes()))) {
          edits.add(
              new Edit(
                  name.span(), String.join(" ", names.stream().map(NixText::string).toList())));
        }
      }
    }
    return edits;
  }
}
