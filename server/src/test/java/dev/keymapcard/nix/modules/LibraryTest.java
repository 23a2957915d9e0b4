package dev.keymapcard.nix.modules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.system.Resources;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.OurNix;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Our lib and module system. After each case's arrow stands the result that nixpkgs' own lib gives.
 */
class LibraryTest extends InSandbox {
  static Stream<Arguments> cases() {
    return Stream.of(Resources.text(LibraryTest.class, "library-cases.txt").split("\n\n", -1))
        .map(paragraph -> paragraph.split("\n=> ", 2))
        .map(sides -> Arguments.of(sides[0], sides[1].replace("\n  ", "").strip()));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void agreesWithNixpkgs(String expression, String expected) {
    assertThat(OurNix.json(box.write("case.nix", "lib: with lib; " + expression).path("case.nix")))
        .isEqualTo(expected);
  }
}
