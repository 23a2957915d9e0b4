package dev.keymapcard.lsp.hover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.text.Markdown;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainTextTest {
  @ParameterizedTest
  @ValueSource(strings = {"a", "`a", "**b**", "a``b`c", "\\<C-x> $1", " a ", "```"})
  void usersTextComesBackAsItWas(String text) {
    String markdown =
        Markdown.block("lua", List.of(text + "."))
            + "\n**Key**: "
            + Markdown.code(text)
            + " or "
            + Markdown.escape(text);
    assertThat(PlainText.of(markdown)).isEqualTo("  " + text + ".\nKey: " + text + " or " + text);
  }
}
