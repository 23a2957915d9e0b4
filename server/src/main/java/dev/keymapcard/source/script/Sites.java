package dev.keymapcard.source.script;

import dev.keymapcard.lua.eval.Call;
import dev.keymapcard.lua.eval.Closure;
import dev.keymapcard.lua.eval.Interpreter;
import dev.keymapcard.lua.eval.Place;
import dev.keymapcard.lua.eval.Value;
import dev.keymapcard.text.MappedText;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the place at which a user would say that a keymap is written. */
final class Sites {
  private Sites() {}

  /**
   * The call that spells the key, be it a wrapper's, or else the row of a table that spells it
   * together with one of the other fields.
   */
  static @Nullable Place of(Interpreter lua, Value key, List<Value> others) {
    List<Call> calls = lua.calls();
    Place anchor = anchor(key);
    Place inner = null;
    for (int i = calls.size() - 1; anchor != null && i >= 0; i--) {
      Place call = calls.get(i).place();
      // A call that holds the whole function, such as pcall's, is not the entry.
      if (call.contains(anchor) && !call.contains(inner)) {
        return rowWith(lua, anchor, others).filter(call::contains).orElse(call);
      }
      inner = call;
    }
    if (anchor != null && rowWith(lua, anchor, others).isPresent()) {
      return rowWith(lua, anchor, others).get();
    }
    for (Call call : calls) {
      if (call.arguments().stream().anyMatch(argument -> isSourceOf(key, argument))) {
        return call.place();
      }
    }
    return calls.isEmpty() ? anchor : calls.get(calls.size() - 1).place();
  }

  @SuppressWarnings("ReferenceEquality") // It is this very value that is traced.
  private static boolean isSourceOf(Value key, Value argument) {
    return argument == key
        || (key instanceof Value.Str str
            && (argument == str.cause()
                || (str.anchor() != null && str.anchor().equals(anchor(argument)))));
  }

  private static Optional<Place> rowWith(Interpreter lua, Place anchor, List<Value> others) {
    return lua.rowOf(anchor)
        .filter(
            row ->
                others.stream()
                    .map(Sites::anchor)
                    .anyMatch(other -> row.contains(other) && !anchor.equals(other)));
  }

  private static @Nullable Place anchor(Value value) {
    return value instanceof Closure function
        ? function.place()
        : value instanceof Value.Str str ? str.anchor() : null;
  }

  /** Where a value is written out whole. */
  static Optional<Place> literal(Value value) {
    return value instanceof Value.Str str && !str.literal()
        ? Optional.empty()
        : Optional.ofNullable(anchor(value));
  }

  /** The code in a string, with its own places if it is written as it is. */
  static MappedText code(Interpreter lua, Value.Str code) {
    Place written = literal(code).orElse(null);
    int start = written == null ? -1 : written.text().indexOf(code.text(), 1);
    if (written != null && start >= 0) {
      return written.mapped().slice(start, start + code.text().length());
    }
    return MappedText.at(
        code.text(),
        Optional.ofNullable(of(lua, code, List.of())).flatMap(Place::span).orElse(null));
  }

  /** A spec's table, unless a function built it from a key that is spelled in the call. */
  static @Nullable Place rowOrCall(Interpreter lua, @Nullable Place row, Value key) {
    Place anchor = anchor(key);
    return row == null || anchor == null || row.contains(anchor)
        ? row
        : lua.rowOf(anchor).orElse(row);
  }
}
