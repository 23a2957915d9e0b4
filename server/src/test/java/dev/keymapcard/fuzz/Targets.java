package dev.keymapcard.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.card.CardBuilder;
import dev.keymapcard.card.TextCard;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.lua.syntax.Exp;
import dev.keymapcard.lua.syntax.LuaParse;
import dev.keymapcard.lua.syntax.LuaParser;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.nix.syntax.Trees;
import dev.keymapcard.report.Report;
import dev.keymapcard.report.TextReport;
import dev.keymapcard.source.Config;
import dev.keymapcard.source.ConfigLoader;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.source.json.JsonExport;
import dev.keymapcard.system.DeepStack;
import dev.keymapcard.system.Environment;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.Palette;
import dev.keymapcard.text.SourceText;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** What scripts/fuzz runs under Jazzer. Each target throws if an input breaks a promise. */
public final class Targets {
  private static final ExecutorService WORKER =
      Executors.newSingleThreadExecutor(work -> DeepStack.thread("fuzz", work));

  private Targets() {}

  /** The parser gives a tree whose ranges lie in the text. */
  public static final class Syntax {
    private Syntax() {}

    public static void fuzzerTestOneInput(byte[] input) {
      SourceText source = new SourceText("fuzz.nix", null, new String(input, UTF_8));
      NixFile file = DeepStack.resultOf(WORKER.submit(() -> NixFile.parse(source)));
      Stream.concat(
              Trees.all(file.root()).stream().map(Expr::span),
              file.errors().stream().map(NixFile.SyntaxError::span))
          .forEach(
              span ->
                  Objects.checkFromToIndex(span.start(), span.end(), source.content().length()));
    }
  }

  /** The Lua parser gives a verdict whose places lie in the text, alone and in fragments. */
  public static final class Lua {
    private Lua() {}

    public static void fuzzerTestOneInput(byte[] input) {
      String source = new String(input, UTF_8);
      for (LuaParse<?> parse :
          List.of(LuaParser.parse(source), LuaParser.parseExpression(source))) {
        if (parse instanceof LuaParse.Invalid<?> error) {
          Objects.checkFromToIndex(error.start(), error.end(), source.length());
        } else if (parse.tree().orElse(null) instanceof Exp.Str string) {
          Objects.checkFromToIndex(string.start(), string.end(), source.length());
        }
      }
    }
  }

  /** Any text can be read as a config, linted, reported and printed. */
  public static final class Evaluation {
    private static final Path FOLDER = Path.of("/nonexistent/fuzz");

    private Evaluation() {}

    public static void fuzzerTestOneInput(byte[] input) {
      ParsedFiles files = new ParsedFiles(new Environment(FOLDER, Map.of()));
      files.setBuffer(FOLDER.resolve("keymaps.nix"), new String(input, UTF_8));
      String printed =
          DeepStack.resultOf(
              WORKER.submit(
                  () -> {
                    Config config =
                        new ConfigLoader(files, Map.of(), () -> false)
                            .load(FOLDER.resolve("keymaps.nix"));
                    return TextReport.print(Report.lint(config), Palette.PLAIN)
                        + JsonExport.print(config.declarations())
                        + TextCard.print(
                            CardBuilder.build(config.declarations(), config.settings()),
                            60,
                            Palette.PLAIN);
                  }));
      assertThat(printed.chars().filter(c -> c != '\n' && Display.isControl(c))).isEmpty();
    }
  }

  /** The canonical spelling of any keys reads back as the same keys. */
  public static final class Notation {
    private Notation() {}

    public static void fuzzerTestOneInput(byte[] input) {
      Keys keys = KeyNotation.parse(new String(input, UTF_8));
      assertThat(KeyNotation.parse(keys.toString())).isEqualTo(keys);
    }
  }
}
