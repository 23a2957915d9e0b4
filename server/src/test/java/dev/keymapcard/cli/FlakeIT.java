package dev.keymapcard.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.system.Resources;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The flake's library, builders and modules, with the real Nix but without nixpkgs. */
class FlakeIT extends InSandbox {
  private static final String FLAKE =
      "(import " + Tools.ROOT + "/flake.nix).outputs { self = { }; nixpkgs = { }; }";

  @BeforeEach
  void prepare() {
    box.withNix().write("pkgs.nix", Resources.text(FlakeIT.class, "local-pkgs.nix"));
  }

  private Outcome build(String derivation, String lua) {
    box.write("init.lua", lua)
        .script(
            "neovim/bin/nvim",
            "exec '" + Nvim.NEWEST.path() + "' -u '" + box.path("init.lua") + "' \"$@\"");
    box.write("settings.json", "{\"card\": {\"title\": \"From the settings\"}}")
        .write(
            "build.nix",
            """
        with (%s).lib;
        let common = {
          pkgs = import ./pkgs.nix;
          package = "%s";
          neovim = toString ./neovim;
          settings = ./settings.json;
          sections."01-Keys" = [
            (mkKm "n" "ga" "b" "It's $HOME") (mkKmLua "n" "gb" "print" "") (mkDocKm "n" "za" "Fold")
          ];
        };
        in %s"""
                .formatted(FLAKE, Tools.ROOT, derivation));
    return box.exec("nix", "build", "--impure", "--print-build-logs", "--file", "build.nix");
  }

  @Test
  void theCheckFailsTheBuildExactlyOnDrift() {
    String lua = "vim.keymap.set('n', 'gb', print, { silent = true })\n";
    Outcome drifted = build("mkDriftCheck common", lua);
    assertThat(drifted.status()).isNotZero();
    assertThat(drifted.err()).contains("ga is declared, but");
    Outcome clean =
        build(
            "mkDriftCheck common",
            lua + "vim.keymap.set('n', 'ga', 'b', { silent = true, desc = [[It's $HOME]] })");
    assertThat(clean.status()).as(clean.err()).isZero();
  }

  @Test
  void theCardAndTheDataAreBuilt() {
    build(
        "mkCard (common // { format = \"markdown\"; flags = [ \"--leader\" \"'; false\" ]; })", "");
    assertThat(box.read("result"))
        .startsWith("# From the settings")
        .contains("It's \\$HOME", "Fold")
        .doesNotContain("g b");
    build("mkKeymapData { inherit (common) pkgs sections; }", "");
    assertThat(box.pipe(box.read("result"), "export", "-").entries())
        .map(entry -> entry.get("hidden") + " " + entry.get("lua") + " " + entry.get("docOnly"))
        .containsExactly("false false false", "true true false", "false false true");
  }

  @ParameterizedTest
  @CsvSource({"nvf, Fold", "nixvim, Go to definition"})
  void theBuiltCardIsThatOfTheSource(String example, String label) {
    String folder = Tools.ROOT.resolve("examples/" + example).toString();
    Outcome built =
        build(
            "mkCard { inherit (common) pkgs package; format = \"html\"; src = " + folder + "; }",
            "");
    assertThat(built.status()).as(built.err()).isZero();
    assertThat(box.read("result"))
        .contains(label)
        .isEqualTo(box.run("render", folder, "--format", "html").out());
  }

  @Test
  void thePdfDoesNotHaveTheDateOfStdenv() {
    String flags = "[ \"--typst\" \"" + Tools.path("typst-newest") + "\" ]";
    Outcome built = build("mkCard (common // { flags = " + flags + "; })", "");
    assertThat(built.status()).as(built.err()).isZero();
    assertThat(box.exec(Tools.path("pdftotext"), "result", "-").out())
        .contains("Fold")
        .doesNotContain("1980");
  }

  @Test
  void theCheckReadsASourceWithinAFlakeThroughItsInputs() {
    box.files(
        """
        #- config/nvim/flake.nix
        { inputs.keys = { url = "github:someone/keys"; flake = false; };
          outputs = { nvf, keys, ... }: {
            packages.SYSTEM.default = nvf.lib.neovimConfiguration {
              modules = [ { vim.keymaps = [ { mode = "n"; key = import keys; action = "b"; } ]; } ];
            };
          }; }
        #- keys/default.nix
        "gz"
        """
            .replace("SYSTEM", box.exec("nix", "config", "show", "system").out().strip()));
    String check =
        """
        mkDriftCheck (removeAttrs common [ "sections" ] // {
          src.outPath = "${./config}";
          source = "nvim";
          inputs = { self = throw "unused"; keys.outPath = "${./keys}"; file = ./init.lua; };
        })""";
    assertThat(build(check, "").err()).contains("gz is declared, but", "nvim/flake.nix:4");
    Outcome clean = build(check, "vim.keymap.set('n', 'gz', 'b', { silent = true })");
    assertThat(clean.status()).as(clean.err()).isZero();
    assertThat(build("mkCard (common // { src = ./config; })", "").err()).contains("not both");
  }

