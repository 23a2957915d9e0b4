package dev.keymapcard.lsp.hover;

import dev.keymapcard.edit.Edit;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.nix.syntax.Bindings;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.nix.syntax.Trees;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.Markdown;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What might keep the text at an offset from being a keymap. These are guesses from the syntax. */
final class Obstacles {
  /** A reason in Markdown, and the edit that would take it away. */
  record Obstacle(String reason, Edit removal) {}

  private static final Pattern GUARD = Pattern.compile("(.*\\.)?(mkIf|optional(s|Attrs|String)?)");
  private static final Pattern SCRIPT_SWITCH =
      Pattern.compile("\\b(?:enabled|cond)\\s*=\\s*(false)\\b|\\bif\\s+(false)\\s+then\\b");
  private static final Pattern SIGN_OF_KEYS = Pattern.compile("(?i)key|map|<[\\w-]+>|\"[nvxiot]\"");

  /** The options of a plugin that count only while the plugin is on. */
  private static final Pattern PLUGIN_OPTION =
      Pattern.compile("keymaps\\w*|mappings|lazyLoad|luaConfig|onAttach|settings|setupOpts");

  /** What {@code lib.mkForce true} gives, for a file that has no {@code lib}. */
  private static final String FORCED = "{ _type = \"override\"; priority = 50; content = true; }";

  /** A binding on the way to the offset, among its siblings. */
  private record Step(Bindings siblings, Bindings.Binding binding) {
    String name() {
      return binding.name().span().text();
    }
  }

  private final OpenFile file;
  private final Span cursor;
  private final List<Obstacle> found = new ArrayList<>();

  private Obstacles(OpenFile file, int offset) {
    this.file = file;
    this.cursor = file.source().span(offset, offset);
  }

  /** The nearest come first. */
  static List<Obstacle> around(OpenFile file, int offset) {
    Obstacles search = new Obstacles(file, offset);
    NixFile nix = file.nix();
    if (nix == null) {
      search.scriptSwitches();
    } else {
      search.guards();
      search.options(search.pathIn(nix.root()));
    }
    search.found.sort(
        Comparator.comparingInt(each -> Math.abs(each.removal().span().start() - offset)));
    return search.found;
  }

  private void scriptSwitches() {
    SourceText source = file.source();
    int line = source.lineOf(cursor.start());
    if (SIGN_OF_KEYS
        .matcher(source.span(source.lineStart(line), source.lineEnd(line)).text())
        .find()) {
      for (Matcher off = SCRIPT_SWITCH.matcher(source.content()); off.find(); ) {
        int group = off.group(1) == null ? 2 : 1;
        replace(
            source.span(off.start(group), off.end(group)),
            "true",
            "it stands under " + code(off.group()));
      }
    }
  }

  private void guards() {
    List<Expr> all = file.expressions();
    Set<String> names = new HashSet<>();
    for (Expr expression : all) {
      if (expression instanceof Expr.Let let) {
        let.bindings()
            .fixed()
            .forEach(
                (name, binding) -> {
                  if (binding.span().contains(cursor) && mayHideKeys(binding.span())) {
                    names.add(name);
                  }
                });
      }
    }
    for (Expr expression : all) {
      if (expression instanceof Expr.If choice) {
        guard(choice.condition(), true, choice.whenTrue(), names);
        guard(choice.condition(), false, choice.whenFalse(), names);
      } else if (expression instanceof Expr.Apply call
          && call.arguments().size() == 2
          && GUARD.matcher(call.function().span().text()).matches()) {
        guard(call.arguments().get(0), true, call.arguments().get(1), names);
      }
    }
  }

  /** The body counts if the offset is in it, or in a variable of {@code names} that it uses. */
  private void guard(Expr condition, boolean needed, Expr body, Set<String> names) {
    if (body.span().contains(cursor)
        ? mayHideKeys(body.span())
        : !names.isEmpty()
            && Trees.all(body).stream()
                .anyMatch(part -> part instanceof Expr.Var use && names.contains(use.name()))) {
      replace(
          condition.span(),
          " " + needed + " ",
          "the condition "
              + code(condition.unwrapped().span().text())
              + (needed ? " does not hold" : " holds, and this is its `else`"));
    }
  }

  private void options(List<Step> path) {
    String prefix = "";
    for (Step step : path) {
      Bindings.Binding binding = step.binding();
      Map<String, Bindings.Binding> siblings = step.siblings().fixed();
      Bindings.Binding enable = siblings.getOrDefault("enable", siblings.get("enabled"));
      boolean idle = mayHideKeys(binding.span());
      if (idle
          && enable != null
          && !enable.span().contains(cursor)
          && enable.kind() == Bindings.Kind.PLAIN
          && !enable.value().span().text().equals("true")) {
        replace(
            enable.value().span(),
            "true",
            code(prefix + enable.name().span().text()) + " is false");
      } else if (idle
          && enable == null
          && PLUGIN_OPTION.matcher(step.name()).matches()
          && !prefix.isEmpty()) {
        int start = binding.span().start();
        String owner = file.source().span(start, binding.name().span().start()).text();
        found.add(
            new Obstacle(
                code(prefix + "enable") + " is not set to true",
                Edit.insert(file.source(), start, owner + "enable = " + FORCED + "; ")));
      }
      prefix += step.name() + ".";
    }
    if (!path.isEmpty()) {
      nullKey(path.get(path.size() - 1), prefix);
    }
  }

  private void nullKey(Step last, String path) {
    Bindings.Binding key = last.siblings().fixed().get("key");
    Expr value = (key == null ? last.binding() : key).value();
    if (key == null
        ? value.span().text().equals("null") && SIGN_OF_KEYS.matcher(path).find()
        : key.kind() == Bindings.Kind.PLAIN
            && (value instanceof Expr.Var || value instanceof Expr.Select)) {
      replace(value.span(), "\"<F37>\"", "its key is `null`");
    }
  }

  /**
   * The bindings that lead to the offset. A merged set's span covers only its first part, so all
   * are searched.
   */
  private List<Step> pathIn(Expr expression) {
    if (expression instanceof Expr.AttrSet set) {
      for (Bindings.Binding binding : set.bindings().all()) {
        List<Step> rest = pathIn(binding.value());
        if (!rest.isEmpty() || binding.span().contains(cursor)) {
          return Stream.concat(Stream.of(new Step(set.bindings(), binding)), rest.stream())
              .toList();
        }
      }
    } else if (expression.span().contains(cursor)) {
      for (Expr child : Trees.children(expression)) {
        List<Step> path = pathIn(child);
        if (!path.isEmpty()) {
          return path;
        }
      }
    }
    return List.of();
  }

  /**
   * What gives a keymap is not switched off, and what has no sign of one is not worth an
   * evaluation.
   */
  private boolean mayHideKeys(Span span) {
    return file.keymapsWithin(span).isEmpty() && SIGN_OF_KEYS.matcher(span.text()).find();
  }

  private void replace(Span span, String text, String reason) {
    if (found.stream()
        .map(other -> other.removal().span())
        .noneMatch(other -> other.contains(span) || span.contains(other))) {
      found.add(
          new Obstacle(reason + " (line " + span.location().line() + ")", new Edit(span, text)));
    }
  }

  private static String code(String text) {
    return Markdown.code(Display.shorten(Display.oneLine(text), 80));
  }
}
