package dev.keymapcard.nix.syntax;

import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks over syntax trees. */
public final class Trees {
  private Trees() {}

  /** Every expression in a tree, parents before their children. */
  public static List<Expr> all(Expr root) {
    List<Expr> all = new ArrayList<>(List.of(root));
    for (int i = 0; i < all.size(); i++) {
      addChildren(all.get(i), all);
    }
    return all;
  }

  public static List<Expr> children(Expr expression) {
    List<Expr> children = new ArrayList<>();
    addChildren(expression, children);
    return children;
  }

  private static void addChildren(Expr parent, List<Expr> out) {
    if (parent instanceof Expr.AttrSet set) {
      addBindings(set.bindings(), out);
    } else if (parent instanceof Expr.ListLiteral list) {
      out.addAll(list.items());
    } else if (parent instanceof Expr.Apply call) {
      out.add(call.function());
      out.addAll(call.arguments());
    } else if (parent instanceof Expr.Paren paren) {
      out.add(paren.inner());
    } else if (parent instanceof Expr.Interpolation string) {
      out.addAll(string.parts());
    } else if (parent instanceof Expr.PathLiteral path) {
      out.addAll(path.parts());
    } else if (parent instanceof Expr.Select select) {
      // All the names of one "inherit (from)" share its source, which lies before each of them.
      if (select.span().contains(select.base().span())) {
        out.add(select.base());
      }
      addIfPresent(select.fallback(), out);
    } else if (parent instanceof Expr.Has has) {
      out.add(has.base());
    } else if (parent instanceof Expr.Let let) {
      addBindings(let.bindings(), out);
      out.add(let.body());
    } else if (parent instanceof Expr.Lambda lambda) {
      Expr.Formals formals = lambda.formals();
      for (Expr.Formal formal : formals == null ? List.<Expr.Formal>of() : formals.names()) {
        addIfPresent(formal.fallback(), out);
      }
      out.add(lambda.body());
    } else if (parent instanceof Expr.With with) {
      Collections.addAll(out, with.scope(), with.body());
    } else if (parent instanceof Expr.If choice) {
      Collections.addAll(out, choice.condition(), choice.whenTrue(), choice.whenFalse());
    } else if (parent instanceof Expr.Assert check) {
      Collections.addAll(out, check.condition(), check.body());
    } else if (parent instanceof Expr.Binary binary) {
      Collections.addAll(out, binary.left(), binary.right());
    } else if (parent instanceof Expr.Not not) {
      out.add(not.operand());
    }
  }

  private static void addBindings(Bindings bindings, List<Expr> out) {
    Span lastSource = null;
    for (Bindings.Binding binding : bindings.all()) {
      if (binding.value() instanceof Expr.Select select
          && !select.span().contains(select.base().span())
          && !select.base().span().equals(lastSource)) {
        lastSource = select.base().span();
        out.add(select.base());
      }
      out.add(binding.value());
    }
  }

  private static void addIfPresent(@Nullable Expr expression, List<Expr> out) {
    if (expression != null) {
      out.add(expression);
    }
  }
}
