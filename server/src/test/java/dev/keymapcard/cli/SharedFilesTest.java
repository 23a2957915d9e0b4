package dev.keymapcard.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Sandbox;
import dev.keymapcard.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedFilesTest extends InSandbox {
  private static final Path SHARE = Tools.ROOT.resolve("share");

  @BeforeAll
  static void updateIfAsked() {
    if (Boolean.getBoolean("update")) {
      SharedFiles.all().forEach(new Sandbox(SHARE)::write);
    }
  }

  @Test
  void theFilesAreCurrent() {
    SharedFiles.all()
        .forEach(
            (name, content) ->
                assertThat(SHARE.resolve(name))
                    .as("run this test with -Dupdate=true")
                    .hasContent(content));
  }

  @ParameterizedTest
  @CsvSource({"dr, drift", "render --pa, --paper", "lint --format s, sarif"})
  void bashCompletes(String typed, String expected) {
    assertThat(
            box.exec(
                    "bash",
                    "-c",
                    """
                    . "$0"
                    COMP_WORDS=(keymap-card $1)
                    COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                    _keymap_card
                    echo "${COMPREPLY[@]}"
                    """,
                    SHARE.resolve("bash-completion/completions/keymap-card").toString(),
                    typed)
                .out()
                .strip())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          true  | {"version": 1, "source": "k.json", "card": {"title": "T", "columns": 2, "paper": "letter"}, \
                   "accept": ["undeclared", {"code": "missing", "key": "a", "mode": ["n"], "reason": "r"}]}
          false | {"source": "k.json", "card": {"columns": 9}}
          false | {"source": "k.json", "accept": ["missnig"]}
          false | {"source": "k.json", "accept": [{"key": "a"}]}
          false | {"sorce": "k.json"}
          """)
  void theSchemaAndTheProgramAgree(boolean valid, String settings) throws IOException {
    assertThat(
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                .getSchema(
                    Files.readString(SHARE.resolve("keymap-card/settings.schema.json")),
                    InputFormat.JSON)
                .validate(settings, InputFormat.JSON)
                .isEmpty())
        .isEqualTo(valid);
    assertThat(box.write("k.json", "[]").write(Settings.FILE_NAME, settings).run("lint").status())
        .isEqualTo(valid ? 0 : 2);
  }
}
