package dev.keymapcard.print;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.testing.Tools;
import dev.keymapcard.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles with each real Typst, and reads the PDF back. */
@org.junit.jupiter.params.ParameterizedClass
@ValueSource(strings = {"typst-oldest", "typst-newest"})
class PdfTest extends InSandbox {
  static final List<String> TRICKY =
      List.of(
          "#panic(\"x\") $a$ *b* _c_",
          "`d` <e> @f \\ // g",
          "= h -- 'i' ~ ... office",
          "</dt><script>a()</script>",
          "[j](k) | &amp; {{title}}",
          "Déjà Привет");

  private final String typst;
  private final boolean takesInputs;

  PdfTest(String tool) {
    this.typst = Tools.path(tool);
    this.takesInputs = tool.equals("typst-newest");
  }

  static String trickyJson() {
    ObjectNode root = Json.object();
    ArrayNode entries = root.putArray("1-#set *A* <b>");
    TRICKY.forEach(
        text ->
            entries
                .addObject()
                .put("mode", entries.size() == 1 ? "i" : "n")
                .put("key", "<Leader>" + "`|\\<#*".charAt(entries.size() - 1))
                .put("action", "x")
                .put("desc", text));
    entries
        .addObject()
        .put("mode", "n")
        .put("key", "h")
        .put("action", "x")
        .put("desc", "Secret")
        .put("hidden", true);
    return Json.print(root);
  }

  private String pdf(String json, String... options) {
    Outcome render =
        box.write("k.json", json)
            .run(
                Stream.concat(
                        Stream.of("render", "k.json", "-o", "card.pdf", "--typst", typst),
                        Stream.of(options))
                    .toArray(String[]::new));
    assertThat(render.err()).isEmpty();
    return read("card.pdf", "-raw");
  }

  private String read(String file, String how) {
    return box.exec(Tools.path("pdftotext"), how, file, "-").out();
  }

  @Test
  void usersTextComesOutAsTyped() {
    assertThat(pdf(trickyJson()))
        .contains(TRICKY)
        .contains("#set *A* <b>")
        .doesNotContain("Secret");
  }

  @ParameterizedTest
  @CsvSource({
    "10, 2, a4, 1",
    "60, 8, letter, 1",
    "217, 30, a4, 2",
    "217, 30, letter, 2",
    "400, 2, a4, 2",
    "450, 45, letter, 2",
    "700, 40, a4, 4"
  })
  void everyRowIsThereOnTheFewestSides(int rows, int sections, String paper, int sides) {
    String text = pdf(SampleCards.json(rows, sections), "--paper", paper);
    assertThat(text).contains(IntStream.range(0, rows).mapToObj(row -> "#" + row + ".").toList());
    assertThat(text.chars().filter(c -> c == '\f')).hasSize(sides);
    if (rows / sections > 100) {
      assertThat(text).contains("continued");
    }
    assertNothingOverlapsOrLeavesThePage();
  }

  @Test
  void theColumnsThatAreAskedForHold() {
    assertThat(pdf(SampleCards.json(217, 30), "--columns", "1").chars().filter(c -> c == '\f'))
        .hasSizeGreaterThan(3);
  }

  @Test
  void codeBreaksAtPunctuationAndIconsAreLeftOut() {
    ObjectNode root = (ObjectNode) new Outcome(0, SampleCards.json(60, 3), "").json();
    root.putArray("0-\uf002 Find")
        .add(
            Json.object()
                .put("mode", "n")
                .put("key", "x")
                .put("action", "x")
                .put("desc", "\uf002 " + "telescope.".repeat(20)));
    String text = pdf(Json.print(root));
    assertThat(text).doesNotContain("\uf002");
    assertThat(text.split("telescope", -1)).hasSize(21);
  }

