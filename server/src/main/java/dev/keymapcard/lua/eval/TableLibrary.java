package dev.keymapcard.lua.eval;

import static dev.keymapcard.lua.eval.Value.Nil.NIL;

import java.util.ArrayList;
import java.util.List;

/** Lua's {@code table}, and the other functions that walk one. */
final class TableLibrary {
  private static final int MAX_UNPACKED = 8000;

  private TableLibrary() {}

  static void define() {
    Library.one(
        "ipairs",
        given -> given.get(0) instanceof Unknown unknown ? unknown : ipairs(given.table(0)));
    Library.one(
        "pairs",
        given -> given.get(0) instanceof Unknown unknown ? unknown : pairs(given.table(0)));
    Library.one(
        "rawget",
        given -> {
          Arguments.require(!given.get(1).isVague() && given.table(0).rest().isEmpty());
          return given.table(0).get(given.get(1));
        });
    Library.many("unpack", TableLibrary::unpack);
    Library.many("table.unpack", TableLibrary::unpack);
    Library.one("table.insert", TableLibrary::insert);
    Library.one("table.remove", TableLibrary::remove);
    Library.one("table.concat", TableLibrary::concat);
    Library.one("table.sort", TableLibrary::sort);
  }

  static Value.Rows ipairs(Table table) {
    List<List<Value>> rows = new ArrayList<>();
    boolean counted = true;
    for (Value item : table.sequence()) {
      rows.add(
          List.of(
              counted
                  ? Value.of(rows.size() + 1)
                  : Unknown.opaque("an index that depends on a condition"),
              item));
      counted &= !Table.mayBeNil(item);
    }
    return withUnknowns(table, rows);
  }

  static Value pairs(Value value) {
    if (!(value instanceof Table table)) {
      return Unknown.behind(value);
    }
    List<List<Value>> rows = new ArrayList<>();
    table.fields().forEach(field -> rows.add(List.of(field.key(), field.value())));
    return withUnknowns(table, rows);
  }

  private static Value.Rows withUnknowns(Table table, List<List<Value>> rows) {
    Unknown key =
        table.rest().orElseGet(() -> Unknown.opaque("an index that depends on a condition"));
    table.strays().forEach(stray -> rows.add(List.of(key, stray)));
    if (table.rest().isPresent() && table.strays().isEmpty()) {
      rows.add(
          List.of(
              key,
              Branches.either(
                  Condition.opaque(key.name() + " is not empty"),
                  key.derive("an item of ", ""),
                  NIL)));
    }
    return new Value.Rows(rows);
  }

  private static List<Value> unpack(Arguments given) {
    Table table = given.table(0);
    int last = table.length();
    for (Table.Field field : table.fields()) {
      last = field.key() instanceof Value.Num index ? Math.max(last, (int) index.value()) : last;
    }
    long from = given.integer(1, 1);
    long to = given.integer(2, last);
    Arguments.require(to - from < MAX_UNPACKED && table.strays().isEmpty());
    List<Value> values = new ArrayList<>();
    for (long i = from; i <= to; i++) {
      values.add(table.get((int) i));
    }
    given.lua().budget().spend(values.size());
    return values;
  }

  private static Value insert(Arguments given) {
    if (!(given.get(0) instanceof Table table)) {
      return NIL;
    }
    Value value = given.get(given.all().size() > 2 ? 2 : 1);
    int at =
        given.all().size() > 2 && given.get(1) instanceof Value.Num index
            ? Math.max(1, (int) index.value())
            : table.length() + 1;
    for (int i = table.length(); i >= at; i--) {
      given.lua().budget().spend(1);
      table.put(Value.of(i + 1), table.get(i));
    }
    table.put(Value.of(at), given.lua().branches().assigned(table.born, value, NIL));
    return NIL;
  }

  private static Value remove(Arguments given) {
    Table table = given.table(0);
    int length = table.length();
    int at = given.integer(1, length);
    if (at < 1 || at > length) {
      return NIL;
    }
    Value removed = table.get(at);
    Value left = given.lua().branches().assigned(table.born, NIL, removed);
    if (!left.isNil()) {
      table.put(Value.of(at), left);
      return removed;
    }
    for (int i = at; i <= length; i++) {
      table.put(Value.of(i), table.get(i + 1));
    }
    return removed;
  }

  private static Value concat(Arguments given) {
    Table table = given.certain(0);
    List<Value> parts = new ArrayList<>();
    for (int i = Math.max(1, given.integer(2, 1));
        i <= Math.min(table.length(), given.integer(3, table.length()));
        i++) {
      parts.add(parts.isEmpty() || given.get(1).isNil() ? Value.of("") : given.get(1));
      parts.add(table.get(i));
    }
    return Texts.joined(parts);
  }

  /** By insertion, which is content with any order function. Unknown items stay where they are. */
  private static Value sort(Arguments given) {
    Table table = given.table(0);
    for (int i = 2; i <= table.length(); i++) {
      for (int j = i; j > 1 && precedes(given, table.get(j), table.get(j - 1)); j--) {
        Value earlier = table.get(j - 1);
        table.put(Value.of(j - 1), table.get(j));
        table.put(Value.of(j), earlier);
      }
    }
    return NIL;
  }

  private static boolean precedes(Arguments given, Value one, Value other) {
    given.lua().budget().spend(1);
    return (given.get(1).isNil()
            ? Operators.binary("<", one, other)
            : given.apply(given.get(1), one, other))
        == Value.Bool.TRUE;
  }
}
