package dev.keymapcard.nvim;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.KeyDialect;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.system.Environment;
import dev.keymapcard.text.SourceText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns what our Lua returns into a snapshot. */
final class SnapshotReader {
  private final JsonNode reply;
  private final JsonNode editor;
  private final KeyDialect dialect;
  private final Setters setters;

  SnapshotReader(JsonNode reply, Environment environment) {
    this.reply = reply;
    this.editor = reply.path("editor");
    JsonNode version = editor.path("version");
    this.dialect = KeyDialect.ofVersion(version.path(0).asInt(), version.path(1).asInt());
    this.setters = new Setters(editor, environment);
  }

  /** {@code messages} are those of the start-up, if we saw it. */
  Snapshot read(JsonNode messages) {
    List<ExaminedBuffer> buffers = new ArrayList<>();
    for (JsonNode buffer : reply.path("buffers")) {
      buffers.add(buffer(buffer));
    }
    return new Snapshot(editor(messages), table(reply.path("keymaps"), ""), buffers);
  }

  private Snapshot.Editor editor(JsonNode messages) {
    Set<String> loaded = new HashSet<>();
    for (JsonNode script : editor.path("scripts")) {
      loaded.add(script.asText());
    }
    if (editor.path("which_key").asBoolean()) {
      loaded.add("which-key");
    }
    List<SourceText> configFiles = new ArrayList<>();
    for (Map.Entry<String, JsonNode> file : editor.path("config_files").properties()) {
      configFiles.add(new SourceText(setters.show(file.getKey()), null, file.getValue().asText()));
    }
    JsonNode version = editor.path("version");
    return new Snapshot.Editor(
        version.path(0).asInt() + "." + version.path(1).asInt() + "." + version.path(2).asInt(),
        dialect,
        new Leaders(leader("leader"), leader("local_leader")),
        !editor.path("local_leader").asText().isEmpty(),
        loaded,
        groupNames(),
        configFiles,
        new Commands(editor, configFiles),
        reply.path("probed").asBoolean(),
        error(messages.path("history").asText(), messages.path("last_error").asText()));
  }

  private Map<Keys, String> groupNames() {
    Map<Keys, String> names = new HashMap<>();
    for (JsonNode group : editor.path("groups")) {
      names.put(KeyNotation.parse(group.path("lhs").asText()), group.path("name").asText());
    }
    return names;
  }

  private @Nullable RaisedError error(String history, String last) {
    return history.isBlank()
        ? null
        : RaisedError.gravest(history, last, setters::show).orElse(null);
  }

  private Keys leader(String name) {
    Keys keys = KeyNotation.parse(editor.path(name).asText());
    return keys.isEmpty() ? Leaders.BACKSLASH : keys;
  }

  private ExaminedBuffer buffer(JsonNode buffer) {
    String occasion = buffer.path("occasion").asText("start");
    String fileType = buffer.path("filetype").asText();
    String name = setters.show(buffer.path("name").asText());
    ExaminedBuffer.Kind kind;
    String description;
    if (occasion.startsWith(Route.FILE_TYPE)) {
      kind = ExaminedBuffer.Kind.OF_FILE_TYPE;
      fileType = occasion.substring(Route.FILE_TYPE.length());
      description = "a buffer of file type " + fileType;
    } else if (occasion.equals(Route.LSP_ATTACH)) {
      kind = ExaminedBuffer.Kind.WITH_LANGUAGE_SERVER;
      description = "a buffer with a language server";
    } else {
      boolean special = buffer.path("special").asBoolean();
      kind = special ? ExaminedBuffer.Kind.SPECIAL : ExaminedBuffer.Kind.ORDINARY;
      description =
          !occasion.equals("start")
              ? (special ? "a special buffer" : "an ordinary buffer")
              : name.isEmpty() ? "the current buffer" : name;
    }
    Set<String> events = new HashSet<>();
    for (JsonNode event : buffer.path("events")) {
      events.add(event.asText());
    }
    String event = occasion.equals("start") ? "" : occasion;
    String error = buffer.path("error").asText("");
    return new ExaminedBuffer(
        kind,
        description,
        fileType,
        events,
        table(buffer.path("keymaps"), event),
        table(buffer.path("arrived"), event),
        error(error, error));
  }

  private KeymapTable table(JsonNode maps, String event) {
    List<LiveKeymap> keymaps = new ArrayList<>();
    for (JsonNode map : maps) {
      for (Mode mode : Mode.named(map.path("mode").asText())) {
        LiveKeymap keymap = keymap(mode, map, event);
        if (!keymap.isTrigger()) {
          keymaps.add(keymap);
        }
      }
    }
    return new KeymapTable(dialect, keymaps);
  }

  private LiveKeymap keymap(Mode mode, JsonNode map, String event) {
    Keys keys = dialect.parseListed(map.path("lhs").asText());
    List<LiveKeymap.Kept> kept = new ArrayList<>();
    for (JsonNode earlier : map.path("kept")) {
      kept.add(
          new LiveKeymap.Kept(
              earlier.path("rhs").textValue(),
              LiveFunction.read(earlier.path("callback")),
              earlier.path("desc").asText("")));
    }
    return new LiveKeymap(
        mode,
        keys,
        map.path("rhs").textValue(),
        LiveFunction.read(map.path("callback")),
        map.path("desc").asText(""),
        new Flags(
            isSet(map, "silent"), isSet(map, "noremap"), isSet(map, "expr"), isSet(map, "nowait")),
        isSet(map, "buffer"),
        setters.of(map, keys),
        event,
        kept);
  }

  private static boolean isSet(JsonNode map, String flag) {
    return map.path(flag).asInt() != 0;
  }
}
