package dev.keymapcard.edit;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.nix.syntax.Bindings;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixText;
import dev.keymapcard.nix.syntax.Trees;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways in which a field of one entry might be given a value, the least intrusive first. */
public final class FieldEdits {
  private static final Pattern STRING = Pattern.compile("(?s)\".*\"|''.*''");

  /** Options that a keymap does not record, so that no comparison would notice their loss. */
  private static final Pattern UNSEEN_OPTION =
      Pattern.compile("\\b(unique|script|replace_keycodes|buffer)\\s*=");

  private final Workbench bench;
  private final Keymap keymap;
  private final @Nullable Expr written;

  public FieldEdits(Workbench bench, Keymap keymap) {
    this.bench = bench;
    this.keymap = keymap;
    this.written = bench.expressionAt(keymap.origin().entry()).or(this::boundValue).orElse(null);
  }

  /** The value of an entry that is a binding, such as one of {@code vim.maps.normal}. */
  private Optional<Expr> boundValue() {
    Span entry = keymap.origin().entry();
    return bench.expressionsAround(entry).stream()
        .filter(
            set ->
                set instanceof Expr.AttrSet
                    && entry != null
                    && set.span().end() == entry.end()
                    && set.span().start() > entry.start())
        .findFirst();
  }

  public boolean hasFieldsBesideKey() {
    return keymap.route().syntax().flagsLua()
        || keymap.origin().literals().containsKey(Field.HIDDEN);
  }

  /** Replaces the field's literal, if the entry has one of its own that interpolates nothing. */
  public List<List<Edit>> replace(Field field, String nix) {
    return keymap
        .origin()
        .ownLiteral(field)
        .filter(
            literal -> !(bench.expressionAt(literal).orElse(null) instanceof Expr.Interpolation))
        .map(literal -> List.of(List.of(new Edit(literal, nix))))
        .orElse(List.of());
  }

  /** The strings that are written in the entry. */
  public List<Span> strings() {
    return Stream.ofNullable(written)
        .flatMap(entry -> Trees.all(entry).stream())
        .filter(string -> string instanceof Expr.Text || string instanceof Expr.Interpolation)
        .map(Expr::span)
        .filter(string -> STRING.matcher(string.text()).matches())
        .toList();
  }

  /**
   * One of the {@link #strings} with text round its content, which keeps its quoting, its
   * indentation and its interpolations. Of the characters that need an escape, only a line break in
   * {@code after} gets one.
   */
  public static String surround(Span string, String before, String after) {
    String source = string.text();
    boolean indented = source.startsWith("''");
    int quote = indented ? 2 : 1;
    String inner = source.substring(quote, source.length() - quote);
    int end = quote + inner.stripTrailing().length();
    int start = Math.min(end, quote + inner.length() - inner.stripLeading().length());
    return source.substring(0, start)
        + before
        + source.substring(start, end)
        + after.replace("\n", indented ? "''\\n" : "\\n")
        + source.substring(end);
  }

  /** Where an entry's form keeps its description shows when the edit is evaluated. */
  public List<List<Edit>> describe(String description) {
    String nix = NixText.string(description);
    List<List<Edit>> beside = concat(replace(Field.DESC, nix), bind(List.of("desc"), nix));
    return hasFieldsBesideKey() ? beside : concat(beside, bind(List.of("options", "desc"), nix));
  }

  /** Sets an option of {@code vim.keymap.set}, wherever the entry's form keeps it. */
  public List<List<Edit>> option(String name, boolean value) {
    if (keymap.inScript()) {
      return new ScriptEdits(keymap).option(name, value);
    }
    if (!hasFieldsBesideKey()) {
      String nix = String.valueOf(value);
      return concat(bind(List.of("options", name), nix), bind(List.of(name), nix));
    }
    return name.equals("remap")
        ? bind(List.of("noremap"), String.valueOf(!value))
        : bind(List.of(name), String.valueOf(value));
  }

  /** Binds a path in one of the entry's own sets, or in a set laid over its call. */
  public List<List<Edit>> bind(List<String> path, String nix) {
    List<List<Edit>> ways = new ArrayList<>();
    // A nested set that is laid over another replaces it whole.
    boolean mayOverlay = path.size() == 1 || !mayHaveUnseenOptions();
    for (Expr.AttrSet set : ownSets()) {
      if (mayOverlay || set.equals(written) || set.bindings().fixed().containsKey(path.get(0))) {
        ways.add(List.of(bindIn(set, path, nix)));
      }
      // A helper may take the options as a set of their own.
      if (path.size() > 1 && !set.equals(written)) {
        ways.add(List.of(bindIn(set, path.subList(1, path.size()), nix)));
      }
    }
    if (mayOverlay && written instanceof Expr.Paren call && call.inner() instanceof Expr.Apply) {
      ways.add(
          List.of(
              Edit.insert(
                  call.span().source(),
                  call.inner().span().end(),
                  " // { " + String.join(".", path) + " = " + nix + "; }")));
    }
    return ways;
  }

