package dev.keymapcard.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.lsp.TestEditor;
import dev.keymapcard.system.Child;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Sandbox;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Times the window's requests through the server's pipes, with a Neovim that has the same keys. */
final class PaletteBenchmark {
  private static final int KEYMAPS = 1000;
  private static final int OPENINGS = 11;
  private static final int ROUNDS = 2;
  private static final List<String> FILTERS =
      List.of("run task 512", "<leader>abc", "plgn12", "delete line");

  private PaletteBenchmark() {}

  static void run(Sandbox box, List<String> command, BiConsumer<String, String> report)
      throws IOException {
    GeneratedConfig.write(box, KEYMAPS);
    String socket = box.path("nvim.sock").toString();
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("XDG_CACHE_HOME", box.path(".home/.cache").toString());
    builder.environment().put("XDG_STATE_HOME", box.path(".home/.local/state").toString());
    Child neovim = box.listen(Nvim.NEWEST, socket, box.read("init.lua"));
    try (neovim) {
      Process server = builder.start();
      try (TestEditor editor =
          new TestEditor(
              box,
              server.getInputStream(),
              server.getOutputStream(),
              Map.of("nvim", socket, "source", box.path("default.nix").toString()))) {
        measure(editor, report);
      }
      server.onExit().join();
    }
  }

  private static void measure(TestEditor editor, BiConsumer<String, String> report) {
    long start = System.nanoTime();
    JsonNode first = editor.command("card", request("", true));
    report.accept(
        "server start to first card", "%.0f ms".formatted((System.nanoTime() - start) / 1e6));
    assertThat(first.get("total").asInt()).isGreaterThanOrEqualTo(KEYMAPS);
    for (boolean refresh : List.of(true, false)) {
      double[] openings =
          IntStream.range(0, OPENINGS)
              .mapToDouble(run -> time(editor, request("", refresh)))
              .toArray();
      report.accept(
          refresh ? "card, reading Neovim first, median" : "card alone, median",
          "%.0f ms".formatted(Benchmark.percentile(openings, 50)));
    }
    DoubleStream.Builder keystrokes = DoubleStream.builder();
    for (int round = 0; round < ROUNDS; round++) {
      for (String filter : FILTERS) {
        for (int length = 1; length <= filter.length(); length++) {
          keystrokes.add(time(editor, request(filter.substring(0, length), false)));
        }
      }
    }
    double[] millis = keystrokes.build().toArray();
    report.accept(
        "one keystroke of a filter, median and 95th percentile",
        "%.1f ms, %.1f ms"
            .formatted(Benchmark.percentile(millis, 50), Benchmark.percentile(millis, 95)));
  }

  private static Map<String, Object> request(String filter, boolean refresh) {
    return Map.of("scope", "all", "buffer", 1, "width", 160, "filter", filter, "refresh", refresh);
  }

  private static double time(TestEditor editor, Map<String, Object> request) {
    long start = System.nanoTime();
    editor.command("card", request);
    return (System.nanoTime() - start) / 1e6;
  }
}
