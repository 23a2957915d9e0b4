package dev.keymapcard.check.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.lint.Lint;
import dev.keymapcard.keymap.Problem;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CodesTest {
  @Test
  void noTwoChecksShareALabel() {
    assertThat(Codes.labels()).doesNotHaveDuplicates();
  }

  /** A kind that no check reports would be dropped in silence. */
  @ParameterizedTest
  @EnumSource(Problem.Kind.class)
  void everyKindOfProblemHasALintCode(Problem.Kind kind) {
    assertThat(Lint.codes())
        .extracting(Code::label)
        .contains(kind.name().toLowerCase(Locale.ROOT).replace('_', '-'));
  }
}
