package dev.keymapcard.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.check.lint.Lint;
import dev.keymapcard.check.lint.Linter;
import dev.keymapcard.keymap.Action;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.DeclaredMode;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LinterTest {
  private static final List<String> KEYS =
      List.of(
          "<leader>",
          "<leader>a",
          "<Space>a",
          "<leader>ab",
          "<localleader>a",
          "l",
          "la",
          "lb",
          "gb",
          "gba",
          "Q",
          ":",
          "<CR>",
          "<Tab>",
          "<C-i>",
          "<C-/>",
          "<C-_>",
          "<Ctrl-x>");
  private static final List<String> ACTIONS =
      List.of(
          "<leader>a",
          "<leader>ab",
          "Q",
          "zzQ",
          "la",
          "2gb",
          "<Esc>gba",
          "gcc",
          "<Nop>",
          "",
          ":w<CR>",
          ":e ",
          "<Cmd>w",
          "<Cmd>m '>+1<CR>",
          "<Cmd>w<CR>",
          "vim.cmd('w')",
          "v:count ? 'j' : 'gj'");
  private static final List<String> MODES = List.of("n", "n", "n", "v", "i", "");
  private static final Route GLOBAL = Route.global("keymaps");
  private static final Route PRESET = GLOBAL.madeBy(new Maker(Maker.Owner.FRAMEWORK, true, "key"));
  private static final List<Route> ROUTES =
      List.of(
          GLOBAL,
          GLOBAL,
          GLOBAL,
          GLOBAL,
          PRESET,
          GLOBAL.madeBy(new Maker(Maker.Owner.USER, true, "key")),
          GLOBAL.on(Route.Scope.LAZY, ""),
          GLOBAL.on(Route.Scope.BUFFER, Route.LSP_ATTACH),
          GLOBAL.on(Route.Scope.BUFFER, Route.FILE_TYPE + "qf"));
  private static final List<Leaders> LEADERS =
      List.of(
          Leaders.UNKNOWN,
          new Leaders(Keys.literal(" "), Keys.literal("l")),
          new Leaders(Keys.literal(" "), Keys.literal(" ")),
          new Leaders(Keys.literal("l"), Keys.literal(" ")));
  private static final SourceText FILE = new SourceText("keys.nix", null, "x\n".repeat(20));

  private final Random random = new Random(1);

  @Test
  void afterAnyEditsItFindsWhatAFreshLintFinds() {
    Set<String> codes = new HashSet<>();
    Linter linter = new Linter();
    for (int run = 0; run < 150; run++) {
      List<Keymap> keymaps = new ArrayList<>();
      for (int count = 3 + random.nextInt(25); count > 0; count--) {
        keymaps.add(keymap(pick(KEYS)));
      }
      Leaders leaders = pick(LEADERS);
      for (int edit = 0; edit < 40; edit++) {
        switch (random.nextInt(30)) {
          case 0 -> leaders = pick(LEADERS);
          case 1 -> keymaps.set(0, keymaps.get(0).outOfTurn());
          case 2 -> keymaps.add(random.nextInt(keymaps.size()), keymap(pick(KEYS)));
          case 3 -> Collections.swap(keymaps, 0, random.nextInt(keymaps.size()));
          default -> rewriteSome(keymaps);
        }
        Declarations declarations = declarations(keymaps, leaders);
        List<Finding> fresh = Lint.check(declarations);
        assertThat(linter.check(declarations)).as("run %d, edit %d", run, edit).isEqualTo(fresh);
        fresh.forEach(finding -> codes.add(finding.code().label()));
      }
    }
    assertThat(codes)
        .contains(
            "duplicate",
            "prefix-delay",
            "needs-remap",
            "failing-action",
            "overrides-default",
            "terminal-alias",
            "hidden-prompt");
  }

  @Test
  void aKeymapThatAnEditCannotAffectIsNotCheckedAgain() {
    List<Keymap> keymaps = new ArrayList<>();
    for (String key : List.of("Qa", "Qab", "Qb", "Qc")) {
      keymaps.add(plain(key));
    }
    Linter linter = new Linter();
    Finding delay = linter.check(declarations(keymaps, Leaders.DEFAULT)).get(0);

    keymaps.set(3, plain("Qd"));
    assertThat(linter.check(declarations(keymaps, Leaders.DEFAULT)))
        .singleElement()
        .isSameAs(delay);

    keymaps.set(1, plain("Qe"));
    assertThat(linter.check(declarations(keymaps, Leaders.DEFAULT))).isEmpty();
  }

  private void rewriteSome(List<Keymap> keymaps) {
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      int at = random.nextInt(keymaps.size());
      keymaps.set(at, keymap(random.nextBoolean() ? keymaps.get(at).key() : pick(KEYS)));
    }
  }

  private static Declarations declarations(List<Keymap> keymaps, Leaders leaders) {
    Declarations.Section section = new Declarations.Section("Keys", null, null);
    return new Declarations(
        "keys.nix",
        List.copyOf(keymaps),
        List.of(section),
        leaders,
        List.of(),
        Map.of(),
        List.of());
  }

  private Keymap keymap(String key) {
    Flags flags = new Flags(random.nextBoolean(), random.nextBoolean(), rarely(), rarely());
    Set<Field> unknown = rarely() ? Set.of(pick(List.of(Field.MODE, Field.ACTION))) : Set.of();
    return new Keymap(
        DeclaredMode.of(pick(MODES)),
        key,
        KeyNotation.parse(key),
        new Action(pick(ACTIONS), false),
        "",
        flags,
        new Keymap.Listing(false, rarely()),
        "Keys",
        pick(ROUTES),
        Guard.NONE,
        unknown,
        somewhere());
  }

  private Keymap plain(String key) {
    return new Keymap(
        DeclaredMode.of("n"),
        key,
        KeyNotation.parse(key),
        new Action("<Cmd>w<CR>", false),
        "",
        new Flags(false, true, false, false),
        new Keymap.Listing(false, false),
        "Keys",
        GLOBAL,
        Guard.NONE,
        Set.of(),
        somewhere());
  }

  private Origin somewhere() {
    int start = random.nextInt(FILE.content().length());
    return Origin.at(new Span(FILE, start, start + 1));
  }

  private boolean rarely() {
    return random.nextInt(12) == 0;
  }

  private <T> T pick(List<T> pool) {
    return pool.get(random.nextInt(pool.size()));
  }
}
