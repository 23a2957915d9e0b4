package dev.keymapcard.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.DeclaredMode;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Sections;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.source.ConfigLoader;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.junit.jupiter.api.Test;

/** Every action on offer in generated configs does what its title says, and nothing else. */
class CodeActionPropertyTest extends WithServer {
  private static final int CONFIGS = Integer.getInteger("configs", 30);
  private static final String NEW_KEY = "<Leader><F7>";
  private static final String NEW_DESCRIPTION = "Say \"${it}\"";
  private static final Pattern COMMENT = Pattern.compile("# Note \\d+\\.|/\\* both \\*/");

  /** Maps each action as the frameworks do, presses its key, and counts the runs at both times. */
  private static final String JUDGE =
      """
      local ran, results = 0, {}
      vim.probe = function() ran = ran + 1 end
      package.loaded.probe = { run = vim.probe }
      for _, action in ipairs(vim.json.decode(io.open('actions.json'):read('*a'))) do
        ran = 0
        local ok, fault = pcall(function() assert(loadstring('vim.keymap.set("n", "Q", ' .. action .. ', {})'))() end)
        local at_load = ran
        vim.cmd('silent! normal Q')
        table.insert(results, ok and at_load .. ' then ' .. ran or fault)
      end
      io.write(vim.json.encode(results))
      """;

  private final Set<String> luaActions = new TreeSet<>();
  private final Set<String> kinds = new TreeSet<>();

  @Test
  void anEditDoesJustWhatItsTitleSays() throws IOException {
    editor.open("keymaps.nix", "");
    for (int seed = 0; seed < CONFIGS; seed++) {
      String marked = new GeneratedEntries(seed).config();
      String text = marked.replace(TestEditor.CURSOR, "");
      Declarations before = read(text);
      for (int at = marked.indexOf('‸'); at >= 0; at = marked.indexOf('‸', at + 1)) {
        int cursor = marked.substring(0, at).replace("‸", "").length();
        editor.type(text.substring(0, cursor) + '‸' + text.substring(cursor));
        for (CodeAction action : editor.actions()) {
          for (Map.Entry<String, String> outcome :
              outcomes(action, action.getTitle(), List.of()).entrySet()) {
            String edited = outcome.getValue();
            try {
              assertThat(comments(edited)).containsExactlyInAnyOrderElementsOf(comments(text));
              judge(outcome.getKey(), before, read(edited));
            } catch (AssertionError | RuntimeException fault) {
              throw new AssertionError(
                  "seed %d, %s: %s%n%s%n%s".formatted(seed, outcome.getKey(), fault, text, edited),
                  fault);
            }
          }
        }
      }
    }
    assertThat(kinds)
        .containsExactlyInAnyOrder(
            "accept",
            "remove",
            "narrow",
            "rebind",
            "lua",
            "end",
            "expr",
            "visual",
            "mode",
            "remap",
            "respell",
            "hide",
            "describe",
            "move");

    ObjectMapper json = new ObjectMapper();
    box.write("actions.json", json.writeValueAsString(luaActions)).write("judge.lua", JUDGE);
    Outcome judged = box.exec(Nvim.NEWEST.path(), "--clean", "-l", "judge.lua");
    assertThat(judged.json())
        .as("%s", luaActions)
        .map(JsonNode::asText)
        .hasSameSizeAs(luaActions)
        .containsOnly("0 then 1");
  }

  /** The text after each way through an action's questions, by what that way promises. */
  private Map<String, String> outcomes(CodeAction action, String title, List<String> replies) {
    Map<String, String> outcomes = new LinkedHashMap<>();
    if (title.startsWith("Move to") || title.startsWith("More")) {
      editor.after(action, replies.toArray(String[]::new));
      for (String choice : editor.choices) {
        List<String> more = Stream.concat(replies.stream(), Stream.of(choice)).toList();
        String promise =
            title.startsWith("More") ? choice : "Move it to the section \"" + choice + '"';
        outcomes.putAll(outcomes(action, promise, more));
      }
    } else if (!title.startsWith("Preview")) {
      Stream<String> typed = Stream.of(title.startsWith("Rebind") ? NEW_KEY : NEW_DESCRIPTION);
      outcomes.put(
          title,
          editor.after(action, Stream.concat(replies.stream(), typed).toArray(String[]::new)));
    }
    return outcomes;
  }

  private void judge(String title, Declarations before, Declarations after) {
    List<Keymap> gone = without(before, after);
    List<Keymap> come = without(after, before);
    if (title.startsWith("Accept")) {
      kinds.add("accept");
      assertThat(gone).hasSameSizeAs(come).isNotEmpty();
      assertThat(differences(gone.get(0), come.get(0))).containsExactly("accepted");
      return;
    }
    if (title.equals("Remove this duplicate")) {
      kinds.add("remove");
      assertThat(come).isEmpty();
      assertThat(gone).hasSize(1);
      assertThat(slots(after).keySet()).isEqualTo(slots(before).keySet());
      return;
    }
    assertThat(gone).hasSize(1);
    assertThat(come).hasSize(1);
    Set<String> changed = judgeEntry(title, gone.get(0), come.get(0));
    assertThat(differences(gone.get(0), come.get(0))).isSubsetOf(changed);
    if (title.startsWith("Remove")) {
      assertThat(slots(after).keySet()).isEqualTo(slots(before).keySet());
    } else if (title.startsWith("Move")) {
      assertThat(slots(after)).isEqualTo(slots(before));
    }
  }

