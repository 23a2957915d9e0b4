package dev.keymapcard.nix.modules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.system.Resources;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.OurNix;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Our lib and module system. Under each case stands the result that nixpkgs' own lib gives. */
class LibraryTest extends InSandbox {
  static Stream<Arguments> cases() {
    List<String> lines = Resources.text(LibraryTest.class, "library-cases.txt").lines().toList();
    return IntStream.range(0, lines.size() / 2)
        .mapToObj(i -> Arguments.of(lines.get(2 * i), lines.get(2 * i + 1).strip()));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void agreesWithNixpkgs(String expression, String expected) {
    assertThat(OurNix.json(box.write("case.nix", "lib: with lib; " + expression).path("case.nix")))
        .isEqualTo(expected);
  }
}
