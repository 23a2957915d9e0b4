package dev.keymapcard.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.nix.flake.StorePaths;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.testing.SmallFramework;
import dev.keymapcard.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Inputs that the real Nix has locked and put into its store. */
class PinnedInputsTest extends InSandbox {
  private static final String INPUTS =
      """
      #- sources/nixpkgs/flake.nix
      { outputs = _: { lib = throw "the package set is never read"; }; }
      #- sources/assembler/nix/flake.nix
      { inputs.words = { url = "@words"; flake = false; };
        inputs.nixpkgs.url = "@nixpkgs";
        outputs = { self, words, nixpkgs }: {
          lib.command = key: name:
            { inherit key; mode = "n"; action = "<cmd>${name}<cr>"; desc = (import words).${name}; };
          lib.broken = { }.nothing;
          lib.assemble = framework: folder: {
            packages = nixpkgs.lib.genAttrs [ "x86_64-linux" "aarch64-linux" ] (system: {
              default = (framework.lib.neovimConfiguration {
                pkgs = nixpkgs.legacyPackages.${system};
                modules = map (name: import (folder + "/${name}") self.lib)
                  (builtins.attrNames (builtins.readDir folder));
              }).neovim;
            });
          };
        };
      }
      #- sources/words/default.nix
      { write = "Save"; }
      #- sources/german/default.nix
      { write = "Speichern"; }
      """;
  private static final String CONFIG =
      """
      #- config/flake.nix
      { inputs = {
          packages.url = "@nixpkgs";
          kit = { url = "@framework"; inputs.nixpkgs.follows = "packages"; };
          glue.url = "@assembler?dir=nix";
          MORE
        };
        outputs = inputs: inputs.glue.lib.assemble inputs.kit ./parts;
      }
      #- config/parts/keys.nix
      glue: {
        vim.git.enable = true;
        vim.keymaps = [ (glue.command "<leader>w" "write") ];
      }
      """;

  @BeforeEach
  void writeInputs() {
    box.withNix().set("NIX_STORE_DIR", box.path(".nix/store").toString());
    SmallFramework.write(box, "sources/framework");
    box.write(
        "sources/framework/flake.nix",
        addressed(
            box.read("sources/framework/flake.nix").replace("github:NixOS/nixpkgs", "@nixpkgs")));
    box.files(addressed(INPUTS));
  }

  private String addressed(String text) {
    return text.replace("\"@", "\"path:" + box.path("sources") + "/");
  }

  /** Locks the config, and takes the inputs' own folders away, so that only the store has them. */
  private void lock(String moreInputs) {
    box.files(addressed(CONFIG.replace("MORE", moreInputs)));
    nix("flake", "archive", "path:" + box.path("config"));
    assertThat(box.exec("mv", "sources", "elsewhere").status()).isZero();
  }

  private void nix(String... words) {
    List<String> command = new ArrayList<>(List.of(Tools.path("nix")));
    command.addAll(List.of(words));
    Outcome outcome = box.exec(command.toArray(String[]::new));
    assertThat(outcome.status()).as(outcome.err()).isZero();
  }

  private List<String> export(String... options) {
    List<String> words = new ArrayList<>(List.of("export", "config", "--show", "all"));
    words.addAll(List.of(options));
    return box.run(words.toArray(String[]::new)).entries().stream()
        .map(
            entry ->
                "%s %s:%s%s"
                    .formatted(
                        entry.path("desc").asText(),
                        entry.at("/source/file").asText().replace("config/parts/", ""),
                        entry.at("/source/line"),
                        entry.path("conditional").asBoolean() ? "?" : ""))
        .sorted()
        .toList();
  }

  @Test
  void aLibraryAndAFrameworkAreFoundUnderAnyName() {
    lock("");
    assertThat(export())
        .containsExactly("Hunk keys.nix:2", "Save keys.nix:3", "Stage hunk keys.nix:2");
    assertThat(box.run("export", "config").err()).isEmpty();
  }

  @Test
  void followsAndOverridesReachANestedInput() {
    lock("german = { url = \"@german\"; flake = false; }; glue.inputs.words.follows = \"german\";");
    assertThat(export()).contains("Speichern keys.nix:3");
    assertThat(export("--override-input", "german", "elsewhere/words")).contains("Save keys.nix:3");
    assertThat(export("--override-input", "glue/words", "elsewhere/words"))
        .contains("Save keys.nix:3");
  }

  @Test
  void aRelativeInputIsTheWorkingCopy() {
    box.write("config/texts/default.nix", "{ write = \"Before\"; }");
    lock(
        "texts = { url = \"path:./texts\"; flake = false; }; glue.inputs.words.follows = \"texts\";");
    box.write("config/texts/default.nix", "{ write = \"After\"; }");
    assertThat(export()).contains("After keys.nix:3");
  }