  private boolean mayHaveUnseenOptions() {
    return bench.files().stream()
        .map(file -> file.source().content())
        .anyMatch(content -> content.contains("options") && UNSEEN_OPTION.matcher(content).find());
  }

  /**
   * Takes a binding out of one of the entry's own sets; a set laid over a call goes with its last
   * one.
   */
  List<List<Edit>> unbind(String name) {
    List<List<Edit>> ways = new ArrayList<>();
    for (Expr.AttrSet set : ownSets()) {
      Bindings.Binding binding = set.bindings().fixed().get(name);
      if (binding != null
          && set.bindings().all().size() == 1
          && requireNonNull(written).unwrapped() instanceof Expr.Binary update
          && update.right().equals(set)) {
        ways.add(
            List.of(
                new Edit(
                    set.span().source().span(update.left().span().end(), set.span().end()), "")));
      } else if (binding != null) {
        ways.add(List.of(Layout.remove(Layout.withSemicolon(binding.span()))));
      }
    }
    return ways;
  }

  /** Calls another of the file's helpers with the same arguments. */
  public List<List<Edit>> callInstead(Predicate<String> isCandidate) {
    if (written == null || !(written.unwrapped() instanceof Expr.Apply call)) {
      return List.of();
    }
    Stream<String> defined =
        bench.letBindingsAround(call.span()).stream().map(binding -> binding.name().span().text());
    Stream<String> used =
        bench.expressionsAround(call.span()).stream()
            .filter(Expr.Apply.class::isInstance)
            .map(other -> ((Expr.Apply) other).function().span().text());
    return Stream.concat(defined, used)
        .distinct()
        .filter(isCandidate)
        .limit(4)
        .map(name -> List.of(new Edit(call.function().span(), name)))
        .toList();
  }

  private List<Expr.AttrSet> ownSets() {
    Expr inner = written == null ? null : written.unwrapped();
    List<Expr> parts =
        inner == null
            ? List.of()
            : inner instanceof Expr.Apply call
                ? call.arguments()
                : inner instanceof Expr.Binary update ? List.of(update.right()) : List.of(inner);
    return parts.stream()
        .map(Expr::unwrapped)
        .filter(Expr.AttrSet.class::isInstance)
        .map(Expr.AttrSet.class::cast)
        .toList();
  }

  private static Edit bindIn(Expr.AttrSet set, List<String> path, String nix) {
    Bindings.Binding present = set.bindings().fixed().get(path.get(0));
    if (present != null && present.kind() == Bindings.Kind.INHERITED && path.size() == 1) {
      return disinherit(set, present, nix);
    }
    if (present != null && path.size() == 1) {
      return new Edit(present.value().span(), nix);
    }
    if (present != null
        && present.value() instanceof Expr.AttrSet inner
        && (inner.span().text().startsWith("{")
            || inner.bindings().fixed().containsKey(path.get(1)))) {
      return bindIn(inner, path.subList(1, path.size()), nix);
    }
    Span sibling = set.bindings().all().isEmpty() ? null : set.bindings().all().get(0).span();
    return Layout.append(set.span(), sibling, String.join(".", path) + " = " + nix + ";", "");
  }

  /** Turns one name of an {@code inherit} into a binding of its own. */
  private static Edit disinherit(Expr.AttrSet set, Bindings.Binding inherited, String nix) {
    Span name = inherited.name().span();
    SourceText source = name.source();
    int start = Math.max(set.span().start(), source.content().lastIndexOf("inherit", name.start()));
    int end = Math.max(name.end(), source.content().indexOf(';', name.end()) + 1);
    String others =
        source.span(start, name.start()).text().stripTrailing()
            + source.span(name.end(), end).text();
    return new Edit(
        source.span(start, end),
        (others.matches("inherit\\s*;") ? "" : others + " ") + name.text() + " = " + nix + ";");
  }

  public static List<List<Edit>> concat(List<List<Edit>> first, List<List<Edit>> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  public static String modes(List<String> names) {
    return names.size() == 1
        ? NixText.string(names.get(0))
        : "[ " + String.join(" ", names.stream().map(NixText::string).toList()) + " ]";
  }
}
