package dev.keymapcard.edit;

import dev.keymapcard.nix.syntax.Bindings;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways in which an option might be set beside some other binding, the nearest first. */
final class OptionEdits {
  private static final int MAX_WAYS = 6;
  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_][\\w'-]*");

  private final Workbench bench;
  private final List<String> option;
  private final String nix;

  /** {@code option} is named from the editor's root, and {@code nix} is the value that it gets. */
  OptionEdits(Workbench bench, String option, String nix) {
    this.bench = bench;
    this.option = List.of(option.split("\\.", -1));
    this.nix = nix;
  }

  /** Gives the binding that sets the option another value. */
  List<List<Edit>> replace(@Nullable Span binding) {
    return bindingsAround(binding).stream()
        .filter(around -> around.span().equals(binding) && around.kind() == Bindings.Kind.PLAIN)
        .map(around -> List.of(new Edit(around.value().span(), nix)))
        .toList();
  }

  /**
   * Binds the option next to a place, or next to the nearest binding around it that leads there.
   */
  List<List<Edit>> beside(@Nullable Span place) {
    List<Span> levels = bindingsAround(place).stream().map(Bindings.Binding::span).toList();
    List<String> written = levels.stream().flatMap(level -> pathOf(level).stream()).toList();
    List<List<Edit>> ways = new ArrayList<>();
    for (List<String> wanted : pathsFromTop(written)) {
      int depth = written.size();
      for (int i = levels.size() - 1; i >= 0; i--) {
        depth -= pathOf(levels.get(i)).size();
        if (depth < wanted.size() && wanted.subList(0, depth).equals(written.subList(0, depth))) {
          ways.add(List.of(bindNextTo(levels.get(i), wanted.subList(depth, wanted.size()))));
        }
      }
    }
    return ways.subList(0, Math.min(MAX_WAYS, ways.size()));
  }

  /**
   * What the option may be called from the top of a file, given the path of another binding there.
   * The file may stand above the editor's root, or be imported somewhere below it.
   */
  private List<List<String>> pathsFromTop(List<String> written) {
    for (int step = 0; step < option.size() - 1; step++) {
      int at = written.indexOf(option.get(step));
      if (at >= 0) {
        return List.of(
            Stream.concat(written.subList(0, at).stream(), option.stream().skip(step)).toList());
      }
    }
    return IntStream.range(1, option.size())
        .mapToObj(step -> option.subList(step, option.size()))
        .toList();
  }

  /** The option joins its table if that is written out in the same set. */
  private Edit bindNextTo(Span neighbour, List<String> path) {
    Expr table =
        bench.expressionsAround(neighbour).stream()
            .filter(set -> hasBraces(set) && set.span().contains(neighbour))
            .min(Comparator.comparingInt(set -> set.span().end() - set.span().start()))
            .orElse(null);
    for (String name : path.subList(0, path.size() - 1)) {
      Bindings.Binding step =
          table instanceof Expr.AttrSet set ? set.bindings().fixed().get(name) : null;
      table = step == null ? null : step.value();
    }
    if (path.size() > 1 && table instanceof Expr.AttrSet set && hasBraces(set)) {
      Span sibling = set.bindings().all().isEmpty() ? null : set.bindings().all().get(0).span();
      return Layout.append(
          set.span(), sibling, binding(path.subList(path.size() - 1, path.size())), "");
    }
    return Layout.insertAfter(Layout.withSemicolon(neighbour), binding(path));
  }

  private String binding(List<String> path) {
    return path.stream()
        .map(name -> PLAIN_NAME.matcher(name).matches() ? name : NixText.string(name))
        .collect(Collectors.joining(".", "", " = " + nix + ";"));
  }

  /** The parser also makes a set of each step in {@code a.b.c = 1}. */
  private static boolean hasBraces(Expr expression) {
    return expression instanceof Expr.AttrSet
        && expression.span().source().content().startsWith("{", expression.span().start());
  }

  /** The bindings as they are written around a place, outermost first, each by its last name. */
  private List<Bindings.Binding> bindingsAround(@Nullable Span place) {
    Map<Integer, Bindings.Binding> byStart = new TreeMap<>();
    for (Expr expression : bench.expressionsAround(place)) {
      if (expression instanceof Expr.AttrSet set && place != null) {
        set.bindings().all().stream()
            .filter(binding -> binding.span().contains(place))
            .forEach(binding -> byStart.put(binding.span().start(), binding));
      }
    }
    return List.copyOf(byStart.values());
  }

  private static List<String> pathOf(Span binding) {
    return Arrays.stream(binding.text().split("=", 2)[0].split("\\.", -1))
        .map(name -> name.strip().replace("\"", ""))
        .toList();
  }
}
