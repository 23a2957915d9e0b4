package dev.keymapcard.nix.builtins;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Globals;
import dev.keymapcard.nix.eval.Primitive;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The table of builtins. Each group dispatches on the name, so that start-up links no lambdas. */
public final class Builtins implements Globals {
  private static final Set<String> GLOBAL =
      Set.of(
          "abort",
          "baseNameOf",
          "break",
          "derivation",
          "derivationStrict",
          "dirOf",
          "fetchGit",
          "fetchMercurial",
          "fetchTarball",
          "fetchTree",
          "fromTOML",
          "import",
          "isNull",
          "map",
          "placeholder",
          "removeAttrs",
          "scopedImport",
          "throw",
          "toString",
          "true",
          "false",
          "null",
          "builtins");

  /** What needs the store, the network or the environment. */
  private static final String IMPURE =
      "appendContext currentSystem currentTime derivationStrict fetchClosure fetchGit fetchMercurial fetchTarball "
          + "fetchTree fetchurl findFile getContext getEnv getFlake hasContext "
          + "nixPath nixVersion outputOf placeholder storePath toFile";

  /** Additions for our own library, which users' code does not see. */
  private static final String INTERNAL =
      "flatten:1 optionals:2 mapAttrsToList:2 filterAttrs:2 reverseList:1 unique:1";

  private final NavigableMap<String, Slot> slots = new TreeMap<>();
  private final Map<String, Value> internal = new HashMap<>();

  public Builtins() {
    add(ListBuiltins.NAMES, new ListBuiltins());
    add(SetBuiltins.NAMES, new SetBuiltins());
    add(StringBuiltins.NAMES, new StringBuiltins());
    add(ControlBuiltins.NAMES, new ControlBuiltins());
    add(FileBuiltins.NAMES, new FileBuiltins());
    for (String name : IMPURE.split(" ", -1)) {
      slots.put(name, Slot.of(Unknown.opaque("builtins." + name)));
    }
    slots.put("true", Slot.of(Value.Bool.TRUE));
    slots.put("false", Slot.of(Value.Bool.FALSE));
    slots.put("null", Slot.of(Value.Null.NULL));
    slots.put("langVersion", Slot.of(new Value.Int(6)));
    slots.put("storeDir", Slot.of(Value.Str.of("/nix/store")));
    slots.put("builtins", Slot.of(new Attrs(slots, null)));
  }

  /** {@code names} has words such as "map:2", a name with its number of arguments. */
  private void add(String names, Primitive.Body body) {
    for (String word : names.split(" ", -1)) {
      String name = word.substring(0, word.length() - 2);
      Primitive primitive = Primitive.of(name, word.charAt(word.length() - 1) - '0', body);
      if ((" " + INTERNAL + " ").contains(" " + word + " ")) {
        internal.put("__" + name, primitive);
      } else {
        slots.put(name, Slot.of(primitive));
      }
    }
  }

  @Override
  public @Nullable Value named(String name) {
    Slot slot =
        GLOBAL.contains(name)
            ? slots.get(name)
            : name.startsWith("__") ? slots.get(name.substring(2)) : null;
    return slot == null ? null : slot.value();
  }

  @Override
  public @Nullable Value internal(String name) {
    return internal.get(name);
  }
}