  @Test
  void whatWasReadSurvivesGarbageCollection() throws IOException {
    lock("");
    List<String> before = export();
    nix("store", "gc");
    try (Stream<Path> left = Files.list(box.path(".nix/store"))) {
      assertThat(left).noneMatch(path -> path.toString().endsWith("-source"));
    }
    assertThat(export()).isEqualTo(before);
    box.write("config/parts/more.nix", "_: { vim.lsp.enable = true; }");
    assertThat(export()).hasSize(4).contains("Trigger hover more.nix:1");

    box.exec("rm", "-r", ".home/.cache/keymap-card");
    Outcome without = box.run("export", "config");
    assertThat(without.status()).isZero();
    assertThat(without.err()).contains("nix flake archive");
  }

  @Test
  void aDamagedCacheIsOnlyAMiss() throws IOException {
    lock("");
    List<String> before = export();
    try (Stream<Path> files = Files.walk(box.path(".home/.cache/keymap-card/inputs"))) {
      List<Path> kept = files.filter(Files::isRegularFile).toList();
      assertThat(kept).isNotEmpty();
      for (Path file : kept) {
        byte[] content = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(content, content.length / 2));
      }
    }
    assertThat(export()).isEqualTo(before);
    nix("store", "gc");
    assertThat(export()).isEqualTo(before);
  }

  @Test
  void theCacheDropsTheInputsThatWereUsedLongestAgo() {
    lock("");
    for (String name : List.of("old", "recent")) {
      box.write(".home/.cache/keymap-card/inputs/" + name + "/files.zip", new byte[40 << 20]);
    }
    assertThat(box.path(".home/.cache/keymap-card/inputs/old").toFile().setLastModified(1000))
        .isTrue();
    export();
    assertThat(box.path(".home/.cache/keymap-card/inputs/old")).doesNotExist();
    assertThat(box.path(".home/.cache/keymap-card/inputs/recent")).exists();
  }

  @Test
  void whatOurLibraryLacksComesFromThePinnedNixpkgs() {
    box.write(
        "sources/nixpkgs/lib/default.nix",
        """
        { shout = text: text + "!";
          path.subpath.join = builtins.concatStringsSep "/";
          generators.toNovel = _: "Novel"; }""");
    lock("");
    box.write(
        "config/parts/keys.nix",
        """
        glue: { lib, ... }: {
          vim.keymaps = map (desc: { inherit desc; key = desc; mode = "n"; action = "x"; })
            [ (lib.shout "a") (lib.path.subpath.join [ "b" "c" ]) (lib.generators.toNovel { }) ];
        }""");
    assertThat(export()).containsExactly("Novel keys.nix:3", "a! keys.nix:3", "b/c keys.nix:3");
  }

  @Test
  void anErrorInAnInputIsNotTheUsers() {
    lock("");
    box.write("config/parts/more.nix", "glue: { vim.keymaps = [ glue.broken ]; }");
    assertThat(box.run("lint", "config", "--format", "json").findings())
        .containsExactly("unresolved");
  }

  @Test
  void aLockCannotPointOutsideTheRepository() {
    box.write("secret/default.nix", "{ write = \"Secret\"; }").write("config/.git/HEAD", "");
    box.write(
        "config/flake.nix",
        """
        { outputs = { nixvim, up, away, ... }: {
            packages.x86_64-linux.default = nixvim.legacyPackages.x86_64-linux.makeNixvim {
              keymaps = map (input: { key = "a"; action = (import input).write; }) [ up away ];
            }; }; }""");
    box.write(
        "config/flake.lock",
        """
        {"root": "root", "nodes": {"root": {"inputs": {"up": "up", "away": "away", "loop": ["loop"]}},
          "up": {"flake": false, "locked": {"type": "path", "path": "../secret"}},
          "away": {"flake": false, "locked": {"type": "path", "path": "SECRET", "narHash": "sha256-?"}}}}"""
            .replace("SECRET", box.path("secret").toString()));
    Outcome exported = box.run("export", "config");
    assertThat(exported.entries()).hasSize(2);
    assertThat(exported.out()).doesNotContain("Secret");
  }

  @Test
  void aStorePathFollowsFromItsHash() {
    byte[] hash = Base64.getDecoder().decode("4+UgJM3YFn0RXfHHC7F2E+8mjw6KZ08M7JbE0VDDcG0=");
    assertThat(StorePaths.ofSource(Path.of("/nix/store"), HexFormat.of().formatHex(hash)))
        .hasToString("/nix/store/vxf6210lzp97cvvslfz2kix3cnvz19fk-source");
  }
}
