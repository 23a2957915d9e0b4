package dev.keymapcard.card.sections;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalleeTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <Cmd>Telescope find_files<CR> | Telescope
          : NvimTreeToggle<CR> | NvimTreeToggle
          <cmd>lua require ( 'fzf-lua.actions' ).x()<cr> | fzf-lua
          required(); require"oil".open() | oil
          <Plug>(leap-forward) | leap
          :bnext<CR> | ``
          :DBUI<CR> | ``
          require(name) | ``
          """)
  void namesWhatAnActionCalls(String action, String name) {
    assertThat(Callee.of(action)).isEqualTo(name);
  }
}
