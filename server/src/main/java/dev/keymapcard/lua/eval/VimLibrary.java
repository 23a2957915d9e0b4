package dev.keymapcard.lua.eval;

import static dev.keymapcard.lua.eval.Value.Nil.NIL;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Neovim's pure functions on tables and strings. */
final class VimLibrary {
  private VimLibrary() {}

  static void define() {
    Library.one("vim.tbl_extend", given -> extend(given, false));
    Library.one("vim.tbl_deep_extend", given -> extend(given, true));
    Library.one("vim.deepcopy", given -> copy(given.lua(), given.get(0)));
    Library.one("vim.list_extend", VimLibrary::listExtend);
    Library.one(
        "vim.tbl_keys",
        given -> collect(given.lua(), TableLibrary.pairs(given.table(0)), (key, value) -> key));
    Library.one(
        "vim.tbl_values",
        given -> collect(given.lua(), TableLibrary.pairs(given.table(0)), (key, value) -> value));
    Library.one("vim.tbl_map", VimLibrary::map);
    Library.one(
        "vim.tbl_filter",
        given ->
            collect(
                given.lua(),
                TableLibrary.pairs(given.table(1)),
                (key, value) -> kept(given, value)));
    Library.one("vim.tbl_count", given -> Value.of(known(given).size()));
    Library.one("vim.tbl_isempty", given -> Value.of(known(given).isEmpty()));
    Library.one("vim.tbl_contains", VimLibrary::contains);
    Library.one("vim.list_contains", VimLibrary::contains);
    Library.one("vim.islist", VimLibrary::isList);
    Library.one("vim.tbl_islist", VimLibrary::isList);
    Library.one("vim.iter", VimLibrary::iter);
    Library.one("vim.startswith", given -> Value.of(given.text(0).startsWith(given.text(1))));
    Library.one("vim.endswith", given -> Value.of(given.text(0).endsWith(given.text(1))));
    Library.one("vim.trim", given -> Texts.madeFrom(given.get(0), given.text(0).trim()));
    Library.one("vim.split", VimLibrary::split);
    Library.one(
        "vim.fn.toupper",
        given -> Texts.madeFrom(given.get(0), given.ascii(0).toUpperCase(Locale.ROOT)));
    Library.one(
        "vim.fn.tolower",
        given -> Texts.madeFrom(given.get(0), given.ascii(0).toLowerCase(Locale.ROOT)));
  }

  /** The values of the first argument, if each is known and sure to be there. */
  private static List<Value> known(Arguments given) {
    List<Value> values = given.certain(0).fields().stream().map(Table.Field::value).toList();
    Arguments.require(values.stream().noneMatch(Value::isVague));
    return values;
  }

  private static Value isList(Arguments given) {
    Arguments.require(!(given.get(0) instanceof Unknown));
    return Value.of(given.get(0) instanceof Table table && table.size() == table.length());
  }

  private static Value contains(Arguments given) {
    Arguments.require(!given.get(1).isVague() && given.get(2).isNil());
    return Value.of(known(given).stream().anyMatch(value -> Operators.same(value, given.get(1))));
  }

  private static Value extend(Arguments given, boolean deep) {
    boolean keep = given.text(0).equals("keep");
    Table merged = given.lua().list(List.of());
    for (Value source : given.from(1)) {
      if (source instanceof Table table) {
        merge(given.lua(), merged, table, keep, deep);
      } else {
        merged.open(Unknown.behind(source));
      }
    }
    return merged;
  }

  private static void merge(Interpreter lua, Table into, Table from, boolean keep, boolean deep) {
    lua.budget().descend();
    from.rest().ifPresent(into::open);
    from.strays().forEach(into::addStray);
    for (Table.Field field : from.fields()) {
      lua.budget().spend(1);
      Value old = into.get(field.key());
      if (deep
          && old instanceof Table one
          && one.length() == 0
          && field.value() instanceof Table other
          && other.length() == 0) {
        Table both = lua.list(List.of());
        merge(lua, both, one, keep, true);
        merge(lua, both, other, keep, true);
        into.put(field.key(), both);
      } else {
        Value fallback = keep ? field.value() : old;
        into.put(
            field.key(),
            lua.branches().map(keep ? old : field.value(), one -> one.isNil() ? fallback : one));
      }
    }
    lua.budget().ascend();
  }

