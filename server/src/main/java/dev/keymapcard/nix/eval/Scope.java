package dev.keymapcard.nix.eval;

import dev.keymapcard.nix.syntax.Expr;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The variables in force at a place, as a chain that ends at the top of a file. */
final class Scope {
  /**
   * The file that a scope lies in.
   *
   * @param folder where its relative paths start from
   * @param watcher takes the items of its lists, if it is being edited
   */
  record File(String folder, Author author, @Nullable Consumer<WatchedItem> watcher) {
    static final File LIBRARY = new File("", Author.LIBRARY, null);
  }

  final File file;

  /** The user's call that is being evaluated. */
  final @Nullable Site call;

  private final @Nullable Scope outer;
  private @Nullable String name;
  private @Nullable Value value;
  private @Nullable Map<String, Value> names;
  private @Nullable Value with;

  private Scope(@Nullable Scope outer, File file, @Nullable Site call) {
    this.outer = outer;
    this.file = file;
    this.call = call;
  }

  static Scope ofFile(File file, Map<String, Value> variables) {
    Scope scope = new Scope(null, file, null);
    scope.names = variables;
    return scope;
  }

  boolean isUsers() {
    return file.author() == Author.USER;
  }

  Scope binding(String variable, Value bound, @Nullable Site caller) {
    Scope scope = new Scope(this, file, caller);
    scope.name = variable;
    scope.value = bound;
    return scope;
  }

  /** The map may be filled afterwards, with values that refer to the new scope. */
  Scope binding(Map<String, Value> variables, @Nullable Site caller) {
    Scope scope = new Scope(this, file, caller);
    scope.names = variables;
    return scope;
  }

  Scope with(Value attributes) {
    Scope scope = new Scope(this, file, call);
    scope.with = attributes;
    return scope;
  }

  @Nullable Value lexical(String variable) {
    for (Scope scope = this; scope != null; scope = scope.outer) {
      Value found =
          scope.names != null
              ? scope.names.get(variable)
              : variable.equals(scope.name) ? scope.value : null;
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /**
   * Looks in the enclosing {@code with}s. One that is known to have the name beats those that
   * might.
   */
  @Nullable Value dynamic(String variable) {
    Value possible = null;
    for (Scope scope = this; scope != null; scope = scope.outer) {
      Value set = scope.with == null ? Attrs.EMPTY : scope.with.force();
      if (set instanceof Unknown unknown && !unknown.failed()) {
        possible = possible == null ? unknown.member(variable) : possible;
      } else if (!(set instanceof Attrs attrs)) {
        throw Stuck.expected("a set after 'with'", set);
      } else if (attrs.has(variable) == Value.Bool.TRUE) {
        return attrs.get(variable, Value.Null.NULL);
      } else if (possible == null && attrs.has(variable) != Value.Bool.FALSE) {
        possible = attrs.get(variable, Unknown.opaque(variable));
      }
    }
    return possible;
  }

  /** The site of an expression in this scope. The library passes on that of the user's call. */
  @Nullable Site siteOf(Expr expression) {
    return isUsers() ? new Site(expression.span(), expression, call) : call;
  }
}
