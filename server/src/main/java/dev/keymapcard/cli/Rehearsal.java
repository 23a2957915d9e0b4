package dev.keymapcard.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keymapcard.nix.flake.StorePaths;
import dev.keymapcard.nvim.Neovim;
import dev.keymapcard.nvim.RehearsedNeovim;
import dev.keymapcard.report.TextReport;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.source.Config;
import dev.keymapcard.source.ConfigLoader;
import dev.keymapcard.system.Deadline;
import dev.keymapcard.system.DeepStack;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Resources;
import dev.keymapcard.system.TemporaryFolder;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.Palette;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs each command once on samples. The launcher has Java archive the classes that this loads and
 * the lambdas that it links, which shortens every later start.
 */
public final class Rehearsal {
  private static final String CURSOR = "\"position\": {\"line\": 6, \"character\": 8}";

  private static final String INPUT = "input/";

  private Rehearsal() {}

  public static void main(String[] unused) {
    try (TemporaryFolder folder = new TemporaryFolder(Environment.current())) {
      Path store = folder.path().resolve(".store");
      Environment environment =
          new Environment(
              folder.path(),
              Map.of(
                  "PATH",
                  "/bin:/usr/bin",
                  "NIX_STORE_DIR",
                  store.toString(),
                  "XDG_CACHE_HOME",
                  folder.path().resolve(".cache").toString()));
      String sample = Resources.text(Rehearsal.class, "rehearsal.nix");
      folder.write("default.nix", sample.getBytes(UTF_8));
      writeSystem(folder, store);
      folder.write(
          Settings.FILE_NAME,
          "{\"accept\": [{\"code\": \"missing\", \"key\": \"a\"}]}".getBytes(UTF_8));
      folder.write("keymaps.json", run(environment, InputStream.nullInputStream(), "export"));
      for (String line :
          List.of(
              "lint",
              "export .system --show all",
              "render .system",
              "lint .system",
              "lint .system/nvim",
              "lint --override-input nvf .system/kit",
              "lint keymaps.json --format json",
              "render default.nix",
              "render -o card.typ",
              "render -o card.pdf --typst true",
              "drift keymaps.json -- true",
              "drift --server none")) {
        run(environment, InputStream.nullInputStream(), line.split(" ", -1));
      }
      DeepStack.call(() -> drift(environment));
      serve(environment, sample);
    }
    Main.main(new String[] {"--version"});
  }

  private static void writeSystem(TemporaryFolder folder, Path store) {
    String[] files = Resources.text(Rehearsal.class, "rehearsal-system.txt").split("\n#- ", -1);
    for (String file : List.of(files).subList(1, files.length)) {
      String[] nameAndText = file.split("\n", 2);
      Path path =
          nameAndText[0].startsWith(INPUT)
              ? StorePaths.ofSource(store, "0".repeat(64))
                  .resolve(nameAndText[0].substring(INPUT.length()))
              : folder.path().resolve("." + nameAndText[0]);
      path.toFile().getParentFile().mkdirs();
      folder.write(path.toString(), nameAndText[1].getBytes(UTF_8));
    }
  }

  private static byte[] run(Environment environment, InputStream input, String... words) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    Cli.run(
        List.of(words),
        new Terminal(input, output, OutputStream.nullOutputStream(), environment, 0));
    return output.toByteArray();
  }

  private static String drift(Environment environment) {
    Config config = new ConfigLoader(environment, Map.of()).loadDefault();
    try (Neovim neovim = new RehearsedNeovim()) {
      return TextReport.print(
          CheckCommands.compare(config, neovim, neovim.snapshot(environment)), Palette.ANSI);
    }
  }

  private static void serve(Environment environment, String sample) {
    String document =
        "\"textDocument\": {\"uri\": \"" + environment.resolve("default.nix").toUri() + "\"";
    String opened = Json.print(Json.array().add(sample)).strip();
    byte[] script =
        Stream.of(
                "\"id\": 1, \"method\": \"initialize\", \"params\": {\"processId\": "
                    + ProcessHandle.current().pid()
                    + ", \"rootUri\": \""
                    + environment.directory().toUri()
                    + "\", \"capabilities\": {\"textDocument\": {\"hover\": {}}, \"workspace\": {}}, "
                    + "\"initializationOptions\": {\"nvim\": \"none\"}}",
                "\"method\": \"initialized\", \"params\": {}",
                "\"method\": \"textDocument/didOpen\", \"params\": {"
                    + document
                    + ", \"languageId\": \"nix\", \"version\": 1, \"text\": "
                    + opened.substring(1, opened.length() - 1)
                    + "}}",
                "\"id\": 2, \"method\": \"textDocument/hover\", \"params\": {"
                    + document
                    + "}, "
                    + CURSOR
                    + "}",
                "\"id\": 3, \"method\": \"workspace/executeCommand\", "
                    + "\"params\": {\"command\": \"keymap-card.card\", \"arguments\": [{\"refresh\": true}]}")
            .map(fields -> "{\"jsonrpc\": \"2.0\", " + fields + "}")
            .map(json -> "Content-Length: " + json.getBytes(UTF_8).length + "\r\n\r\n" + json)
            .collect(Collectors.joining())
            .getBytes(UTF_8);

    // The input ends only once the last answer is out, since its end stops the server.
    ByteArrayOutputStream answers = new ByteArrayOutputStream();
    Deadline patience = new Deadline(Duration.ofSeconds(5));
    InputStream end =
        new InputStream() {
          @Override
          public int read() {
            while (!answers.toString(UTF_8).contains("\"id\":3") && !patience.passed()) {
              LockSupport.parkNanos(10_000_000);
            }
            return -1;
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            return read();
          }
        };
    Cli.run(
        List.of("lsp"),
        new Terminal(
            new java.io.SequenceInputStream(new ByteArrayInputStream(script), end),
            answers,
            OutputStream.nullOutputStream(),
            environment,
            0));
  }
}
