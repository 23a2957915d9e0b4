package dev.keymapcard.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.lsp.TestEditor;
import dev.keymapcard.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Times the language server as an editor sees it, through its process's pipes. */
final class ServerBenchmark {
  private static final int WARM_UP = 50;
  private static final int STARTS = 7;

  private ServerBenchmark() {}

  static void run(Sandbox box, List<String> command, int edits, BiConsumer<String, String> report)
      throws IOException {
    String name = "plugins/plugin3.nix";
    String text = box.read(name).replaceFirst("Run task", "Run" + TestEditor.CURSOR + " task");
    double[] starts = new double[STARTS];
    for (int run = 0; run < STARTS; run++) {
      long start = System.nanoTime();
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
      builder.environment().remove("NVIM");
      builder.environment().put("XDG_CACHE_HOME", box.path(".home/.cache").toString());
      Process server = builder.start();
      try (TestEditor editor =
          new TestEditor(box, server.getInputStream(), server.getOutputStream(), Map.of())) {
        assertThat(editor.open(name, text).hover()).contains("Run task");
        starts[run] = (System.nanoTime() - start) / 1e6;
        if (run == STARTS - 1) {
          report.accept(
              "server start to first hover", "%.0f ms".formatted(Benchmark.percentile(starts, 50)));
          edit(editor, text, edits, server.pid(), report);
          restructure(editor, text, edits / 5, report);
        }
      }
      server.onExit().join();
    }
  }

  private static void edit(
      TestEditor editor, String text, int count, long pid, BiConsumer<String, String> report)
      throws IOException {
    double[] edits = new double[count];
    double[] hovers = new double[count];
    double[] firstHovers = new double[count];
    long early = 0;
    for (int i = -WARM_UP; i < count; i++) {
      long start = System.nanoTime();
      editor.type(text.replace("Run", "Run " + i)).diagnostics();
      long published = System.nanoTime();
      editor.hover();
      long warm = System.nanoTime();
      editor.hover();
      if (i >= 0) {
        hovers[i] = (System.nanoTime() - warm) / 1e6;
        firstHovers[i] = (warm - published) / 1e6;
        edits[i] = (published - start) / 1e6;
      }
      early = i == count / 10 ? residentMegabytes(pid) : early;
    }
    report.accept(
        "first hover after an edit, 95th percentile",
        "%.1f ms".formatted(Benchmark.percentile(firstHovers, 95)));
    report.accept(
        "warm hover, 95th percentile", "%.1f ms".formatted(Benchmark.percentile(hovers, 95)));
    report.accept(
        "edit to diagnostics, 95th percentile",
        "%.1f ms".formatted(Benchmark.percentile(edits, 95)));
    report.accept(
        "resident memory after %d and %d edits".formatted(count / 10, count),
        early + " MB, " + residentMegabytes(pid) + " MB");
  }

  /** An edit outside the entries, after which the whole config is evaluated again. */
  private static void restructure(
      TestEditor editor, String text, int count, BiConsumer<String, String> report) {
    double[] edits = new double[count];
    for (int i = -Math.min(count, WARM_UP); i < count; i++) {
      String edited = text.replace("keymaps = ", "keymaps = builtins.seq (" + i + ") [ ] ++ ");
      long start = System.nanoTime();
      editor.type(edited).diagnostics();
      edits[Math.max(0, i)] = (System.nanoTime() - start) / 1e6;
    }
    report.accept(
        "edit outside the entries to diagnostics, median and 95th percentile",
        "%.1f ms, %.1f ms"
            .formatted(Benchmark.percentile(edits, 50), Benchmark.percentile(edits, 95)));
  }

  private static long residentMegabytes(long pid) throws IOException {
    return Long.parseLong(
            Files.readString(Path.of("/proc/" + pid + "/status"))
                .replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1"))
        / 1024;
  }
}
