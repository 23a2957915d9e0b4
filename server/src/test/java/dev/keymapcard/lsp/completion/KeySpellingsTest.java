package dev.keymapcard.lsp.completion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.keymap.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeySpellingsTest {
  @ParameterizedTest
  @CsvSource({
    "'', lea, <leader>",
    "'', Lea, <Leader>",
    "'', LEA, <LEADER>",
    "c-, sp, <c-space>",
    "C-S-, T, <C-S-Tab>"
  })
  void goesOnInTheCaseThatWasTyped(String modifiers, String start, String only) {
    assertThat(KeySpellings.after("", modifiers, start, Field.KEY)).containsExactly(only);
  }

  @Test
  void offersOnlyWhatCanStandThere() {
    assertThat(KeySpellings.after("", "C-", "", Field.ACTION))
        .contains("<C-CR>", "<C-S-")
        .doesNotContain("<C-Cmd>", "<C-Plug>", "<C-Nop>", "<C-Leader>", "<C-C-");
    assertThat(KeySpellings.after("", "", "", Field.KEY))
        .contains("<Plug>")
        .doesNotContain("<Cmd>", "<Nop>");
    assertThat(KeySpellings.after("", "", "", Field.ACTION)).contains("<Cmd>", "<Nop>");
    assertThat(KeySpellings.after("dd", "", "No", Field.ACTION)).isEmpty();
    assertThat(KeySpellings.after("", "x-", "", Field.KEY)).isEmpty();
  }
}
