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
  static List<String> realNix() {
    return List.of(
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
    List<String> times =
        timeInTurns(
            box,
            List.of(
                List.of(LAUNCHER, "export"),
                List.of(LAUNCHER, "lint"),
                framework.isEmpty() ? List.of("true") : realNix()));
    row(size, "`export`", times.get(0));
    row(size, "`lint`", times.get(1));
    row(
        size,
        "real Nix with the real nixvim",
        framework.isEmpty() ? "set NIXVIM and NIXPKGS_LIB" : times.get(2));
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

  static String time(Sandbox box, String... command) {
    return timeInTurns(box, List.of(List.of(command))).get(0);
  }

  /**
   * The median wall time of each command's whole process, after one run that is not counted. They
   * take turns, so that a busy spell of the machine slows them all alike.
   */
  static List<String> timeInTurns(Sandbox box, List<List<String>> commands) {
    double[][] millis = new double[commands.size()][RUNS];
    for (int run = -1; run < RUNS; run++) {
      for (int i = 0; i < commands.size(); i++) {
        long start = System.nanoTime();
        Outcome outcome = box.exec(commands.get(i).toArray(String[]::new));
        millis[i][Math.max(0, run)] = (System.nanoTime() - start) / 1e6;
        if (outcome.status() != 0) {
          throw new IllegalStateException(
              commands.get(i) + " failed: " + outcome.err() + outcome.out());
        }
      }
    }
    return Stream.of(millis).map(times -> "%.0f ms".formatted(percentile(times, 50))).toList();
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
