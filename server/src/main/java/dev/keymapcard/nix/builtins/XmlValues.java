package dev.keymapcard.nix.builtins;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Budget;
import dev.keymapcard.nix.eval.Closure;
import dev.keymapcard.nix.eval.Expect;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Expr;
import java.math.BigDecimal;
import java.math.MathContext;

/** {@code toXML}. */
final class XmlValues {
  private final Budget budget;
  private final StringBuilder out = new StringBuilder("<?xml version='1.0' encoding='utf-8'?>\n");
  private int depth;

  private XmlValues(Budget budget) {
    this.budget = budget;
  }

  static String print(Value value, Budget budget) {
    XmlValues xml = new XmlValues(budget);
    xml.element("expr", "", () -> xml.write(value));
    return xml.out.toString();
  }

  private void write(Value lazy) {
    Value value = Expect.known(lazy);
    String type = Value.typeOf(value);
    switch (type) {
      case "list" ->
          element("list", "", () -> Items.exact(value).forEach(item -> write(item.value())));
      case "set" ->
          element(
              "attrs",
              "",
              () ->
                  Attrs.exact(value)
                      .slots()
                      .forEach(
                          (name, slot) ->
                              element("attr", attribute("name", name), () -> write(slot.value()))));
      case "lambda" -> function(value);
      case "null" -> line("<null />");
      default -> line("<" + type + attribute("value", scalar(value)) + " />");
    }
  }

  private static String scalar(Value value) {
    if (value instanceof Value.Real number && Double.isFinite(number.value())) {
      return new BigDecimal(number.value())
          .round(new MathContext(6))
          .stripTrailingZeros()
          .toPlainString();
    }
    if (value instanceof Value.Bool) {
      return String.valueOf(Expect.truth(value));
    }
    return value instanceof Value.FilePath path
        ? path.bytes()
        : value instanceof Value.Int number ? Long.toString(number.value()) : Expect.string(value);
  }

  private void function(Value value) {
    if (!(value instanceof Closure closure)) {
      line("<unevaluated />");
      return;
    }
    String name =
        closure.lambda.parameter() == null ? "" : attribute("name", closure.lambda.parameter());
    element(
        "function",
        "",
        () -> {
          if (closure.lambda.formals() == null) {
            line("<varpat" + name + " />");
          } else {
            element(
                "attrspat",
                (closure.isStrict() ? "" : attribute("ellipsis", "1")) + name,
                () ->
                    closure.formals().stream()
                        .map(Expr.Formal::name)
                        .sorted()
                        .forEach(formal -> line("<attr" + attribute("name", formal) + " />")));
          }
        });
  }

  private void element(String name, String attributes, Runnable content) {
    line("<" + name + attributes + ">");
    depth++;
    content.run();
    depth--;
    line("</" + name + ">");
  }

  private void line(String text) {
    budget.allowString(
        out.length() > Budget.MAX_STRING ? out.length() : text.length() + 2L * depth + 24);
    out.append("  ".repeat(depth)).append(text).append('\n');
  }

  private static String attribute(String name, String value) {
    return " "
        + name
        + "=\""
        + value
            .replace("&", "&amp;")
            .replace("\"", "&quot;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replace("\n", "&#xA;")
        + '"';
  }
}
