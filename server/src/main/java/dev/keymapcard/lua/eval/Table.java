package dev.keymapcard.lua.eval;

import static dev.keymapcard.lua.eval.Value.Nil.NIL;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** A Lua table. Its fields keep the order in which they were set. */
public final class Table implements Value {
  /** A key and its value, which may depend on a condition. */
  public record Field(Value key, Value value) {}

  private final Map<Object, Field> fields = new LinkedHashMap<>();
  private final List<Value> strays = new ArrayList<>();
  private final @Nullable Place place;
  private int length;
  private @Nullable Unknown rest;

  final Conditions born;
  @Nullable Table metatable;

  Table(@Nullable Place place, Conditions born) {
    this.place = place;
    this.born = born;
  }

  /** Its constructor. */
  public Optional<Place> place() {
    return Optional.ofNullable(place);
  }

  /** What stands for the fields that it may have besides those that are known. */
  public Optional<Unknown> rest() {
    return Optional.ofNullable(rest);
  }

  public Value get(String name) {
    return lookUp(name);
  }

  public Value get(int index) {
    return lookUp((double) index);
  }

  Value get(Value key) {
    return lookUp(identity(key));
  }

  private Value lookUp(Object key) {
    Field field = fields.get(key);
    return field == null ? NIL : field.value();
  }

  public List<Field> fields() {
    return new ArrayList<>(fields.values());
  }

  /** The values from index 1 on. */
  public List<Value> sequence() {
    List<Value> values = new ArrayList<>(length);
    for (int i = 1; i <= length; i++) {
      values.add(get(i));
    }
    return values;
  }

  /** The sequence, and then the values whose place is unknown. */
  public List<Value> items() {
    List<Value> items = sequence();
    items.addAll(strays);
    return items;
  }

  List<Value> strays() {
    return List.copyOf(strays);
  }

  public int length() {
    return length;
  }

  /** Whether each item is sure to be there, at the index that it has here. */
  boolean isCertain() {
    if (rest != null || !strays.isEmpty()) {
      return false;
    }
    for (int i = 1; i <= length; i++) {
      if (mayBeNil(get(i))) {
        return false;
      }
    }
    return true;
  }

  static boolean mayBeNil(Value value) {
    return value.isNil()
        || (value instanceof Either either
            && (mayBeNil(either.then()) || mayBeNil(either.otherwise())));
  }

  void put(Value key, Value value) {
    Object identity = identity(key);
    if (value.isNil()) {
      fields.remove(identity);
      if (key instanceof Num num
          && num.value() >= 1
          && num.value() <= length
          && num.value() % 1 == 0) {
        length = (int) num.value() - 1;
      }
      return;
    }
    fields.put(identity, new Field(key, value));
    while (key instanceof Num && fields.containsKey(length + 1.0)) {
      length++;
    }
  }

  void append(Value value) {
    put(Value.of(length + 1), value);
  }

  void addStray(Value value) {
    strays.add(value);
  }

  void open(Unknown others) {
    rest = rest == null ? others : rest;
  }

  private static Object identity(Value key) {
    if (key instanceof Str str) {
      return str.text();
    }
    return key instanceof Num num ? (Object) (num.value() + 0.0) : key;
  }

  int size() {
    return fields.size() + strays.size();
  }
}
