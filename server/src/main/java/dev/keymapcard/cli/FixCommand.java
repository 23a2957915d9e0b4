package dev.keymapcard.cli;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.check.Finding;
import dev.keymapcard.edit.Change;
import dev.keymapcard.edit.fix.Mender;
import dev.keymapcard.report.Report;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.source.Config;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.FileBytes;
import dev.keymapcard.system.Replacement;
import dev.keymapcard.system.Repository;
import dev.keymapcard.text.Decoding;
import dev.keymapcard.text.UnifiedDiff;
import dev.keymapcard.text.Wording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What {@code lint --fix} writes and {@code lint --diff} shows. */
final class FixCommand {
  private final Terminal terminal;
  private final Repository repository;
  private final Mender.Result result;

  FixCommand(Invocation arguments, Terminal terminal) {
    this.terminal = terminal;
    Environment environment = terminal.environment();
    String source = arguments.source().orElse(".");
    if (source.equals("-")) {
      throw notEditable("standard input");
    }
    if (!Files.exists(environment.resolve(source)) && Settings.isFlakeReference(source)) {
      throw notEditable("the flake reference " + source);
    }
    ParsedFiles files = Inputs.files(arguments, terminal);
    Config config = Inputs.config(arguments, terminal, files);
    Path root = Repository.real(requireNonNull(config.root()));
    boolean isFolder = Files.isDirectory(root);
    if (!isFolder && config.texts().isEmpty()) {
      throw notEditable("the JSON in " + config.declarations().name());
    }
    Repository around =
        Repository.around(
            isFolder ? root : requireNonNull(root.getParent()),
            Repository.real(environment.directory()));
    repository = around;
    result =
        new Mender(
                config,
                contents -> Inputs.config(arguments, terminal, edited(files, contents)),
                each -> Report.lint(each).findings(),
                file -> around.owns(file) && Files.isWritable(file))
            .mend();
  }

  private static Failure notEditable(String what) {
    return new Failure(
        "--fix and --diff edit Nix, Lua and Vimscript, not "
            + what
            + "; name the config's folder or file as the source");
  }

  private static ParsedFiles edited(ParsedFiles files, Map<Path, String> contents) {
    ParsedFiles edited = files;
    for (Map.Entry<Path, String> content : contents.entrySet()) {
      edited = edited.withBuffer(content.getKey(), content.getValue());
    }
    return edited;
  }

  void write() {
    List<Replacement> replacements = new ArrayList<>();
    for (Mender.Revision revision : result.revisions()) {
      byte[] before = bytesOf(revision);
      replacements.add(
          new Replacement(
              pathOf(revision),
              revision.original().name(),
              before,
              Decoding.encodeLike(before, revision.mended())));
    }
    Replacement.applyAll(replacements);
    tell("fixed");
  }

  int diff() {
    // patch refuses a path that leads upwards.
    Path here = Repository.real(terminal.environment().directory());
    boolean below = result.revisions().stream().allMatch(each -> pathOf(each).startsWith(here));
    Path base = below ? here : repository.root();
    for (Mender.Revision revision : result.revisions()) {
      byte[] before = bytesOf(revision);
      terminal.write(
          UnifiedDiff.of(
              base.relativize(pathOf(revision)).toString(),
              before,
              Decoding.encodeLike(before, revision.mended())));
    }
    tell("would fix");
    if (!below) {
      terminal.say("apply the diff in " + base);
    }
    return result.changes().isEmpty() ? Cli.CLEAN : Cli.FINDINGS;
  }

  private static Path pathOf(Mender.Revision revision) {
    return Repository.real(revision.original().path().orElseThrow());
  }

  private static byte[] bytesOf(Mender.Revision revision) {
    String name = revision.original().name();
    byte[] bytes = FileBytes.read(pathOf(revision), name);
    if (!Decoding.decode(bytes, name).equals(revision.original().content())) {
      throw Replacement.changedMeanwhile(name);
    }
    return bytes;
  }

  /** On standard error, which leaves standard output to the report or the diff. */
  private void tell(String verb) {
    for (Change change : result.changes()) {
      Finding finding = requireNonNull(change.fixes());
      terminal.say(
          change.edits().get(0).span().location().fileAndLine()
              + ": "
              + verb
              + " "
              + finding.code().label()
              + (finding.key() == null ? "" : " of " + finding.key())
              + ": "
              + change.title());
    }
    terminal.say(
        result.changes().isEmpty()
            ? "no safe fix applies"
            : verb
                + " "
                + Wording.count(result.changes().size(), "finding")
                + " in "
                + Wording.count(result.revisions().size(), "file"));
  }
}
