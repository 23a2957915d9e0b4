package dev.keymapcard.nvim;

import dev.keymapcard.keys.KeyDialect;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.Location;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The keymaps of a Neovim at one moment, with the buffer that was current. */
public final class Snapshot {
  /** The buffer whose local keymaps were read. */
  public record Buffer(String name, String fileType, boolean lspAttached) {}

  /** An error raised during start-up, and the place that its text names. */
  public record StartupError(String message, @Nullable Location location) {}

  private final String version;
  private final KeyDialect dialect;
  private final Leaders leaders;
  private final Buffer buffer;
  private final List<LiveKeymap> keymaps;
  private final @Nullable StartupError startupError;
  private final Map<String, LiveKeymap> global = new HashMap<>();
  private final Map<String, LiveKeymap> local = new HashMap<>();

  Snapshot(
      String version,
      KeyDialect dialect,
      Leaders leaders,
      Buffer buffer,
      List<LiveKeymap> keymaps,
      @Nullable StartupError startupError) {
    this.version = version;
    this.dialect = dialect;
    this.leaders = leaders;
    this.buffer = buffer;
    this.keymaps = keymaps;
    this.startupError = startupError;
    for (LiveKeymap keymap : keymaps) {
      (keymap.bufferLocal() ? local : global)
          .putIfAbsent(slot(keymap.mode(), keymap.keys()), keymap);
    }
  }

  public String version() {
    return version;
  }

  public KeyDialect dialect() {
    return dialect;
  }

  public Leaders leaders() {
    return leaders;
  }

  public Buffer buffer() {
    return buffer;
  }

  /** Global and buffer-local keymaps, less the triggers of key hint plugins. */
  public List<LiveKeymap> keymaps() {
    return keymaps;
  }

  public Optional<StartupError> startupError() {
    return Optional.ofNullable(startupError);
  }

  public Optional<LiveKeymap> global(Mode mode, Keys keys) {
    return Optional.ofNullable(global.get(slot(mode, keys)));
  }

  public Optional<LiveKeymap> local(Mode mode, Keys keys) {
    return Optional.ofNullable(local.get(slot(mode, keys)));
  }

  /** The keymap that pressing the keys would run. */
  public Optional<LiveKeymap> effective(Mode mode, Keys keys) {
    Optional<LiveKeymap> inBuffer = local(mode, keys);
    return inBuffer.isPresent() ? inBuffer : global(mode, keys);
  }

  /** One name for all the spellings that this Neovim maps in the same place. */
  public String slot(Mode mode, Keys keys) {
    return mode.letter() + " " + dialect.normalize(keys);
  }
}