  private static Value copy(Interpreter lua, Value value) {
    if (!(value instanceof Table table)) {
      return value;
    }
    lua.budget().descend();
    lua.budget().spend(table.size());
    Table copy = new Table(table.place().orElse(null), lua.branches().current());
    table.fields().forEach(field -> copy.put(field.key(), copy(lua, field.value())));
    table.rest().ifPresent(copy::open);
    table.strays().forEach(copy::addStray);
    copy.metatable = table.metatable;
    lua.budget().ascend();
    return copy;
  }

  private static Value listExtend(Arguments given) {
    Table table = given.table(0);
    if (given.get(1) instanceof Table more && given.get(2).isNil()) {
      more.items().forEach(item -> given.lua().store(table, Value.of(table.length() + 1), item));
      more.rest().ifPresent(table::open);
    } else {
      table.open(Unknown.behind(given.get(1)));
    }
    return table;
  }

  private static Value map(Arguments given) {
    Table source = given.table(1);
    Table mapped = given.lua().list(List.of());
    UnaryOperator<Value> apply =
        value ->
            given
                .lua()
                .branches()
                .map(value, one -> one.isNil() ? one : given.apply(given.get(0), one));
    source.fields().forEach(field -> mapped.put(field.key(), apply.apply(field.value())));
    source.strays().forEach(stray -> mapped.addStray(apply.apply(stray)));
    source.rest().ifPresent(mapped::open);
    return mapped;
  }

  private static Value kept(Arguments given, Value value) {
    Branches branches = given.lua().branches();
    return branches.choose(
        branches.truth(given.apply(given.get(0), value)), () -> value, () -> NIL);
  }

  /** A list of what an operation gives for each row, but for nil. */
  private static Table collect(Interpreter lua, Value rows, BinaryOperator<Value> operation) {
    Table list = lua.list(List.of());
    for (List<Value> row : ((Value.Rows) rows).rows()) {
      lua.budget().spend(1);
      list.append(
          lua.branches()
              .map(
                  row.get(1), value -> value.isNil() ? value : operation.apply(row.get(0), value)));
    }
    return list;
  }

  private static Value iter(Arguments given) {
    Interpreter lua = given.lua();
    if (given.get(0) instanceof Value.Rows rows) {
      Arguments.require(rows.rows().stream().allMatch(row -> row.size() == 2));
      return iterator(lua, rows, true);
    }
    Table table = given.table(0);
    boolean keyed = table.fields().size() > table.length();
    return iterator(lua, keyed ? TableLibrary.pairs(table) : TableLibrary.ipairs(table), keyed);
  }

  /**
   * Of an iterator's methods, {@code each}, and for lists {@code map}, {@code filter} and {@code
   * totable}.
   */
  private static Value iterator(Interpreter lua, Value rows, boolean keyed) {
    Table methods = lua.list(List.of());
    methods.open(Unknown.opaque("vim.iter"));
    Function<Value, Table> applied =
        function ->
            collect(
                lua,
                rows,
                (key, value) ->
                    Value.at(lua.call(function, keyed ? List.of(key, value) : List.of(value)), 0));
    method(methods, "each", applied::apply);
    if (!keyed) {
      method(
          methods,
          "map",
          function -> iterator(lua, TableLibrary.ipairs(applied.apply(function)), false));
      method(
          methods,
          "filter",
          function ->
              iterator(
                  lua,
                  TableLibrary.ipairs(
                      collect(
                          lua,
                          rows,
                          (key, value) -> kept(new Arguments(lua, List.of(function)), value))),
                  false));
      method(methods, "totable", unused -> collect(lua, rows, (key, value) -> value));
    }
    return methods;
  }

  private static void method(Table methods, String name, UnaryOperator<Value> body) {
    methods.put(
        Value.of(name),
        new Value.Builtin(arguments -> List.of(body.apply(Value.at(arguments, 1)))));
  }

  private static Value split(Arguments given) {
    String separator = given.text(1);
    Table options = given.get(2) instanceof Table table ? table : given.lua().list(List.of());
    Arguments.require(
        options.get("trimempty").isNil()
            && (options.get("plain") == Value.Bool.TRUE
                || separator.chars().noneMatch(c -> "^$()%.[]*+-?".indexOf(c) >= 0)));
    List<Value> parts = new ArrayList<>();
    for (String part :
        separator.isEmpty()
            ? given.ascii(0).split("", 0)
            : given.text(0).split(Pattern.quote(separator), -1)) {
      parts.add(Texts.madeFrom(given.get(0), part));
    }
    return given.lua().list(parts);
  }
}
