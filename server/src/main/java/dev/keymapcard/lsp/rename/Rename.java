package dev.keymapcard.lsp.rename;

import dev.keymapcard.check.FreeKeys;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.edit.KeyMove;
import dev.keymapcard.edit.KeyPlaces;
import dev.keymapcard.edit.Rebinding;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.TypedKeys;
import dev.keymapcard.lsp.navigation.KeyAtCursor;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.lsp.workspace.Analysis;
import dev.keymapcard.lsp.workspace.LiveLink;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.nvim.BuiltIns;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Wording;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.PrepareRenameResult;

/** Moves keys to free ones, or fails with the reason. */
public final class Rename {
  private static final Pattern BRACKETED = Pattern.compile("<[A-Za-z][\\w-]+>?");
  private static final Pattern SPOKEN = Pattern.compile("(?i).*(\\S \\S|(ctrl|alt|shift)\\+).*");

  private final Workspace workspace;
  private final Analysis analysis;
  private final Declarations all;
  private final Optional<LiveLink.State> live;

  public Rename(Workspace workspace, Analysis analysis) {
    this.workspace = workspace;
    this.analysis = analysis;
    this.all = analysis.declarations();
    this.live = workspace.liveFor(analysis);
  }

  public static Optional<PrepareRenameResult> prepare(OpenFile file, int offset) {
    return KeyAtCursor.in(file, offset)
        .map(key -> new PrepareRenameResult(Wire.range(key.span()), key.notation()));
  }

  /** The edits of a rename at an offset; nothing where there is no key. */
  public static Optional<List<Edit>> at(OpenFile file, int offset, String typed) {
    return KeyAtCursor.in(file, offset)
        .map(key -> new Rename(file.workspace(), file.analysis()).edits(key.move(), typed));
  }

  public List<Edit> edits(KeyMove move, String typed) {
    try {
      String notation = notationOf(typed.strip());
      Keys to = all.leaders().expand(KeyNotation.parse(notation));
      if (to.equals(move.from())) {
        return List.of();
      }
      requireFree(move, to);
      Workbench bench =
          new Workbench(
              analysis.config(),
              workspace.editable(analysis),
              contents -> workspace.evaluateEdited(analysis.root(), contents),
              keymap -> freeFor(keymap, move));
      return new Rebinding(bench, new KeyPlaces(analysis.config()), move, notation).edits();
    } catch (Failure refusal) {
      throw new Failure("cannot rebind to " + Wording.quote(typed) + ": " + refusal.getMessage());
    }
  }

  private static String notationOf(String typed) {
    if (typed.isEmpty() || typed.chars().anyMatch(Character::isISOControl)) {
      throw new Failure("name a key, such as <Leader>x");
    }
    Matcher name = BRACKETED.matcher(typed);
    while (name.find()) {
      if (KeyNotation.bracketed(typed, name.start()) == null) {
        throw new Failure(name.group() + " is not the name of a key");
      }
    }
    TypedKeys spoken = TypedKeys.parse(typed, Leaders.UNKNOWN);
    if (spoken.held() != 0 && SPOKEN.matcher(typed).matches()) {
      throw new Failure("a key must follow the modifier");
    }
    return SPOKEN.matcher(typed).matches() ? spoken.keys().toString() : typed;
  }

  private void requireFree(KeyMove move, Keys to) {
    for (Keys group : move.groups().keySet()) {
      Keys wanted = move.destination(group, to);
      String holder = all.groupNames().get(wanted);
      if (holder != null && !move.groups().containsKey(wanted)) {
        throw new Failure(wanted + " is taken by the group " + Wording.quote(holder));
      }
    }
    for (Keymap keymap : move.keymaps()) {
      Keys wanted = move.destination(all.leaders().expand(keymap.keys()), to);
      Optional<String> holder = freeFor(keymap, move).holderOf(wanted);
      if (holder.isPresent()) {
        throw new Failure("it is taken by " + holder.get());
      }
    }
  }

  /** As in any keymap, a built-in command may be replaced. */
  private FreeKeys freeFor(Keymap keymap, KeyMove move) {
    Leaders leaders =
        all.leaders().orElse(live.map(state -> state.snapshot().leaders()).orElse(Leaders.UNKNOWN));
    List<LiveKeymap> others =
        live.stream()
            .flatMap(state -> state.snapshot().keymaps().stream())
            .filter(other -> !other.isTrigger())
            .filter(
                other -> move.keymaps().stream().noneMatch(own -> isBuiltFrom(other, own, leaders)))
            .toList();
    return new FreeKeys(
        all.withLeaders(leaders),
        other -> move.keymaps().contains(other) || neverMeet(keymap, other),
        others,
        leaders,
        BuiltIns.NONE,
        keymap.modes());
  }

  /** Until a rebuild Neovim has a keymap where it was, so that it can be renamed back. */
  private static boolean isBuiltFrom(LiveKeymap live, Keymap own, Leaders leaders) {
    String rhs = live.rhs();
    return own.modes().contains(live.mode())
        && (live.keys().equals(leaders.expand(own.keys()))
            || (!live.isDefault()
                && live.desc().equals(own.desc())
                && (rhs == null
                    ? own.action().lua() && !own.desc().isEmpty()
                    : KeyNotation.parse(rhs)
                        .equals(leaders.expand(KeyNotation.parse(own.action().text()))))));
  }

  private static boolean neverMeet(Keymap one, Keymap other) {
    List<String> types = Route.fileTypesOf(one.route().event());
    List<String> others = Route.fileTypesOf(other.route().event());
    return !types.isEmpty() && !others.isEmpty() && Collections.disjoint(types, others);
  }
}
