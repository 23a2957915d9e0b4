package dev.keymapcard.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.lsp.TestEditor;
import dev.keymapcard.system.Child;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Past a limit there is a refusal that names it, also with a small heap. */
class LimitsIT extends InSandbox {
  private static final String LAUNCHER = Tools.ROOT.resolve("bin/keymap-card").toString();

  @BeforeEach
  void smallHeap() {
    box.set("KEYMAP_CARD_JAVA_OPTS", "-Xmx256m");
  }

  static Stream<Arguments> runaways() {
    return Stream.of(
        Arguments.of("let f = n: f (n + 1); in f 0", "nested deeper than the limit"),
        Arguments.of("let a = a ++ [ ]; in a", "infinite recursion"),
        Arguments.of("let f = n: if n == 0 then [ ] else f (n - 1) ++ f (n - 1); in f 99", "steps"),
        Arguments.of("lib.range 1 1000000000", "longer than the limit"),
        Arguments.of(
            "let f = l: builtins.seq l (f (l ++ l)); in builtins.foldl' (l: _: l ++ l) [ 1 ] (lib.range 1 99)",
            "longer than the limit"),
        Arguments.of(
            "builtins.foldl' (s: _: s + s) \"a\" (lib.range 1 99)", "longer than the limit"),
        Arguments.of("let l = [ l l ]; in lib.flatten l", "limit"),
        Arguments.of("let m = lib.mkMerge [ m m ]; in m", "limit"),
        Arguments.of("let f = n: if pkgs.a then f (n + 1) else f (n + 2); in f 0", "limit"),
        Arguments.of("let s = { a = s; b = s; }; in builtins.toJSON s", "limit"),
        Arguments.of(
            "builtins.deepSeq (map (_: lib.range 1 400000) (lib.range 1 400000)) [ ]", "steps"),
        Arguments.of(
            """
            builtins.deepSeq
              (let s = lib.strings.replicate 100000 "0123456789"; in map (n: s + toString n) (lib.range 1 9999))
              [ ]""",
            "steps"),
        Arguments.of(
            "builtins.match \"((a{999}){999}){999}\" \"a\"", "regular expression is larger"),
        Arguments.of(
            "builtins.genList (n: { key = toString n; action = \"a\"; }) 60000",
            "limit of 50000 keymaps"),
        Arguments.of("[ ".repeat(100_000), "nested deeper than the limit"),
        Arguments.of("[ " + "1 ".repeat(3_000_000) + "]", "larger than the limit"),
        Arguments.of("[ " + "1 ".repeat(900_000) + "]", "limit"));
  }

  @ParameterizedTest(name = "{index}: {1}")
  @MethodSource("runaways")
  void aRunawayIsRefused(String keymaps, String cause) {
    box.files("{ lib, pkgs ? null, ... }: { keymaps = " + keymaps + "; }")
        .exec(LAUNCHER, "export", "keymaps.nix")
        .assertRefused(cause);
  }

  @Test
  void endlessImportsAndLoopsOfLinksAreRefused() throws IOException {
    box.files("let m = n: { imports = [ (m (n + 1)) ]; keymaps = [ ]; }; in m 0")
        .exec(LAUNCHER, "export", "keymaps.nix")
        .assertRefused("more modules than the limit");
    box.files("import ./keymaps.nix")
        .exec(LAUNCHER, "export", "keymaps.nix")
        .assertRefused("infinite recursion");
    Files.createSymbolicLink(box.path("loop.nix"), Path.of("loop.nix"));
    box.files("{ imports = [ ./loop.nix ]; }")
        .exec(LAUNCHER, "export", "keymaps.nix")
        .assertRefused("loop of symbolic links");
    Files.createSymbolicLink(box.path("again"), Path.of("."));
    box.files("{ imports = [ ./again/keymaps.nix ]; keymaps = [ ]; }")
        .exec(LAUNCHER, "export", "keymaps.nix")
        .assertRefused("symbolic links");
  }

  @Test
  void hugeOrDeepJsonIsRefused() {
    box.write("k.json", "[".repeat(100_000))
        .exec(LAUNCHER, "export", "k.json")
        .assertRefused("nesting depth");
    box.write("k.json", "[" + "{},".repeat(5_000_000) + "{}]")
        .exec(LAUNCHER, "export", "k.json")
        .assertRefused("limit");
    box.exec("sh", "-c", "\"$0\" export - </dev/zero", LAUNCHER)
        .assertRefused("larger than the limit");
  }

  @Test
  void theServerLivesThroughThemAll() throws IOException {
    try (Child server = Child.start(List.of(LAUNCHER, "lsp"), box.environment(), "");
        TestEditor editor = new TestEditor(box, server.output(), server.input(), Map.of())) {
      editor.open("keymaps.nix", "{ keymaps = [ ]; }");
      runaways()
          .forEach(
              runaway ->
                  editor
                      .type("{ lib, pkgs, ... }: { keymaps = " + runaway.get()[0] + "; }")
                      .hover());
      assertThat(
              editor
                  .type(
                      "{ keymaps = [ { key = ‸\"a\"; action = \"b\"; options.desc = \"Alive\"; } ]; }")
                  .hover())
          .contains("Alive");
      assertThat(server.errors()).isEmpty();
    }
  }
}
