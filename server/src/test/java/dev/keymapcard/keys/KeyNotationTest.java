package dev.keymapcard.keys;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.text.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.EnumSource;

class KeyNotationTest extends InSandbox {
  private static final Leaders LEADERS = new Leaders(Keys.literal(" "), Keys.literal(","));
  private static final List<String> MODIFIERS =
      List.of(
          "", "", "C-", "c-", "S-", "A-", "M-", "m-", "D-", "C-S-", "S-C-", "CS-", "A-S-", "C-A-",
          "M-C-", "T-", "2-", "X-");
  private static final List<String> BASES =
      List.of(
          "a",
          "A",
          "h",
          "i",
          "I",
          "j",
          "J",
          "m",
          "[",
          "@",
          "1",
          "!",
          "-",
          "<",
          ">",
          "\\",
          "|",
          "?",
          "^",
          "_",
          "é",
          "É",
          "…",
          "Space",
          "space",
          "Tab",
          "CR",
          "Enter",
          "return",
          "NL",
          "LF",
          "Nul",
          "Esc",
          "Escape",
          "BS",
          "backspace",
          "Del",
          "Delete",
          "lt",
          "gt",
          "Bar",
          "Bslash",
          "Up",
          "xUp",
          "F1",
          "xF1",
          "f12",
          "F13",
          "Home",
          "zHome",
          "Ins",
          "Insert",
          "kEnter",
          "KPEnter",
          "k0",
          "KP0",
          "kInsert",
          "LeftMouse",
          "MouseDown",
          "ScrollWheelUp",
          "Char-97",
          "char-0x41",
          "Char-0101",
          "Leader",
          "localleader",
          "Ctrl-a",
          "Plug");

  @ParameterizedTest
  @CsvFileSource(
      resources = "/key-spellings.tsv",
      delimiter = '\t',
      quoteCharacter = '\0',
      numLinesToSkip = 1)
  void whatNeovimReturnsIsWhatWasDeclared(
      String field, String declared, String oldest, String middle, String newest)
      throws IOException {
    for (Map.Entry<KeyDialect, String> live :
        List.of(
            Map.entry(KeyDialect.LEGACY, oldest),
            Map.entry(KeyDialect.CURRENT, middle),
            Map.entry(KeyDialect.CURRENT, newest))) {
      assertThat(live.getKey().normalize(read(field, live.getValue())))
          .isEqualTo(live.getKey().normalize(read(field, declared)));
    }
  }

  private static Keys read(String field, String json) throws IOException {
    String text = new ObjectMapper().readValue(json, String.class);
    return LEADERS.expand(
        field.equals("rhs") ? KeyNotation.parseAction(text) : KeyNotation.parse(text));
  }

  /** Neovim is the judge: it maps each spelling alone, and says under which name it is listed. */
  @ParameterizedTest
  @EnumSource(Nvim.class)
  void twoSpellingsAreOneKeyToUsExactlyWhenTheyAreToNeovim(Nvim nvim) throws IOException {
    List<String> spellings = spellings(new Random(20));
    box.write("spellings.json", Json.print(Json.strings(spellings)))
        .write(
            "judge.lua",
            """
        vim.g.mapleader, vim.g.maplocalleader = ' ', ','
        local listed = {}
        for i, lhs in ipairs(vim.fn.json_decode(vim.fn.readfile('spellings.json'))) do
          vim.cmd('lmapclear')
          vim.api.nvim_set_keymap('l', lhs, 'x', {})
          listed[i] = vim.api.nvim_get_keymap('l')[1].lhs
        end
        vim.fn.writefile(listed, 'listed.txt')""");
    Outcome judged =
        box.exec(nvim.path(), "--clean", "--headless", "-c", "luafile judge.lua", "-c", "qall!");
    assertThat(judged.err()).isEmpty();
    String[] listed = box.read("listed.txt").lines().toArray(String[]::new);

    KeyDialect dialect = nvim == Nvim.OLDEST ? KeyDialect.LEGACY : KeyDialect.CURRENT;
    Map<Keys, String> theirNameByOurKeys = new HashMap<>();
    Set<String> disagreements = new TreeSet<>();
    for (int i = 0; i < listed.length; i++) {
      if (nvim == Nvim.OLDEST && listed[i].contains("\uFFFD")) {
        continue; // 0.7 garbles a modified character whose UTF-8 has the byte 0x80.
      }
      Keys ours = dialect.normalize(LEADERS.expand(KeyNotation.parse(spellings.get(i))));
      if (!ours.equals(dialect.normalize(dialect.parseListed(listed[i])))) {
        disagreements.add(spellings.get(i) + " is listed as " + listed[i]);
      }
      String earlier = theirNameByOurKeys.putIfAbsent(ours, listed[i]);
      if (earlier != null && !earlier.equals(listed[i])) {
        disagreements.add(earlier + " and " + listed[i] + " are two keys");
      }
    }
    assertThat(String.join("; ", disagreements)).isEmpty();
    assertThat(theirNameByOurKeys.size()).isBetween(500, listed.length - 500);
  }

