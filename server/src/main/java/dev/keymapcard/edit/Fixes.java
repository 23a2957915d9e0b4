package dev.keymapcard.edit;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.EntryLint;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.FreeKeys;
import dev.keymapcard.check.KeySpelling;
import dev.keymapcard.edit.Effect.Aspect;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.DeclaredMode;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixText;
import dev.keymapcard.nix.syntax.Trees;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.source.IgnoreComments;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The fix for each finding that has one. */
public final class Fixes {
  private final Workbench bench;
  private final Finding finding;

  private Fixes(Workbench bench, Finding finding) {
    this.bench = bench;
    this.finding = finding;
  }

  /** {@code freeKeys} gives the keys that are free in an entry's modes. */
  public static void offer(Workbench bench, Finding finding, Function<Keymap, FreeKeys> freeKeys) {
    Fixes fixes = new Fixes(bench, finding);
    Keymap keymap = finding.keymap();
    if (keymap != null) {
      fixes.forEntry(keymap, new FieldEdits(bench, keymap), freeKeys);
    }
    if (finding.code() == Code.INVALID_LEADER) {
      fixes.leader();
    }
    if (finding.headline().startsWith(Problem.NEEDS_PARENTHESES)) {
      fixes.parentheses();
    }
    fixes.accept();
  }

  private void forEntry(Keymap keymap, FieldEdits edits, Function<Keymap, FreeKeys> freeKeys) {
    LiveKeymap live = finding.live();
    switch (finding.code()) {
      case UNKNOWN_KEY ->
          KeySpelling.faultOf(keymap).ifPresent(fault -> spelling(keymap, edits, fault));
      case UNTERMINATED_COMMAND -> {
        String action = keymap.action().text();
        String ended =
            action.matches("(?is).*<cr")
                ? action + ">"
                : action.stripTrailing() + (action.contains("<cmd>") ? "<cr>" : "<CR>");
        setAction(
            "End the command with <CR>",
            keymap,
            FieldEdits.concat(
                appendToAction(keymap, ended.substring(Math.min(ended.length(), action.length()))),
                edits.replace(Field.ACTION, NixText.string(ended))),
            ended);
      }
      case LUA_AS_KEYS -> markAsLua(keymap, edits);
      case SELECT_MODE ->
          setModes(
              "Map it in Visual mode alone (x)",
              keymap,
              edits,
              name -> List.of(name.equals("v") ? "x" : name));
      case INVALID_MODE ->
          setModes(
              "",
              keymap,
              edits,
              name ->
                  Mode.named(name).isEmpty() && !DeclaredMode.meantBy(name).isEmpty()
                      ? DeclaredMode.meantBy(name)
                      : List.of(name));
      case INEFFECTIVE_OPTION -> {
        Span binding = finding.focus();
        if (!edits.isNvf() && binding != null) {
          bench.offer(
              "Write remap = true",
              finding,
              keymap,
              List.of(
                  List.of(
                      new Edit(
                          binding,
                          binding.text().replaceFirst("noremap(\\s*=\\s*)false", "remap$1true")))),
              Set.of(Aspect.FLAGS),
              now -> !now.flags().noremap());
        }
      }
      case DUPLICATE -> duplicate(keymap, edits, freeKeys.apply(keymap));
      case CHANGED_ACTION -> takeAction(keymap, edits, requireNonNull(live));
      case CHANGED_DESCRIPTION -> {
        String description = requireNonNull(live).desc();
        bench.offer(
            "Take over the live description: " + Wording.quote(description),
            finding,
            keymap,
            edits.describe(description),
            Set.of(Aspect.DESC, Aspect.HIDDEN),
            now -> now.desc().equals(description));
      }
      default -> {}
    }
  }

  private void spelling(Keymap keymap, FieldEdits edits, KeySpelling.Fault fault) {
    String corrected = fault.corrected();
    if (corrected != null && fault.field() == Field.KEY) {
      setKey("Write " + Wording.excerpt(corrected), keymap, edits, corrected);
    } else if (corrected != null) {
      setAction(
          "Write " + Wording.excerpt(corrected),
          keymap,
          edits.replace(Field.ACTION, NixText.string(corrected)),
          corrected);
    }
  }

  /** A key's which-key group, and so its section, may change with it. */
  private void setKey(String title, Keymap keymap, FieldEdits edits, String key) {
    bench.offer(
        title,
        finding,
        keymap,
        edits.replace(Field.KEY, NixText.string(key)),
        Set.of(Aspect.KEY, Aspect.SECTION),
        now -> now.key().equals(key));
  }

  private void setAction(String title, Keymap keymap, List<List<Edit>> ways, String action) {
    bench.offer(
        title,
        finding,
        keymap,
        ways,
        Set.of(Aspect.ACTION),
        now -> now.action().text().equals(action));
  }

  /**
   * Adds to the end of a string in the entry, which leaves its quoting and interpolations alone.
   */
  private List<List<Edit>> appendToAction(Keymap keymap, String text) {
    Span entry = keymap.origin().entry();
    return bench.expressionAt(entry).stream()
        .flatMap(written -> Trees.all(written).stream())
        .filter(
            string ->
                (string instanceof Expr.Text || string instanceof Expr.Interpolation)
                    && string.span().text().toLowerCase(Locale.ROOT).contains("<cmd>"))
        .map(
            string ->
                List.of(
                    Edit.insert(
                        string.span().source(),
                        string.span().end() - (string.span().text().endsWith("\"") ? 1 : 2),
                        text)))
        .toList();
  }

