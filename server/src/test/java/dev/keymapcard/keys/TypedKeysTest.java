package dev.keymapcard.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedKeysTest {
  private static final Leaders LEADERS = new Leaders(Keys.literal(" "), Keys.literal(","));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      <leader>f       | <Space>f
      Leader f        | <Space>f
      space f f       | <Space>ff
      SPC ff          | <Space>ff
      local leader r  | ,r
      ctrl+h          | <C-h>
      Ctrl-w h        | <C-w>h
      ctrl shift p    | <C-S-p>
      alt+enter       | <M-CR>
      ctrl++          | <C-+>
      <C-h            | <C-h>
      <C-w><C-h>      | <C-w><C-h>
      F5              | <F5>
      cr              | cr
      gD              | gD
      <               | <lt>
      """)
  void readsEachSpelling(String typed, String keys) {
    assertThat(TypedKeys.parse(typed, LEADERS))
        .isEqualTo(new TypedKeys(KeyNotation.parse(keys), 0));
  }

  @Test
  void anUnfinishedChordBeginsTheKeysThatHoldIt() {
    for (String text : List.of("g<C-", "g ctrl+", "g Ctrl")) {
      TypedKeys typed = TypedKeys.parse(text, LEADERS);
      assertThat(
              Stream.of("g<C-a>", "g<C-S-a>x", "g<M-a>", "ga", "g", "<C-a>")
                  .filter(keys -> typed.begins(KeyNotation.parse(keys))))
          .containsExactly("g<C-a>", "g<C-S-a>x");
    }
  }
}
