package dev.keymapcard;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("system"),
          List.of("text", "keys"),
          List.of("keymap", "nix.syntax"),
          List.of("nix.eval"),
          List.of("nix.modules"),
          List.of("source", "nvim"),
          List.of("check", "card"),
          List.of("edit", "report", "print"),
          List.of("lsp"),
          List.of("cli"));
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.keymapcard");

  private static String[] packages(Stream<String> names) {
    return names.map(name -> "dev.keymapcard." + name + "..").toArray(String[]::new);
  }

  @Test
  void everyClassIsInALayer() {
    classes()
        .should()
        .resideInAnyPackage(packages(LAYERS.stream().flatMap(List::stream)))
        .check(PRODUCT);
  }

  @Test
  void aPackageImportsOnlyEarlierLayers() {
    for (int layer = 0; layer < LAYERS.size(); layer++) {
      for (String name : LAYERS.get(layer)) {
        Stream<String> forbidden =
            LAYERS.stream().skip(layer).flatMap(List::stream).filter(other -> !other.equals(name));
        noClasses()
            .that()
            .resideInAnyPackage(packages(Stream.of(name)))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(packages(forbidden))
            .allowEmptyShould(true)
            .check(PRODUCT);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "org.msgpack.., nvim",
    "org.eclipse.lsp4j.., lsp",
    "com.google.gson.., lsp",
    "org.apache.commons.cli.., cli",
    "dev.keymapcard.keymap.., !nix",
    "dev.keymapcard.keys.., !nix"
  })
  void aLibraryStaysInItsPackage(String library, String owner) {
    String pattern = "dev.keymapcard." + owner.replace("!", "") + "..";
    (owner.startsWith("!")
            ? noClasses().that().resideInAPackage(pattern)
            : noClasses().that().resideOutsideOfPackage(pattern))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .allowEmptyShould(true)
        .check(PRODUCT);
  }
}
