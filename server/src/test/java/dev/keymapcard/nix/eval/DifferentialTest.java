package dev.keymapcard.nix.eval;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.system.DeepStack;
import dev.keymapcard.system.Resources;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.OurNix;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.testing.Tools;
import dev.keymapcard.text.SourceText;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our evaluator against the real Nix: the same value, or an error from both. */
class DifferentialTest extends InSandbox {
  @BeforeEach
  void prepare() {
    box.withNix().write("folder/default.nix", "toString 1").write("folder/text", "é\n");
  }

  private Optional<JsonNode> real(String expression) {
    Outcome outcome =
        box.write("case.nix", expression).exec("nix", "eval", "--json", "--file", "case.nix");
    return outcome.status() == 0 ? Optional.of(outcome.json()) : Optional.empty();
  }

  private Optional<JsonNode> ours(String expression) {
    box.write("case.nix", expression);
    String json = OurNix.json(box.path("case.nix"));
    boolean parses =
        DeepStack.call(
            () -> NixFile.parse(new SourceText("case", null, expression)).errors().isEmpty());
    assertThat(json).doesNotStartWith("unknown");
    return !parses || json.startsWith("error")
        ? Optional.empty()
        : Optional.of(new Outcome(0, json, "").json());
  }

  /** One case a line; an indented line continues the case above it. */
  static Stream<String> cases() {
    return Resources.text(DifferentialTest.class, "cases.txt")
        .replace("\n  ", " ")
        .lines()
        .map(line -> line.replace('⏎', '\n').replace('⇥', '\t'));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachConstructAndBuiltin(String expression) {
    assertThat(ours(expression)).isEqualTo(real(expression));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void generatedExpressions(int seed) {
    ExpressionGenerator generator = new ExpressionGenerator(new Random(seed));
    List<String> expressions =
        Stream.generate(generator::next)
            .limit(400)
            .map(text -> "(builtins.tryEval (let v = " + text + "; in builtins.deepSeq v v))")
            .toList();
    String all = "[\n" + String.join("\n", expressions) + "\n]";
    JsonNode expected = real(all).orElseThrow();
    JsonNode actual = ours(all).orElseThrow();
    for (int i = 0; i < expressions.size(); i++) {
      assertThat(actual.get(i)).as(expressions.get(i)).isEqualTo(expected.get(i));
    }
  }

  @Test
  void theExampleExportsWhatNixMakesOfIt() throws IOException {
    JsonNode real =
        new ObjectMapper().readTree(Tools.ROOT.resolve("examples/built/keymaps.json").toFile());
    JsonNode ours =
        box.run("export", Tools.ROOT.resolve("examples/nvf/keymaps.nix").toString()).json();
    assertThat(ours.fieldNames()).toIterable().containsExactlyElementsOf(real::fieldNames);
    real.properties()
        .forEach(
            section -> {
              assertThat(ours.get(section.getKey())).hasSameSizeAs(section.getValue());
              for (int i = 0; i < section.getValue().size(); i++) {
                assertThat(ours.get(section.getKey()).get(i).properties())
                    .containsAll(section.getValue().get(i).properties());
              }
            });
  }
}