  /** An action is listed as what it does, so each must read back as what was declared. */
  @ParameterizedTest
  @EnumSource(Nvim.class)
  void anActionReadsBackAsDeclaredHoweverNeovimRespellsIt(Nvim nvim) {
    List<String> actions = spellings(new Random(20));
    box.write("actions.json", Json.print(Json.strings(actions)))
        .write(
            "judge.lua",
            """
            vim.g.mapleader, vim.g.maplocalleader = ' ', ','
            local listed = {}
            for i, rhs in ipairs(vim.fn.json_decode(vim.fn.readfile('actions.json'))) do
              vim.api.nvim_set_keymap('l', 'x', rhs, {})
              listed[i] = vim.api.nvim_get_keymap('l')[1].rhs
            end
            vim.fn.writefile(listed, 'listed.txt')""");
    Outcome judged =
        box.exec(nvim.path(), "--clean", "--headless", "-c", "luafile judge.lua", "-c", "qall!");
    assertThat(judged.err()).isEmpty();
    List<String> listed = box.read("listed.txt").lines().toList();

    Map<Keys, String> theirNameByOurKeys = new HashMap<>();
    Set<String> disagreements = new TreeSet<>();
    for (int i = 0; i < actions.size(); i++) {
      if (nvim == Nvim.OLDEST && listed.get(i).contains("\uFFFD")) {
        continue;
      }
      Keys ours =
          KeyDialect.normalizeAction(LEADERS.expand(KeyNotation.parseAction(actions.get(i))));
      if (!ours.equals(KeyDialect.parseListedAction(listed.get(i)))) {
        disagreements.add(actions.get(i) + " is listed as " + listed.get(i));
      }
      String earlier = theirNameByOurKeys.putIfAbsent(ours, listed.get(i));
      // 0.7 does not fold, and lists apart what does the same in an action.
      if (nvim != Nvim.OLDEST && earlier != null && !earlier.equals(listed.get(i))) {
        disagreements.add(earlier + " and " + listed.get(i) + " are two actions");
      }
    }
    assertThat(String.join("; ", disagreements)).isEmpty();
    assertThat(theirNameByOurKeys.size()).isBetween(500, actions.size() - 500);
  }

  private static List<String> spellings(Random random) {
    List<String> singles =
        new ArrayList<>(BASES.stream().filter(base -> base.length() == 1).toList());
    MODIFIERS.forEach(modifier -> BASES.forEach(base -> singles.add("<" + modifier + base + ">")));
    List<String> spellings = new ArrayList<>(singles);
    for (int i = 0; i < 1500; i++) {
      String first = singles.get(random.nextInt(singles.size()));
      String second = singles.get(random.nextInt(singles.size()));
      spellings.add(
          random.nextInt(4) == 0
              ? first.substring(0, first.length() - 1) + second
              : first + second);
    }
    return spellings;
  }

  @Test
  void theSameKeysExpandByEachLeaderInTurn() {
    Keys keys = KeyNotation.parse("<leader>a<LocalLeader>");
    Leaders space = Leaders.DEFAULT.with(Key.LEADER, Keys.literal(" "));
    assertThat(Leaders.DEFAULT.expand(keys)).isEqualTo(Keys.literal("\\a\\"));
    assertThat(space.expand(keys)).isEqualTo(Keys.literal(" a\\"));
    assertThat(space.with(Key.LOCAL_LEADER, Keys.literal(",")).expand(keys))
        .isEqualTo(Keys.literal(" a,"));
  }
}
