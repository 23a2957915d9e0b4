package dev.keymapcard.source.discovery;

import dev.keymapcard.nix.syntax.Bindings;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.nix.syntax.Trees;
import dev.keymapcard.source.files.KeymapPrefilter;
import dev.keymapcard.source.framework.Framework;
import dev.keymapcard.source.framework.Frameworks;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A part of a file that looks as if it declared keymaps, cut out of whatever wraps it.
 *
 * @param function a function of module arguments, with the variables and guards around the part
 */
record Excerpt(Path file, Kind kind, Span span, Expr function) {
  /** What the function gives. */
  enum Kind {
    /** A module that sets {@code programs.nixvim} or {@code programs.nvf}. */
    HOST_MODULE,
    /** A module with some options of the editor itself. */
    EDITOR_MODULE,
    LIST
  }

  private static final Pattern ENTRY = Pattern.compile("\\bkey\\s*=|(?i:<leader>)");
  private static final Pattern KEY_OPTION =
      Pattern.compile("\\b(keymaps\\w*|keymapData|maps|mappings|keys|spec)\\b");

  /** Where the same names would be a plugin's own key table, or no definition at all. */
  private static final Set<String> FOREIGN = Set.of("options", "setupOpts", "programs", "services");

  static List<Excerpt> in(Path path, NixFile file) {
    SourceText text = file.source();
    Search search = new Search(path);
    if (KeymapPrefilter.passes(text) || text.mentions("nixvim") || text.mentions("nvf")) {
      search.visit(file.root());
    }
    return search.found;
  }

  /** One walk through a file. */
  private static final class Search {
    private final Path file;
    private final List<Excerpt> found = new ArrayList<>();

    /** The expressions around the one being visited, the innermost first. */
    private final Deque<Expr> around = new ArrayDeque<>();

    Search(Path file) {
      this.file = file;
    }

    void visit(Expr expression) {
      // A chain of operators nests as deep as it is long.
      if (around.size() > 200) {
        return;
      }
      if (expression instanceof Expr.ListLiteral list && isWholeFile() && isKeymapList(list)) {
        add(Kind.LIST, list, list);
        return;
      }
      around.push(expression);
      if (expression instanceof Expr.AttrSet set) {
        set.bindings().all().forEach(this::visit);
      } else {
        Trees.children(expression).forEach(this::visit);
      }
      around.pop();
    }

    private void visit(Bindings.Binding binding) {
      String name = Objects.requireNonNullElse(binding.name().fixed(), "");
      Expr value = binding.value();
      if (name.equals("programs") && value.unwrapped() instanceof Expr.AttrSet programs) {
        for (Framework framework : Frameworks.ALL) {
          Bindings.Binding editor = programs.bindings().fixed().get(framework.name());
          if (editor != null) {
            add(
                Kind.HOST_MODULE,
                editor.value(),
                Cutting.setOf(binding, Cutting.setOf(editor, editor.value())));
          }
        }
      } else if (name.equals("keymaps")
          && ENTRY.matcher(value.span().text()).find()
          && !(value.unwrapped() instanceof Expr.AttrSet)) {
        add(Kind.LIST, value, value);
      } else if (name.equals("vim") || name.equals("plugins") || name.equals("keymapsOnEvents")) {
        if (hasKeys(binding)) {
          add(Kind.EDITOR_MODULE, value, Cutting.setOf(binding, value));
        }
      } else if (!FOREIGN.contains(name)) {
        visit(value);
      }
    }

    /** The span of {@code a.b = 1; a.c = 2;} covers only the first, so each part is asked. */
    private static boolean hasKeys(Bindings.Binding binding) {
      return Trees.all(binding.value()).stream()
              .filter(part -> part instanceof Expr.AttrSet)
              .flatMap(set -> ((Expr.AttrSet) set).bindings().fixed().keySet().stream())
              .anyMatch(name -> KEY_OPTION.matcher(name).matches())
          || "keymapsOnEvents".equals(binding.name().fixed());
    }

    private boolean isWholeFile() {
      return around.stream()
          .allMatch(
              outer ->
                  outer instanceof Expr.Lambda
                      || outer instanceof Expr.With
                      || (outer instanceof Expr.Let let && let.body() instanceof Expr.ListLiteral));
    }

    private static boolean isKeymapList(Expr.ListLiteral list) {
      return list.items().stream()
          .anyMatch(
              item ->
                  item instanceof Expr.AttrSet entry
                      && entry
                          .bindings()
                          .fixed()
                          .keySet()
                          .containsAll(List.of("key", "action", "mode")));
    }

    private void add(Kind kind, Expr part, Expr result) {
      Span span = part.span();
      found.add(
          new Excerpt(
              file,
              kind,
              span,
              kind == Kind.LIST
                  ? Cutting.value(around, span, result)
                  : Cutting.module(around, span, result)));
    }
  }
}