  @Test
  void whatIsTooLongWraps() {
    ObjectNode root = (ObjectNode) new Outcome(0, SampleCards.json(60, 3), "").json();
    root.putArray("0-" + "Title".repeat(20))
        .add(
            Json.object()
                .put("mode", "")
                .put("key", "<C-M-S-ScrollWheelLeft>".repeat(30))
                .put("action", "x")
                .put("desc", "Q".repeat(200) + " word".repeat(900)));
    String text = pdf(Json.print(root), "--columns", "4");
    assertThat(text.replaceAll("[^Q]", "")).hasSizeGreaterThanOrEqualTo(200);
    assertThat(text.split("word", -1)).hasSize(901);
    assertNothingOverlapsOrLeavesThePage();
  }

  private void assertNothingOverlapsOrLeavesThePage() {
    for (String page : read("card.pdf", "-bbox").split("<page ", -1)) {
      List<double[]> words =
          Pattern.compile("xMin=\"(.*?)\" yMin=\"(.*?)\" xMax=\"(.*?)\" yMax=\"(.*?)\"")
              .matcher(page)
              .results()
              .map(
                  word ->
                      IntStream.rangeClosed(1, 4)
                          .mapToDouble(group -> Double.parseDouble(word.group(group)))
                          .toArray())
              .toList();
      Matcher size = Pattern.compile("^width=\"(.*?)\" height=\"(.*?)\"").matcher(page);
      if (size.find()) {
        assertThat(words)
            .allMatch(
                word ->
                    word[0] > 18
                        && word[1] > 18
                        && word[2] < Double.parseDouble(size.group(1)) - 18
                        && word[3] < Double.parseDouble(size.group(2)) - 12);
        assertThat(words)
            .allMatch(
                a ->
                    words.stream()
                            .filter(
                                b ->
                                    Math.min(a[2], b[2]) - Math.max(a[0], b[0]) > 1
                                        && Math.min(a[3], b[3]) - Math.max(a[1], b[1]) > 3)
                            .count()
                        <= 1);
      }
    }
  }

  @Test
  void theSameInputGivesTheSameBytesAndOnlyTheGivenDate() throws IOException {
    assertThat(pdf(trickyJson())).doesNotContainPattern("\\d{4}-");
    byte[] first = Files.readAllBytes(box.path("card.pdf"));
    Files.delete(box.path("card.pdf"));
    pdf(trickyJson());
    assertThat(box.path("card.pdf")).hasBinaryContent(first);
    box.set("SOURCE_DATE_EPOCH", "1000000000");
    assertThat(pdf(trickyJson(), "--keys", "vim", "--title", "Mine"))
        .contains("2001-09-09", "<Leader>#", "Mine");
  }

  @Test
  void theTypstFormatCompilesByItselfAndSvgIsOneFile() {
    box.write("k.json", trickyJson()).run("render", "k.json", "-o", "alone.typ");
    assertThat(box.exec(typst, "compile", "alone.typ", "alone.pdf"))
        .isEqualTo(new Outcome(0, "", ""));
    assertThat(read("alone.pdf", "-raw")).contains(TRICKY);
    assertThat(
            box.pipe(SampleCards.json(217, 30), "render", "-", "--format", "svg", "--typst", typst)
                .out())
        .containsOnlyOnce("<svg");
  }

  @Test
  void aUsersTemplateGetsTheExportAndNothingElse() {
    String data = takesInputs ? "sys.inputs.data" : "\"keymaps.json\"";
    box.write("mine/theme.typ", "#let first(data) = data.values().first().at(5).desc")
        .write(
            "mine/card.typ",
            """
            #import "theme.typ": first
            #first(json(%s))"""
                .formatted(data));
    assertThat(pdf(trickyJson(), "--template", "mine/card.typ").strip()).isEqualTo("Déjà Привет");
    box.write("mine/secret.txt", "secret")
        .write("mine/card.typ", "#read(\"secret.txt\")")
        .set("TMPDIR", box.write("tmp/keep", "").path("tmp").toString());
    box.run("render", "k.json", "-o", "card.pdf", "--typst", typst, "--template", "mine/card.typ")
        .assertRefused("failed with status 1", "error");
    assertThat(read("card.pdf", "-raw")).contains("Déjà");
    assertThat(box.path("tmp").toFile().list()).containsExactly("keep");
  }
}
