package dev.keymapcard.edit.fix;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.check.Finding;
import dev.keymapcard.check.FreeKeys;
import dev.keymapcard.edit.Change;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.nvim.BuiltIns;
import dev.keymapcard.source.Config;
import dev.keymapcard.text.SourceText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** Applies the fixes that are safe unasked, in memory, until none applies. */
public final class Mender {
  /** A file's text as it was read, and with every fix. */
  public record Revision(SourceText original, String mended) {}

  /** {@code changes} are in the order in which they were made. */
  public record Result(List<Change> changes, Collection<Revision> revisions) {}

  private final Function<Map<Path, String>, Config> load;
  private final Function<Config, List<Finding>> lint;
  private final Predicate<Path> editable;
  private final List<Change> changes = new ArrayList<>();
  private final Map<Path, SourceText> originals = new TreeMap<>();
  private final Set<Map<Path, String>> tried = new HashSet<>();
  private Map<Path, String> contents = Map.of();
  private Config config;
  private List<Finding> findings;

  /** {@code load} gives the config as it would be with some files replaced. */
  public Mender(
      Config config,
      Function<Map<Path, String>, Config> load,
      Function<Config, List<Finding>> lint,
      Predicate<Path> editable) {
    this.config = config;
    this.load = load;
    this.lint = lint;
    this.editable = editable;
    this.findings = lint.apply(config);
  }

  public Result mend() {
    int before;
    do {
      before = changes.size();
      // A mended finding leaves the list, so its place is looked at again.
      int next = 0;
      while (next < findings.size()) {
        next += tryToMend(findings.get(next)) ? 0 : 1;
      }
    } while (changes.size() > before);
    List<Revision> revisions = new ArrayList<>();
    originals.forEach(
        (path, text) -> revisions.add(new Revision(text, requireNonNull(contents.get(path)))));
    return new Result(List.copyOf(changes), revisions);
  }

  private boolean tryToMend(Finding finding) {
    Declarations declared = config.declarations();
    Workbench bench =
        new Workbench(
            config,
            editable,
            edited -> load.apply(with(edited)).declarations(),
            keymap -> new FreeKeys(declared, unused -> false, null, BuiltIns.NONE, keymap.modes()));
    Fixes.offerSafe(bench, finding);
    for (Change change : bench.changes()) {
      Map<Path, String> edited =
          with(Edit.apply(change.edits().stream().map(Mender::withLineEndingsOfFile).toList()));
      if (!tried.add(edited)) {
        continue;
      }
      Config after = load.apply(edited);
      List<Finding> left = lint.apply(after);
      // A fix that leaves its finding would be applied for ever.
      if (countLike(finding, left) < countLike(finding, findings)) {
        for (Edit edit : change.edits()) {
          originals.putIfAbsent(edit.span().source().path().orElseThrow(), edit.span().source());
        }
        changes.add(change);
        contents = edited;
        config = after;
        findings = left;
        return true;
      }
    }
    return false;
  }

  private Map<Path, String> with(Map<Path, String> edited) {
    Map<Path, String> all = new HashMap<>(contents);
    all.putAll(edited);
    return all;
  }

  private static long countLike(Finding finding, List<Finding> all) {
    return all.stream()
        .filter(
            other -> other.code() == finding.code() && other.headline().equals(finding.headline()))
        .count();
  }

  private static Edit withLineEndingsOfFile(Edit edit) {
    String content = edit.span().source().content();
    boolean crlf = content.contains("\r\n") && !content.replace("\r\n", "").contains("\n");
    return crlf ? new Edit(edit.span(), edit.text().replaceAll("\r?\n", "\r\n")) : edit;
  }
}
