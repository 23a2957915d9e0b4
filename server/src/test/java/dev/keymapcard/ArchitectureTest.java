package dev.keymapcard;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.keymapcard.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the code to docs/architecture.md, whose table gives the order of the packages. */
class ArchitectureTest {
  private static final String ROOT = "dev.keymapcard.";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.keymapcard");
  private static final Map<String, Integer> LAYERS = new LinkedHashMap<>();

  @BeforeAll
  static void readTheTable() throws IOException {
    for (String line : Files.readAllLines(Tools.ROOT.resolve("docs/architecture.md"))) {
      if (line.matches("\\| \\d+ \\| `.*")) {
        String[] cells = line.split("`? ?\\| ?`?", -1);
        LAYERS.put(ROOT + cells[2], Integer.parseInt(cells[1]));
      }
    }
  }

  @Test
  void theTableListsEveryPackageAndNoOther() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrderElementsOf(LAYERS.keySet());
  }

  @Test
  void aPackageUsesOnlyLowerLayers() {
    LAYERS.forEach(
        (name, layer) ->
            noClasses()
                .that()
                .resideInAPackage(name)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                    LAYERS.keySet().stream()
                        .filter(other -> !other.equals(name) && LAYERS.get(other) >= layer)
                        .toArray(String[]::new))
                .check(PRODUCT));
  }

  @ParameterizedTest
  @CsvSource({
    "nix.., keymap keys settings",
    "settings, nix..",
    "source.entry, nix..",
    "source.json, nix..",
    "nvim, nix.. source..",
    "card, nix.. source..",
    "check.., nix.eval nix.modules source..",
    "lsp.protocol, keymap keys"
  })
  void aPackageDoesNotKnowTheseLowerOnes(String name, String unknown) {
    noClasses()
        .that()
        .resideInAPackage(ROOT + name)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            List.of(unknown.split(" ", -1)).stream().map(ROOT::concat).toArray(String[]::new))
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "org.msgpack.., nvim",
    "org.eclipse.lsp4j.., lsp..",
    "com.google.gson.., lsp..",
    "org.apache.commons.cli.., cli"
  })
  void aLibraryStaysInItsPackage(String library, String owner) {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + owner)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }

  /** A new file that its list does not name would do nothing, in silence. */
  @ParameterizedTest
  @CsvSource({
    "check.lint.LintCheck, check.lint.Lint",
    "check.drift.DriftCheck, check.drift.Drift",
    "edit.fix.Fix, edit.fix.Fixes",
    "lsp.command.ServerCommand, lsp.command.Commands",
    "source.discovery.Strategy, source.discovery.ConfigFinder",
    "source.framework.Framework, source.framework.Frameworks"
  })
  void everyImplementationIsInItsList(String kind, String list) {
    assertThat(
            PRODUCT.get(ROOT + list).getConstructorCallsFromSelf().stream()
                .map(call -> call.getTargetOwner()))
        .containsAll(
            PRODUCT.get(ROOT + kind).getAllSubclasses().stream()
                .filter(type -> !type.getModifiers().contains(JavaModifier.ABSTRACT))
                .toList());
  }
}