  /** Checks what the title promises, and gives the fields that it allows to change. */
  private Set<String> judgeEntry(String title, Keymap was, Keymap now) {
    if (title.equals("Set expr = false")) {
      kinds.add("expr");
      assertThat(was.flags().expr()).isTrue();
      assertThat(now.flags().expr()).isFalse();
      assertThat(now.flags().noremap()).isEqualTo(was.flags().noremap());
      return Set.of("noremap and expr");
    }
    Set<Mode> lost = new TreeSet<>(was.modes());
    lost.removeAll(now.modes());
    if (title.startsWith("Remove this duplicate from")) {
      assertThat(was.modes()).containsAll(now.modes());
      assertThat(Mode.titles(was.modes())).filteredOn(title::contains).isEqualTo(Mode.titles(lost));
      return seen("narrow", "mode");
    } else if (title.startsWith("Rebind")) {
      assertThat(now.key()).isEqualTo(NEW_KEY);
      return seen("rebind", "key", "section");
    } else if (title.startsWith("Mark the action as Lua")) {
      assertThat(now.action().lua()).isTrue();
      assertThat(now.action().text()).contains(was.action().text().strip());
      luaActions.add(now.action().text());
      return title.endsWith("inside a function")
          ? seen("lua", "lua", "action")
          : seen("lua", "lua");
    } else if (title.startsWith("End the command")) {
      assertThat(now.action().text()).isEqualToIgnoringCase(was.action().text() + "<CR>");
      return seen("end", "action");
    } else if (title.startsWith("Map it in Visual")) {
      assertThat(lost).containsExactly(Mode.SELECT);
      return seen("visual", "mode");
    } else if (title.startsWith("Write the mode")) {
      assertThat(now.mode().names()).isEqualTo(DeclaredMode.meantBy(was.mode().names().get(0)));
      return seen("mode", "mode");
    } else if (title.equals("Write remap = true")) {
      assertThat(now.flags().expr()).isEqualTo(was.flags().expr());
      return seen("remap", "noremap and expr");
    } else if (title.startsWith("Write")) {
      return seen("respell", title.equals("Write " + now.key()) ? "key" : "action");
    } else if (title.startsWith("Hide")) {
      return seen("hide", "hidden");
    } else if (title.equals("Add a description…")) {
      assertThat(now.desc()).isEqualTo(NEW_DESCRIPTION);
      assertThat(was.desc()).isEmpty();
      return seen("describe", "desc");
    }
    assertThat(title).isEqualTo("Move it to the section \"" + Sections.title(now.section()) + '"');
    return seen("move", "section");
  }

  private Set<String> seen(String kind, String... fields) {
    kinds.add(kind);
    return Set.of(fields);
  }

  private Declarations read(String text) {
    box.write("judged/keymaps.nix", text);
    Declarations declarations =
        new ConfigLoader(box.environment(), Map.of())
            .load(box.path("judged/keymaps.nix"))
            .declarations();
    declarations.requireSound();
    return declarations;
  }

  private static List<String> comments(String text) {
    return COMMENT.matcher(text).results().map(MatchResult::group).toList();
  }

  /** The action that each key ends up with, in each mode. */
  private static Map<String, String> slots(Declarations declarations) {
    Map<String, String> slots = new HashMap<>();
    for (Keymap keymap : declarations.keymaps()) {
      keymap.modes().forEach(mode -> slots.put(mode + " " + keymap.keys(), keymap.action().text()));
    }
    return slots;
  }

  private static List<Keymap> without(Declarations these, Declarations those) {
    List<Map<String, Object>> others = new ArrayList<>();
    those.keymaps().forEach(keymap -> others.add(fields(keymap)));
    return these.keymaps().stream().filter(keymap -> !others.remove(fields(keymap))).toList();
  }

  private static List<String> differences(Keymap was, Keymap now) {
    return fields(was).keySet().stream()
        .filter(name -> !fields(was).get(name).equals(fields(now).get(name)))
        .toList();
  }

  private static Map<String, Object> fields(Keymap keymap) {
    return Map.of(
        "mode", keymap.mode().names(),
        "key", keymap.key(),
        "action", keymap.action().text(),
        "lua", keymap.action().lua(),
        "desc", keymap.desc(),
        "noremap and expr", List.of(keymap.flags().noremap(), keymap.flags().expr()),
        "hidden", keymap.hidden(),
        "section", keymap.section(),
        "accepted", keymap.origin().accepted(),
        "rest", List.of(keymap.flags().silent(), keymap.flags().nowait(), keymap.route()));
  }
}