  private void markAsLua(Keymap keymap, FieldEdits edits) {
    List<List<Edit>> ways =
        new ArrayList<>(
            edits.callInstead(name -> name.toLowerCase(Locale.ROOT).matches(".*(lua|raw).*")));
    if (edits.isNvf()) {
      ways.addAll(edits.bind(List.of("lua"), "true"));
    } else {
      keymap
          .origin()
          .ownLiteral(Field.ACTION)
          .ifPresent(
              literal -> {
                SourceText source = literal.source();
                Matcher name =
                    Pattern.compile("(action|__unkeyed-\\d)\\s*=\\s*$")
                        .matcher(source.content())
                        .region(Math.max(0, literal.start() - 80), literal.start());
                if (name.find()) {
                  ways.add(List.of(Edit.insert(source, name.end(1), ".__raw")));
                }
                ways.add(List.of(new Edit(literal, "{ __raw = " + literal.text() + "; }")));
              });
    }
    bench.offer(
        "Mark the action as Lua",
        finding,
        keymap,
        ways,
        Set.of(Aspect.LUA),
        now -> now.action().lua());
  }

  private void setModes(
      String title, Keymap keymap, FieldEdits edits, Function<String, List<String>> replacement) {
    List<String> names =
        keymap.mode().names().stream()
            .flatMap(name -> replacement.apply(name).stream())
            .distinct()
            .toList();
    String nix =
        keymap.mode().isList() && names.size() == 1
            ? "[ " + FieldEdits.modes(names) + " ]"
            : FieldEdits.modes(names);
    List<List<Edit>> ways = new ArrayList<>(edits.replace(Field.MODE, nix));
    // In a list, mending one name leaves the others' layout alone.
    keymap
        .origin()
        .ownLiteral(Field.MODE)
        .flatMap(bench::expressionAt)
        .filter(Expr.ListLiteral.class::isInstance)
        .ifPresent(
            list ->
                ways.add(
                    0,
                    ((Expr.ListLiteral) list)
                        .items().stream()
                            .filter(Expr.Text.class::isInstance)
                            .map(Expr.Text.class::cast)
                            .map(
                                item ->
                                    new Edit(
                                        item.span(),
                                        String.join(
                                            " ",
                                            replacement.apply(item.bytes()).stream()
                                                .map(NixText::string)
                                                .toList())))
                            .filter(edit -> !edit.text().equals(edit.span().text()))
                            .toList()));
    bench.offer(
        title.isEmpty() ? "Write the mode as " + nix : title,
        finding,
        keymap,
        ways,
        Set.of(Aspect.MODE),
        now -> now.mode().names().equals(names) && now.mode().invalidNames().isEmpty());
  }

  private void duplicate(Keymap keymap, FieldEdits edits, FreeKeys free) {
    free.near(keymap)
        .ifPresent(key -> setKey("Rebind it to the free key " + key, keymap, edits, key));
    Span entry = keymap.origin().entry();
    if (entry != null) {
      bench.offer(
          "Remove this duplicate",
          finding,
          List.of(List.of(Layout.remove(Layout.withSemicolon(entry)))),
          effect -> effect.removesOnly(keymap));
    }
  }

  private void takeAction(Keymap keymap, FieldEdits edits, LiveKeymap live) {
    String rhs = live.rhs();
    if (rhs != null && !keymap.action().lua() && finding.modes().equals(keymap.modes())) {
      String action = rhs.isEmpty() ? "<Nop>" : rhs;
      setAction(
          "Take over the live action: " + Wording.excerpt(action),
          keymap,
          edits.replace(Field.ACTION, NixText.string(action)),
          action);
    }
  }

  private void leader() {
    for (Declarations.LeaderSetting setting : bench.declarations.leaderSettings()) {
      Span literal = setting.origin().literals().get(Field.KEY);
      String meant = EntryLint.meantLeader(setting.value()).orElse("");
      if (literal != null && !meant.isEmpty() && setting.origin().equals(finding.origin())) {
        bench.offer(
            "Write the leader as " + NixText.string(meant),
            finding,
            List.of(List.of(new Edit(literal, NixText.string(meant)))),
            effect ->
                effect.isNone()
                    && effect.after().leaderSettings().stream()
                        .anyMatch(
                            now ->
                                now.variable().equals(setting.variable())
                                    && now.value().equals(meant)));
      }
    }
  }

  private void parentheses() {
    Span call = requireNonNull(finding.focus());
    bench.offer(
        "Put the call in parentheses",
        finding,
        List.of(
            List.of(
                Edit.insert(call.source(), call.start(), "("),
                Edit.insert(call.source(), call.end(), ")"))),
        effect -> effect.removed().isEmpty() && !effect.added().isEmpty());
  }

  /** What breaks the build cannot be accepted. */
  private void accept() {
    Origin origin = finding.origin();
    Span entry = origin == null ? null : origin.entry();
    if (entry != null
        && bench.fileOf(entry).isPresent()
        && !Set.of(Code.NIX_ERROR, Code.INVALID_ENTRY, Code.INVALID_MODE)
            .contains(finding.code())) {
      String code = finding.code().label();
      bench.offer(
          "Accept " + code + " with a comment",
          finding,
          List.of(List.of(Layout.commentAbove(entry, IgnoreComments.MARKER + " " + code))),
          Effect::isNone);
    }
  }
}
