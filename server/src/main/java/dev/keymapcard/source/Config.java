package dev.keymapcard.source;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.text.SourceText;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A user's declarations, with the settings that apply to them.
 *
 * @param root the file or folder that was loaded; absent for a stream or a flake reference
 * @param files the Nix files that were evaluated
 * @param scripts the Lua and Vimscript files that were read
 * @param read every file whose content was read on the way, Nix or not
 * @param lookedAt where keymaps were looked for, to say when there are none
 */
public record Config(
    Declarations declarations,
    Settings settings,
    @Nullable Path root,
    List<NixFile> files,
    List<SourceText> scripts,
    Set<Path> read,
    String lookedAt) {
  public Config with(Declarations other) {
    return new Config(other, settings, root, files, scripts, read, lookedAt);
  }

  /** The texts of the Nix files. */
  public List<SourceText> sources() {
    return files.stream().map(NixFile::source).toList();
  }

  /** The texts of the Nix files and of the scripts. */
  public List<SourceText> texts() {
    return Stream.concat(sources().stream(), scripts.stream()).toList();
  }

  /** What the user should know before trusting a card or a clean check, in three lines at most. */
  public List<String> warnings() {
    return Warnings.of(declarations.problems(), emptiness());
  }

  /** If no keymap was read although there may be some, why not. A check would then mean nothing. */
  public Optional<String> whyNothingWasRead() {
    return declarations.keymaps().isEmpty()
        ? Warnings.of(
                declarations.problems().stream().filter(Problem::hidesKeymaps).toList(),
                Optional.empty())
            .stream()
            .findFirst()
        : Optional.empty();
  }

  public Optional<String> emptiness() {
    return !declarations.keymaps().isEmpty()
        ? Optional.empty()
        : Optional.of(
            "found no keymaps in "
                + declarations.name()
                + (lookedAt.isEmpty() || whyNothingWasRead().isPresent()
                    ? ""
                    : "; looked at "
                        + lookedAt
                        + " for nvf, nixvim or a wrapped Neovim;"
                        + " name your init.lua or its folder as the source, or use render --live"));
  }
}
