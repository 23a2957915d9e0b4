package dev.keymapcard.print;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.testing.Tools;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OtherFormatsTest extends InSandbox {
  @BeforeEach
  void declare() {
    box.write("k.json", PdfTest.trickyJson());
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  @Test
  void markdownReadsBackAsTyped() {
    List<org.commonmark.Extension> tables = List.of(TablesExtension.create());
    String html =
        org.commonmark.renderer.html.HtmlRenderer.builder()
            .extensions(tables)
            .build()
            .render(
                org.commonmark.parser.Parser.builder()
                    .extensions(tables)
                    .build()
                    .parse(box.run("render", "k.json", "--format", "markdown").out()));
    assertThat(html)
        .contains(PdfTest.TRICKY.stream().map(text -> "<td>" + escaped(text) + "</td>").toList())
        .contains(
            "<h2>#set *A* &lt;b&gt;</h2>",
            "<code>Leader `</code>",
            "<code>Leader |</code>",
            "<code>Leader \\</code>")
        .doesNotContain("Secret");
  }

  private String browse(String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Tools.path("chromium"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + box.path("browser")));
    command.addAll(
        System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of());
    command.addAll(List.of(arguments));
    return box.exec(command.toArray(String[]::new)).out();
  }

  @Test
  void htmlSearchesFiltersDarkensAndPrintsInARealBrowser() {
    box.run("render", "k.json", "-o", "card.html");
    assertThat(box.read("card.html")).doesNotContain("http", "src=");
    box.write(
        "driven.html",
        box.read("card.html")
            .replace(
                "</body>",
                """
        <script>
        const visible = () => [...document.querySelectorAll("dt")]
          .filter((row) => row.offsetParent)
          .map((row) => row.firstChild.textContent);
        const set = (id, value) => {
          const field = document.getElementById(id);
          field.value = value;
          field.dispatchEvent(new Event("input", { bubbles: true }));
          return visible();
        };
        const paper = () => getComputedStyle(document.body).backgroundColor;
        const seen = {
          all: visible(),
          found: set("search", "ПРИВЕТ leader"),
          none: set("search", "zzz"),
          back: set("search", ""),
          insert: set("mode", "i"),
          light: paper()
        };
        document.getElementById("theme").click();
        document.body.textContent = "@" + encodeURIComponent(JSON.stringify({ ...seen, dark: paper() })) + "@";
        </script></body>"""));
    JsonNode seen =
        new Outcome(
                0,
                java.net.URLDecoder.decode(
                    browse("--dump-dom", box.path("driven.html").toUri().toString())
                        .replaceFirst("(?s).*<body>@(.*?)@.*", "$1"),
                    UTF_8),
                "")
            .json();
    assertThat(seen.get("all")).map(row -> row.asText().strip()).isEqualTo(PdfTest.TRICKY);
    assertThat(seen.get("found")).map(JsonNode::asText).containsExactly("Déjà Привет");
    assertThat(List.of(seen.get("none").size(), seen.get("back").size(), seen.get("insert").size()))
        .containsExactly(0, 6, 1);
    assertThat(seen.get("dark")).isNotEqualTo(seen.get("light"));

    browse(
        "--print-to-pdf=" + box.path("printed.pdf"),
        "--no-pdf-header-footer",
        box.path("card.html").toUri().toString());
    assertThat(box.exec(Tools.path("pdftotext"), "printed.pdf", "-").out())
        .contains("Привет")
        .doesNotContain("All modes");
  }

  @Test
  void pngComesFromTheRealTypstAndItsAbsenceIsExplained() throws IOException {
    box.run("render", "k.json", "-o", "card.png", "--typst", Tools.path("typst-newest"));
    assertThat(javax.imageio.ImageIO.read(box.path("card.png").toFile()).getWidth())
        .isEqualTo(1684);
    box.set("PATH", "/nonexistent")
        .run("render", "k.json", "-o", "card.pdf")
        .assertRefused("install Typst", "--format html");
    assertThat(box.path("card.pdf")).doesNotExist();
  }

  @Test
  void checkSaysWhetherTheFileIsCurrentAndOptionsStandInTheSettings() {
    assertThat(box.run("render", "k.json", "-o", "card.md", "--check").status()).isEqualTo(1);
    assertThat(box.path("card.md")).doesNotExist();
    box.run("render", "k.json", "-o", "card.md");
    assertThat(box.run("render", "k.json", "-o", "card.md", "--check").status()).isZero();
    box.write(".keymap-card.json", "{\"card\": {\"title\": \"Mine\", \"columns\": 2}}");
    assertThat(box.run("render", "k.json", "-o", "card.md", "--check").err())
        .contains("card.md is out of date");
    assertThat(box.run("render", "k.json").out()).startsWith("Mine\n");
    box.run("render", "k.json", "-o", "k.json").assertRefused("overwrite its own source");
  }

  @Test
  void liveAddsWhatOnlyNeovimKnows() {
    box.write(
            "pack/a/start/fancy.nvim/plugin/fancy.lua",
            "vim.keymap.set('n', 'gF', 'x', { desc = 'From a plugin' })")
        .write(
            "init.lua",
            """
            vim.opt.packpath:append(vim.fn.getcwd())
            vim.keymap.set('n', 'gL', 'x', { desc = 'From Lua' })
            vim.keymap.set('n', 'gU', 'undescribed')""");
    assertThat(
            box.run(
                    "render",
                    "k.json",
                    "--format",
                    "markdown",
                    "--live",
                    "--",
                    Nvim.NEWEST.path(),
                    "-u",
                    "init.lua")
                .out())
        .containsSubsequence("Déjà", "## ", "From Lua")
        .contains("From a plugin")
        .doesNotContain("undescribed", "Toggle comment");
    Outcome alone = box.run("render", "--live", "--", Nvim.NEWEST.path(), "-u", "init.lua");
    assertThat(alone.out()).contains("From a plugin").doesNotContain("Déjà");
    assertThat(alone.err()).isEmpty();
  }
}
