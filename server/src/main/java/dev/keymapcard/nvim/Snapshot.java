package dev.keymapcard.nvim;

import dev.keymapcard.keys.KeyDialect;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.SourceText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The keymaps of a Neovim: the global ones, and those of each buffer that was examined. */
public final class Snapshot {
  /**
   * What is known of the editor beside its keymaps.
   *
   * @param loaded the scripts that it has run, and "which-key" once that has had its turn
   * @param groupNames which-key's name for each prefix, with the leaders left in
   * @param configFiles the files that start it and are neither Neovim's nor a plugin's
   */
  public record Editor(
      String version,
      KeyDialect dialect,
      Leaders leaders,
      boolean setsLocalLeader,
      Set<String> loaded,
      Map<Keys, String> groupNames,
      List<SourceText> configFiles,
      Commands commands,
      boolean probed,
      @Nullable RaisedError startupError) {}

  private final Editor editor;
  private final KeymapTable global;
  private final List<ExaminedBuffer> buffers;
  private final List<LiveKeymap> keymaps;
  private final Map<String, Definition> definitions;

  Snapshot(Editor editor, KeymapTable global, List<ExaminedBuffer> buffers) {
    this.editor = editor;
    this.global = global;
    this.buffers = buffers;
    this.definitions = Map.of();
    this.keymaps = new ArrayList<>(global.all());
    Set<String> seen = new HashSet<>();
    for (ExaminedBuffer buffer : buffers) {
      if (buffer.kind() != ExaminedBuffer.Kind.SPECIAL) {
        addUnseen(buffer.local(), seen);
        addUnseen(buffer.arrived(), seen);
      }
    }
  }

  private Snapshot(Snapshot other, Map<String, Definition> definitions) {
    this.editor = other.editor;
    this.global = other.global;
    this.buffers = other.buffers;
    this.keymaps = other.keymaps;
    this.definitions = definitions;
  }

  /** This snapshot, with what {@link Neovim#define} said of the declared functions. */
  public Snapshot with(Map<String, Definition> declared) {
    return new Snapshot(this, declared);
  }

  /** Whether a live function is the one that a Lua action declares. */
  public Verdict judge(String action, @Nullable LiveFunction function) {
    Definition definition = definitions.get(action);
    return definition == null || function == null ? Verdict.UNDECIDED : definition.judge(function);
  }

  private void addUnseen(KeymapTable table, Set<String> seen) {
    for (LiveKeymap keymap : table.all()) {
      String action = Portable.action(keymap) + keymap.desc();
      if (seen.add(slot(keymap.mode(), keymap.keys()) + "\0" + action)) {
        keymaps.add(keymap);
      }
    }
  }

  public Editor editor() {
    return editor;
  }

  public String version() {
    return editor.version();
  }

  public KeyDialect dialect() {
    return editor.dialect();
  }

  public Leaders leaders() {
    return editor.leaders();
  }

  /** The buffer that was current, then those that probing opened. */
  public List<ExaminedBuffer> buffers() {
    return buffers;
  }

  /** Global and buffer-local keymaps, less those of special buffers and key hint plugins. */
  public List<LiveKeymap> keymaps() {
    return keymaps;
  }

  public Optional<RaisedError> startupError() {
    return Optional.ofNullable(editor.startupError());
  }

  public Optional<LiveKeymap> global(Mode mode, Keys keys) {
    return global.get(mode, keys);
  }

  /** The keymap of the first buffer that has one. */
  public Optional<LiveKeymap> local(Mode mode, Keys keys) {
    for (ExaminedBuffer buffer : buffers) {
      Optional<LiveKeymap> found = buffer.local().get(mode, keys);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** The keymap that pressing the keys would run in some buffer. */
  public Optional<LiveKeymap> effective(Mode mode, Keys keys) {
    Optional<LiveKeymap> inBuffer = local(mode, keys);
    return inBuffer.isPresent() ? inBuffer : global(mode, keys);
  }

  /** One name for all the spellings that this Neovim maps in the same place. */
  public String slot(Mode mode, Keys keys) {
    return KeymapTable.slot(dialect(), mode, keys);
  }
}
