package dev.keymapcard.source.discovery;

import dev.keymapcard.nix.syntax.Bindings;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.nix.syntax.Trees;
import dev.keymapcard.text.Span;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A place where a Nix file hands Neovim's config to a wrapper. It is found by its form, so the
 * wrapper's source is not needed.
 *
 * @param function a function of module arguments, which gives what the kind says
 */
record WrapperSite(Path file, Kind kind, Span span, Expr function) {
  /** What the function gives, and the option that it stands for. */
  enum Kind {
    /** nixCats' config folder. */
    LUA_PATH("luaPath"),
    /** nix-wrapper-modules' config folder. */
    CONFIG_DIRECTORY("settings.config_directory"),
    /** nix-wrapper-modules' plugins. */
    SPECS("specs"),
    /** A module of mnw. */
    MNW("mnw"),
    /** A module of Home Manager or NixOS. */
    HOST("programs.neovim");

    final String option;

    Kind(String option) {
      this.option = option;
    }
  }

  private static final Pattern SIGN =
      Pattern.compile("luaPath|baseBuilder|config_directory|specs|mnw|neovim|nvim");
  private static final Pattern NIXCATS = Pattern.compile("(?i)nixcats");
  private static final Pattern MNW_CALL =
      Pattern.compile("(.*\\.)?mnw\\.lib\\.(wrap|uncheckedWrap)");
  private static final Pattern LINK = Pattern.compile("(\\./)?(\\.config/)?nvim(/.*)?");
  private static final int MAX_DEPTH = 200;

  static List<WrapperSite> in(Path path, NixFile file) {
    Search search = new Search(path, NIXCATS.matcher(file.source().content()).find());
    if (SIGN.matcher(file.source().content()).find()) {
      search.visit(file.root());
    }
    return search.found;
  }

  /** One walk through a file. */
  private static final class Search {
    private final Path file;
    private final boolean mentionsNixCats;
    private final List<WrapperSite> found = new ArrayList<>();
    private final Deque<Expr> around = new ArrayDeque<>();

    Search(Path file, boolean mentionsNixCats) {
      this.file = file;
      this.mentionsNixCats = mentionsNixCats;
    }

    void visit(Expr expression) {
      if (around.size() > MAX_DEPTH) {
        return;
      }
      around.push(expression);
      if (expression instanceof Expr.AttrSet set) {
        set.bindings().fixed().forEach(this::look);
      } else if (expression instanceof Expr.Let let) {
        Optional.ofNullable(let.bindings().fixed().get("luaPath"))
            .ifPresent(binding -> look("luaPath", binding));
      } else if (expression instanceof Expr.Apply call) {
        look(call);
      }
      Trees.children(expression).forEach(this::visit);
      around.pop();
    }

    private void look(Expr.Apply call) {
      String function = call.function().span().text();
      Expr first = call.arguments().get(0);
      if (function.endsWith("baseBuilder") && !first.span().text().equals("luaPath")) {
        addValue(Kind.LUA_PATH, first);
      } else if (call.arguments().size() == 2 && MNW_CALL.matcher(function).matches()) {
        addValue(Kind.MNW, call.arguments().get(1));
      }
    }

    private void look(String name, Bindings.Binding binding) {
      if (binding.kind() == Bindings.Kind.INHERITED) {
        return;
      }
      switch (name) {
        case "luaPath" -> {
          if (mentionsNixCats) {
            addValue(Kind.LUA_PATH, binding.value());
          }
        }
        case "config_directory" -> addValue(Kind.CONFIG_DIRECTORY, binding.value());
        case "specs" -> addValue(Kind.SPECS, binding.value());
        case "programs" -> {
          member(binding, "mnw").ifPresent(mnw -> addValue(Kind.MNW, mnw.value()));
          member(binding, "neovim").ifPresent(neovim -> addHost(binding, neovim));
        }
        case "xdg", "home" ->
            member(binding, name.equals("xdg") ? "configFile" : "file")
                .filter(
                    files ->
                        files.value().unwrapped() instanceof Expr.AttrSet set
                            && set.bindings().fixed().keySet().stream()
                                .anyMatch(LINK.asMatchPredicate()))
                .ifPresent(files -> addHost(binding, files));
        default -> {}
      }
    }

    private static Optional<Bindings.Binding> member(Bindings.Binding binding, String name) {
      return binding.value().unwrapped() instanceof Expr.AttrSet set
          ? Optional.ofNullable(set.bindings().fixed().get(name))
          : Optional.empty();
    }

    private void addValue(Kind kind, Expr value) {
      found.add(
          new WrapperSite(file, kind, value.span(), Cutting.value(around, value.span(), value)));
    }

    private void addHost(Bindings.Binding outer, Bindings.Binding inner) {
      Expr module = Cutting.setOf(outer, Cutting.setOf(inner, inner.value()));
      found.add(
          new WrapperSite(
              file, Kind.HOST, inner.span(), Cutting.module(around, inner.span(), module)));
    }
  }
}
