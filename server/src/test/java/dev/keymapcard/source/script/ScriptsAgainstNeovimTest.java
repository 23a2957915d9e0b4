package dev.keymapcard.source.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.source.entry.Entries;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.testing.Sandbox;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.SourceText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Neovim runs the same scripts, and is the judge of which keymaps they make. */
class ScriptsAgainstNeovimTest {
  @TempDir Path folder;

  @Test
  void writtenCases() throws IOException {
    judge(
        Stream.of(resource("cases.txt").split("(?m)^#- ", 0))
            .skip(1)
            .map(
                text ->
                    new SourceText(
                        "case." + text.substring(0, 3),
                        null,
                        text.substring(text.indexOf('\n') + 1)))
            .toList());
  }

  @Test
  void generatedPrograms() throws IOException {
    LuaPrograms programs = new LuaPrograms(new Random(Long.getLong("seed", 1)));
    judge(
        Stream.generate(() -> new SourceText("case.lua", null, programs.next()))
            .limit(Integer.getInteger("programs", 500))
            .toList());
  }

  @Test
  void damagedScriptsAreStillRead() throws IOException {
    Random random = new Random(Long.getLong("seed", 1));
    String[] cases = resource("cases.txt").split("(?m)^#- ", 0);
    for (int i = 0; i < Integer.getInteger("programs", 500) * 4; i++) {
      String text = cases[1 + random.nextInt(cases.length - 1)];
      String[] words = text.substring(text.indexOf('\n') + 1).split("\\b", 0);
      for (int changes = 0; changes < 3; changes++) {
        int at = random.nextInt(words.length);
        words[at] =
            random.nextBoolean()
                ? words[Math.floorMod(at + 2 * random.nextInt(99), words.length)]
                : "\uFFFC";
      }
      SourceText source =
          new SourceText("case." + text.substring(0, 3), null, String.join("", words));
      assertThatCode(() -> read(source)).as("%s", source.content()).doesNotThrowAnyException();
    }
  }

  private void judge(List<SourceText> cases) throws IOException {
    ArrayNode given = Json.array();
    cases.forEach(
        one -> given.addObject().put("text", one.content()).put("vim", one.name().endsWith("vim")));
    Sandbox sandbox =
        new Sandbox(folder)
            .write("cases.json", given.toString())
            .write("judge.lua", resource("judge.lua"));
    Outcome run = sandbox.exec(Nvim.NEWEST.path(), "--clean", "-l", "judge.lua");
    assertThat(run.status()).as("%s", run).isZero();
    JsonNode results = new ObjectMapper().readTree(sandbox.read("maps.json"));
    int maps = 0;
    for (int i = 0; i < cases.size(); i++) {
      List<String> live = new ArrayList<>();
      for (JsonNode map : results.get(i)) {
        live.add(
            row(
                map.get("mode").asText(),
                map.get("key").asText(),
                map.get("action").asText(),
                map.get("desc").asText(),
                map.get("flags")));
      }
      maps += live.size();
      assertThat(read(cases.get(i)))
          .as("%s", cases.get(i).content())
          .containsExactlyInAnyOrderElementsOf(live);
    }
    assertThat(maps).isGreaterThan(cases.size());
  }

  private static List<String> read(SourceText source) {
    Entries entries =
        ScriptReader.read(List.of(Script.ofFile(source, Guard.NONE)), RuntimePath.NONE).entries();
    List<String> rows =
        new ArrayList<>(
            entries.problems().stream()
                .filter(problem -> problem.kind() != Problem.Kind.WRONG_SCOPE)
                .map(Problem::describe)
                .toList());
    for (Keymap keymap : entries.keymaps()) {
      ArrayNode flags = Json.array();
      Flags.FIELDS.forEach(flag -> flags.add(keymap.flags().get(flag)));
      flags.add(keymap.route().scope() == Route.Scope.BUFFER);
      for (Mode mode : keymap.modes()) {
        rows.add(
            row(
                    mode.letter(),
                    keymap.key(),
                    keymap.action().lua() ? "Lua" : keymap.action().text(),
                    keymap.desc(),
                    flags)
                + keymap.guard().describe());
      }
    }
    return rows;
  }

  private static String row(String mode, String key, String action, String desc, JsonNode flags) {
    return String.join(
        " ~ ",
        mode,
        KeyNotation.parse(key).toString(),
        KeyNotation.parseAction(action).toString(),
        desc,
        flags.toString());
  }

  private static String resource(String name) throws IOException {
    try (InputStream stream =
        requireNonNull(ScriptsAgainstNeovimTest.class.getResourceAsStream(name))) {
      return new String(stream.readAllBytes(), UTF_8);
    }
  }
}
