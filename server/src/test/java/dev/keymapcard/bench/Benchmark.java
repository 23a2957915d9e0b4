package dev.keymapcard.bench;

import dev.keymapcard.print.SampleCards;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Resources;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.testing.Sandbox;
import dev.keymapcard.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Prints the figures of docs/performance.md. Run it with scripts/benchmark. */
public final class Benchmark {
  private static final String LAUNCHER = Tools.ROOT.resolve("bin/keymap-card").toString();
  private static final int RUNS = 31;

  private Benchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("keymap-card-benchmark");
    try {
      System.out.println("| keymaps | what | figure |\n|---|---|---|");
      for (String size :
          arguments.length > 0 ? arguments : new String[] {"70", "700", "7000", "nvf", "palette"}) {
        Sandbox box = new Sandbox(Files.createDirectory(folder.resolve(size)));
        if (size.equals("nvf")) {
          withNvf(box);
          continue;
        }
        if (size.equals("palette")) {
          PaletteBenchmark.run(box, (what, figure) -> row("1000", what, figure));
          continue;
        }
        GeneratedConfig.write(box, Integer.parseInt(size));
        commands(box, size);
        ServerBenchmark.run(
            box,
            List.of(LAUNCHER, "lsp"),
            size.equals("7000") ? 100 : 1000,
            (what, figure) -> row(size, what, figure));
      }
    } finally {
      new Sandbox(folder).exec("rm", "-rf", folder.toString());
    }
  }

  private static void withNvf(Sandbox box) throws IOException {
    Optional<String> nvf = Environment.current().variable("NVF");
    Optional<String> library = Environment.current().variable("NIXPKGS_LIB");
    if (nvf.isEmpty() || library.isEmpty()) {
      row("nvf", "everything", "set NVF and NIXPKGS_LIB");
    } else {
      NvfBenchmark.run(
          box, LAUNCHER, nvf.get(), library.get(), (what, figure) -> row("nvf", what, figure));
    }
  }

  /** Nix at its best: with no store, and no garbage collection. */
  static String timeNix(Sandbox box) {
    return time(
        box,
        "env",
        "GC_DONT_GC=1",
        Tools.path("nix"),
        "--extra-experimental-features",
        "nix-command",
        "eval",
        "--store",
        "dummy://",
        "--json",
        "--file",
        "real.nix");
  }

  private static void commands(Sandbox box, String size) {
    String nvim = Nvim.NEWEST.path();
    box.write("keymaps.json", box.exec(LAUNCHER, "export").out());
    row(size, "`export`", time(box, LAUNCHER, "export"));
    row(size, "`lint`", time(box, LAUNCHER, "lint"));
    row(
        size,
        "`drift` from JSON",
        time(box, LAUNCHER, "drift", "keymaps.json", "--", nvim, "-u", "init.lua"));
    row(
        size,
        "Neovim alone",
        time(box, nvim, "--headless", "-i", "NONE", "-u", "init.lua", "+qall!"));
    row(size, "peak memory of `lint`", peakMemory(box, LAUNCHER, "lint"));
    Optional<String> framework =
        Environment.current()
            .variable("NIXVIM")
            .flatMap(
                nixvim ->
                    Environment.current()
                        .variable("NIXPKGS_LIB")
                        .map(
                            lib ->
                                "{ nixvim = \""
                                    + nixvim
                                    + "\"; library = \""
                                    + lib
                                    + "\"; config = ./.; }"));
    framework.ifPresent(
        paths ->
            box.write(
                "real.nix",
                "(" + Resources.text(Benchmark.class, "real-nixvim.nix") + ") " + paths));
    row(
        size,
        "real Nix with the real nixvim",
        framework.isEmpty() ? "set NIXVIM and NIXPKGS_LIB" : timeNix(box));
    if (size.equals("700")) {
      box.write("card.json", SampleCards.json(217, 30));
      for (String typst : List.of("typst-oldest", "typst-newest")) {
        row(
            "217",
            "PDF with " + typst,
            time(
                box,
                LAUNCHER,
                "render",
                "card.json",
                "--format",
                "pdf",
                "--typst",
                Tools.path(typst)));
      }
    }
  }

  /** The median wall time of whole processes, after one run that is not counted. */
  static String time(Sandbox box, String... command) {
    double[] millis = new double[RUNS + 1];
    for (int run = 0; run <= RUNS; run++) {
      long start = System.nanoTime();
      Outcome outcome = box.exec(command);
      millis[run] = (System.nanoTime() - start) / 1e6;
      if (outcome.status() != 0) {
        throw new IllegalStateException(
            String.join(" ", command) + " failed: " + outcome.err() + outcome.out());
      }
    }
    return "%.0f ms".formatted(percentile(Arrays.copyOfRange(millis, 1, millis.length), 50));
  }

  /** The kernel's high-water mark, as last seen before the process ended. */
  private static String peakMemory(Sandbox box, String... command) {
    String watch =
        "\"$@\" >/dev/null & while line=$(grep VmHWM /proc/$!/status); do last=$line; done; echo $last";
    String line =
        box.exec(
                Stream.concat(Stream.of("sh", "-c", watch, "sh"), Stream.of(command))
                    .toArray(String[]::new))
            .out();
    return Long.parseLong(line.replaceAll("\\D", "")) / 1024 + " MB";
  }

  static double percentile(double[] values, int percent) {
    return Arrays.stream(values).sorted().toArray()[values.length * percent / 100];
  }

  private static void row(String size, String what, String figure) {
    System.out.println("| " + size + " | " + what + " | " + figure + " |");
  }
}
