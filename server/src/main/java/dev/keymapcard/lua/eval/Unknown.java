package dev.keymapcard.lua.eval;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** A value that only a running editor has. It remembers how it was reached. */
public final class Unknown implements Value {
  private static final int MAX_NAME = 160;

  private final String name;
  private final boolean isPath;
  private final @Nullable Unknown parent;
  private final Unknown root;
  private final String member;
  private final @Nullable List<Value> arguments;
  private final Map<String, Unknown> derived = new HashMap<>();
  private boolean isParameter;

  /** What the code has stored in its fields. */
  final Map<String, Value> assigned = new HashMap<>();

  private Unknown(
      String name,
      boolean isPath,
      @Nullable Unknown parent,
      String member,
      @Nullable List<Value> arguments) {
    this.name = name.length() > MAX_NAME ? name.substring(0, MAX_NAME) + "…" : name;
    this.isPath = isPath && name.length() <= MAX_NAME;
    this.parent = parent;
    this.root = parent == null ? this : parent.root;
    this.member = member;
    this.arguments = arguments;
  }

  /** One that the name describes, but that is not to be had under that name. */
  public static Unknown opaque(String name) {
    return new Unknown(name, false, null, "", null);
  }

  /** One that the expression {@code name} gives, wherever it stands. */
  public static Unknown path(String name) {
    return new Unknown(name, true, null, "", null);
  }

  /** An argument of a function whose callers are not known. */
  static Unknown parameter(String name) {
    Unknown parameter = opaque(name);
    parameter.isParameter = true;
    return parameter;
  }

  /** What keeps a value from being known. */
  public static Unknown behind(Value value) {
    if (value instanceof Unknown unknown) {
      return unknown;
    }
    if (value instanceof Str str && str.cause() != null) {
      return str.cause();
    }
    return opaque(value instanceof Either either ? either.condition().text() : Texts.sketch(value));
  }

  /** A value that is computed from others, not all of which are known. */
  static Unknown from(String name, List<Value> operands) {
    for (Value operand : operands) {
      if (operand.isVague()) {
        return new Unknown(name, false, behind(operand), "", null);
      }
    }
    return opaque(name);
  }

  /** As an expression, such as {@code require("which-key").add}, with locals resolved. */
  public String name() {
    return name;
  }

  /** Whether the name is made of globals, modules and fields alone. */
  public boolean isPath() {
    return isPath;
  }

  /** What it is a field or a result of. */
  public Optional<Unknown> parent() {
    return Optional.ofNullable(parent);
  }

  /** The name of the field that it is, or "". */
  public String member() {
    return member;
  }

  /** The arguments of the call that gave it, if one did. */
  public Optional<List<Value>> arguments() {
    return Optional.ofNullable(arguments);
  }

  public boolean comesFromParameter() {
    return root.isParameter;
  }

  Unknown field(String key) {
    Unknown field = derived.get("." + key);
    if (field == null) {
      String full =
          name.equals("_G")
              ? key
              : name + (Texts.isName(key) ? "." + key : "[" + Texts.quoted(key) + "]");
      field = new Unknown(full, isPath, this, key, null);
      derived.put("." + key, field);
    }
    return field;
  }

  /** The same operation gives the same value, so that two tests of it go together. */
  Unknown derive(String before, String after) {
    return derived.computeIfAbsent(
        before + "\n" + after, unused -> new Unknown(before + name + after, false, this, "", null));
  }

  Unknown result(List<Value> given) {
    StringJoiner list = new StringJoiner(", ", "(", ")");
    boolean constant = true;
    for (Value argument : given) {
      if (!(argument instanceof Unknown self && self == parent && list.length() == 2)) {
        list.add(Texts.sketch(argument));
        constant &= argument instanceof Unknown other ? other.isPath : Texts.isScalar(argument);
      }
    }
    Unknown fresh = new Unknown(name + list, false, this, "", given);
    return constant ? derived.computeIfAbsent(list.toString(), unused -> fresh) : fresh;
  }

  @Override
  public String toString() {
    return name;
  }
}