  @Test
  void theNixvimModuleTakesEveryMixOfTheHelpersFormAndItsOwn() throws IOException {
    String entries =
        """
        { key = "a"; action = "x"; }
        (mkKmLua "n" "c" { __raw = "print"; } "C")
        (mkKm "n" "d" "x" "D" // { options = { silent = false; nowait = true; }; })
        { key = "e"; action = "x"; options.desc = "E"; }""";
    JsonNode config = module("nixvimModules", "", entries);
    assertThat(config.get("keymaps"))
        .map(keymap -> keymap.toString().replace("\"", ""))
        .containsExactly(
            "{action:x,key:a,options:{desc:null,expr:false,nowait:false,remap:false,silent:true}}",
            "{action:{__raw:print},hidden:false,key:c,mode:n,options:{desc:C,remap:false,silent:true}}",
            "{action:x,hidden:false,key:d,mode:n,options:{desc:D,nowait:true,remap:false,silent:false}}",
            "{action:x,key:e,options:{desc:E}}");

    box.write("built.json", config.at("/globals/keymap_card/built").asText())
        .write("mapped.json", config.get("keymaps").toString())
        .write(
            "keys.nix",
            "{ keymapData.Keys = with (%s); [ %s ]; }"
                .formatted(Files.readString(Tools.ROOT.resolve("nix/helpers.nix")), entries));
    assertThat(behaviourIn("mapped.json"))
        .hasSize(4)
        .isEqualTo(behaviourIn("keys.nix"))
        .isSubsetOf(behaviourIn("built.json"));
  }

  private List<String> behaviourIn(String source) {
    Outcome export = box.run("export", source);
    assertThat(export.err()).isEmpty();
    return export.entries().stream()
        .map(
            entry ->
                Stream.of("key", "mode", "action", "lua", "desc", "silent", "noremap", "nowait")
                    .map(field -> entry.path(field).toString())
                    .collect(Collectors.joining(" ")))
        .sorted()
        .toList();
  }

  /** The module is called directly, with the config that the module system would have made. */
  private JsonNode module(String name, String root, String entries) {
    return box.write(
            "module.nix",
            """
        let
          flake = %s;
          lib = builtins // {
            mkOption = option: option;
            mkIf = condition: value: if condition then value else null;
            optionalAttrs = condition: set: if condition then set else { };
            nameValuePair = name: value: { inherit name value; };
            reverseList = builtins.foldl' (rest: item: [ item ] ++ rest) [ ];
            genAttrs = names: f: builtins.listToAttrs (map (name: { inherit name; value = f name; }) names);
          };
          own = with flake.lib; {
            keymapData."01-Keys" = [ %4$s (mkDocKm "n" "za" "Fold") ];
            keymaps = map (entry: { mode = ""; } // entry) result.config%2$s.keymaps
              ++ map (mkKm "n" "b" "x") [ "Overridden" "Unlisted" ];
            keymapCard = {
              setKeymaps = true;
              installPlugin = true;
              package = "plugin";
              sections = result.options%2$s.keymapCard.sections.default;
            };
          };
          result = flake.%3$s.default { inherit lib; config = own // { vim = own; }; pkgs.writeText = _: text: text; };
        in removeAttrs result.config%2$s [ "_module" ]"""
                .formatted(FLAKE, root, name, entries))
        .exec("nix", "eval", "--json", "--file", "module.nix")
        .json();
  }

  @ParameterizedTest
  @CsvSource({
    "nvfModules, .vim, startPlugins, /action",
    "nixvimModules, '', extraPlugins, /action/__raw"
  })
  void theModulesMapTheSectionsInstallThePluginAndPointItAtTheirJson(
      String name, String root, String plugins, String action) {
    JsonNode config = module(name, root, "(mkKmLua \"n\" \"a\" \"print\" \"A\")");
    assertThat(config.get("keymaps"))
        .singleElement()
        .satisfies(keymap -> assertThat(keymap.at(action).asText()).isEqualTo("print"));
    assertThat(config.get(plugins).toString()).isEqualTo("[\"plugin\"]");
    assertThat(box.pipe(config.at("/globals/keymap_card/built").asText(), "render", "-").out())
        .containsSubsequence("Keys", "Fold", "Other", "Unlisted")
        .doesNotContain("Overridden");
  }

  @Test
  void everyNixFileOfTheFlakeParses() {
    for (String file :
        List.of("nix/package.nix", "nix/plugin.nix", "nix/modules.nix", "examples/nvf/flake.nix")) {
      assertThat(
              box.exec(
                      "nix",
                      "eval",
                      "--impure",
                      "--expr",
                      "builtins.typeOf (import " + Tools.ROOT.resolve(file) + ")")
                  .out())
          .as(file)
          .containsAnyOf("lambda", "set");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "nvf.lib.neovimConfiguration, nvfModules, vim., vim.keymaps",
    "nixvim.lib.evalNixvim, nixvimModules, '', keymaps"
  })
  void ourEvaluatorKnowsTheHelpersAndTheModulesThroughTheInput(
      String evaluate, String modules, String root, String option) {
    box.files(
        """
        #- flake.nix
        { inputs.card.url = "github:someone/keymap-card";
          outputs = { self, nvf, nixvim, card }: {
            packages.SYSTEM.default = EVALUATE {
              modules = [ card.MODULES.default ./keys.nix ];
              extraSpecialArgs = { inherit card; };
            };
          }; }
        #- keys.nix
        { card, mkDocKm, ... }: { ROOTkeymapCard.setKeymaps = true;
          ROOTkeymapData."01-Keys" = [
            (card.lib.mkKmLua "n" "a" "print" "A")
            (mkDocKm "n" "za" "Fold") ]; }"""
            .replace("EVALUATE", evaluate)
            .replace("MODULES", modules)
            .replace("ROOT", root)
            .replace("SYSTEM", box.exec("nix", "config", "show", "system").out().strip()));
    Outcome export = box.run("export");
    assertThat(export.err()).isEmpty();
    assertThat(export.entries())
        .map(
            entry ->
                entry.get("option").asText()
                    + " "
                    + entry.get("silent")
                    + " "
                    + entry.at("/source/line"))
        .containsExactly(option + " true 3", "vim.keymapData true 4");
  }
}
