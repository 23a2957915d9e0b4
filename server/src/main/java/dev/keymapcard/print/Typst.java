package dev.keymapcard.print;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.keymapcard.system.Child;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.FileBytes;
import dev.keymapcard.system.TemporaryFolder;
import dev.keymapcard.text.Display;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the real Typst, with a private temporary folder as its root. */
final class Typst {
  private static final String ADVICE =
      "install Typst (nixpkgs#typst, or see typst.app) or name it with --typst; --format html prints well without it";
  private static final String EXPORT = "keymaps.json";

  private final String program;
  private final Environment environment;

  Typst(String program, Environment environment) {
    this.program = program;
    this.environment = environment;
  }

  byte[] runOwn(String template, String data, Format format) {
    try (TemporaryFolder root = new TemporaryFolder(environment)) {
      root.write("card.typ", template.getBytes(UTF_8));
      root.write(TypstCard.DATA_FILE, data.getBytes(UTF_8));
      return compile(root, List.of(), "card.typ", format);
    }
  }

  /**
   * The template gets the other Typst files of its folder, which it may import, and nothing else.
   */
  byte[] runTemplate(Path template, String export, Format format) {
    String name = template.getFileName().toString();
    try (TemporaryFolder root = new TemporaryFolder(environment)) {
      root.write(name, FileBytes.read(template, environment.display(template)));
      for (File sibling :
          Objects.requireNonNullElse(
              requireNonNull(template.getParent()).toFile().listFiles(), new File[0])) {
        if (sibling.getName().endsWith(".typ")
            && Files.isRegularFile(sibling.toPath(), LinkOption.NOFOLLOW_LINKS)) {
          root.write(sibling.getName(), FileBytes.read(sibling.toPath(), sibling.getName()));
        }
      }
      root.write(EXPORT, export.getBytes(UTF_8));
      boolean takesInputs =
          !new String(run(root, List.of("--version")), UTF_8)
              .matches("(?s)typst 0\\.(\\d|10)\\..*");
      return compile(
          root,
          takesInputs ? List.of("--input", "data=" + EXPORT) : List.of(),
          "./" + name,
          format);
    }
  }

  /**
   * An old Typst derives a PDF's first identifier from the folder's random name; the second, from
   * the content.
   */
  private static byte[] withStableIdentifier(byte[] pdf) {
    String bytes = new String(pdf, ISO_8859_1);
    Matcher ids = Pattern.compile("/ID \\[\\((.{24})\\) \\((.{24})\\)]").matcher(bytes);
    return ids.find(Math.max(0, bytes.lastIndexOf("/ID [")))
        ? bytes.replace(ids.group(1), ids.group(2)).getBytes(ISO_8859_1)
        : pdf;
  }

  private byte[] compile(TemporaryFolder root, List<String> options, String source, Format format) {
    String output = "card." + format.label();
    run(
        root,
        Stream.of(List.of("compile", "--root", "."), options, List.of(source, output))
            .flatMap(List::stream)
            .toList());
    try {
      byte[] card = Files.readAllBytes(root.path().resolve(output));
      return format == Format.PDF ? withStableIdentifier(card) : card;
    } catch (IOException e) {
      throw Failure.of(program + " wrote no " + format + " file", e);
    }
  }

  private byte[] run(TemporaryFolder root, List<String> arguments) {
    Path found =
        environment
            .findProgram(program)
            .orElseThrow(() -> new Failure("cannot run " + program + ": not found; " + ADVICE));
    Child.Result result =
        Child.run(
            Stream.concat(Stream.of(found.toString()), arguments.stream()).toList(),
            new Environment(root.path(), environment.variables()),
            ADVICE);
    if (result.status != 0) {
      List<String> lines =
          result
              .errors
              .substring(Math.max(0, result.errors.indexOf("error")))
              .lines()
              .limit(2)
              .toList();
      throw new Failure(
          program
              + " failed with status "
              + result.status
              + ": "
              + Display.oneLine(String.join(" ", lines).replace("┌─", "at")));
    }
    return result.output;
  }
}
