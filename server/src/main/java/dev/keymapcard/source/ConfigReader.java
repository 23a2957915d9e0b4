package dev.keymapcard.source;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Closure;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.text.Wording;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the declarations out of evaluated modules, wherever a framework's root is among them. */
final class ConfigReader {
  /** Whether other files, which are not being read, may say more. */
  enum Part {
    WHOLE,
    FRAGMENT
  }

  private final NixSession session;
  private final String name;
  private final Part part;
  private final EntryCollector collector;
  private final SectionData sections;
  private final LeaderReader leaders;
  private final GroupNames groups = new GroupNames();

  ConfigReader(NixSession session, String name, Part part) {
    this.session = session;
    this.name = name;
    this.part = part;
    this.collector = new EntryCollector(session, name);
    this.sections = new SectionData(collector);
    this.leaders = new LeaderReader(collector);
  }

  /** Reads a file that is only a list of entries, or only sections. False if it is a module. */
  boolean readIfBare(Slot file, Value specialArguments) {
    Value value = file.value().force();
    if (value instanceof Closure function) {
      value =
          isListFunction(function)
              ? session.library.callAsModule(function, specialArguments)
              : value;
    }
    if (value instanceof Items) {
      List<Slot> items =
          collector.resolved(file.holding(value)).map(collector::items).orElse(List.of());
      if (items.stream().allMatch(item -> item.value().force() instanceof Value.FilePath)) {
        return false;
      }
      EntryForm form = formOf(items, EntryForm.NVF);
      collector.addAll(
          items,
          new EntryCollector.Shelf(
              form, Route.global(form.isNvf() ? "vim.keymaps" : "keymaps"), ""));
      return true;
    }
    if (value instanceof Attrs set && isSections(set)) {
      set.slots().forEach((section, list) -> sections.add(section, list, "vim.keymaps"));
      return true;
    }
    return false;
  }

  /**
   * Whether a function's result is plainly no module. Calling a module here would do its work
   * twice.
   */
  private static boolean isListFunction(Closure function) {
    Expr body = function.body().unwrapped();
    while (body instanceof Expr.Let || body instanceof Expr.With) {
      body = (body instanceof Expr.Let let ? let.body() : ((Expr.With) body).body()).unwrapped();
    }
    return !(body instanceof Expr.AttrSet set)
        || set.bindings().fixed().keySet().stream()
            .anyMatch(binding -> !binding.matches("[a-z_][\\w-]*"));
  }

  private static boolean isSections(Attrs set) {
    boolean anyEntry = false;
    for (Map.Entry<String, Slot> attribute : set.slots().entrySet()) {
      if (Set.of("keymaps", "imports", "config", "vim", "programs", "plugins")
              .contains(attribute.getKey())
          || !(attribute.getValue().value().force() instanceof Items list)) {
        return false;
      }
      anyEntry |=
          list.slots().stream()
              .anyMatch(
                  item ->
                      item.value().force() instanceof Attrs entry
                          && entry.slots().containsKey("key"));
    }
    return anyEntry;
  }

  /**
   * The form that entries of unknown destination have, by the fields that only one framework has.
   */
  private EntryForm formOf(List<Slot> items, EntryForm otherwise) {
    List<Datum> entries =
        items.stream().map(collector::datum).filter(entry -> entry.has("key")).toList();
    boolean nvf = entries.stream().anyMatch(EntryForm::looksLikeNvf);
    if (entries.stream()
        .anyMatch(entry -> EntryForm.looksLikeNixvim(entry) || (!nvf && !entry.has("mode")))) {
      return EntryForm.NIXVIM;
    }
    return nvf ? EntryForm.NVF : otherwise;
  }

  Reading read(NixSession.Configuration configuration) {
    OptionNode root = session.evaluate(configuration);
    readHost(root);
    List<Slot> wrapped = WrappedModules.in(root);
    if (!wrapped.isEmpty()) {
      readHost(
          session.evaluate(
              new NixSession.Configuration(wrapped, configuration.specialArguments())));
    }
    return finish();
  }

  private void readHost(OptionNode host) {
    Editor options = new Editor(host, collector);
    readEditor(options);
    if (host.at("programs").definition().isPresent()) {
      for (OptionNode nested :
          List.of(options.at("programs", "nixvim"), options.at("programs", "nvf", "settings"))) {
        if (nested.definition().isPresent()) {
          readEditor(new Editor(nested, collector));
        }
      }
    }
    if (host.at("home-manager").definition().isPresent()) {
      for (String user : options.names("home-manager", "users")) {
        readHost(host.at("home-manager", "users", user));
      }
    }
  }

  private void readEditor(Editor editor) {
    int before = collector.keymaps.size();
    boolean nvf = editor.at("vim").definition().isPresent();
    if (nvf) {
      sections.read(editor, "vim", "keymapData");
      new NvfOptions(editor).read();
      groups.readRegister(editor);
      new WhichKeySpec(editor, groups, "vim", "binds", "whichKey", "setupOpts", "spec").read();
    }
    sections.read(editor, "keymapData");
    // A lone file may be what another imports as "vim = import ./file.nix".
    new NixvimOptions(editor)
        .read(
            part == Part.FRAGMENT
                ? formOf(editor.items("keymaps"), EntryForm.NIXVIM)
                : EntryForm.NIXVIM);
    new WhichKeySpec(editor, groups, "plugins", "which-key", "settings", "spec").read();
    leaders.read(
        editor,
        nvf ? LeaderReader.Framework.NVF : LeaderReader.Framework.NIXVIM,
        collector.keymaps.size() - before);
    dropRepeats(before);
  }

  /** One module may configure several Neovims, such as a user's and root's. */
  private void dropRepeats(int earlierCount) {
    if (earlierCount > 0) {
      Set<String> earlier = new HashSet<>();
      collector
          .keymaps
          .subList(0, earlierCount)
          .forEach(
              keymap -> earlier.add(SectionData.identity(keymap) + keymap.origin().location()));
      collector
          .keymaps
          .subList(earlierCount, collector.keymaps.size())
          .removeIf(
              keymap ->
                  earlier.contains(SectionData.identity(keymap) + keymap.origin().location()));
    }
  }

  Reading finish() {
    List<NixFile> files = List.copyOf(session.evaluator.imports().files());
    Leaders declared = leaders.result(part, files);
    Map<Keys, String> groupNames = groups.result(declared);
    List<Keymap> keymaps =
        Grouping.fillIn(sections.mergeWith(collector.keymaps), declared, groupNames);
    Unknown exhausted = session.evaluator.budget().exhausted();
    if (exhausted != null) {
      collector.reportHidden(Slot.of(exhausted), "");
    }
    return new Reading(
        new Declarations(
            name,
            keymaps,
            Grouping.withDerived(sections.sections(), keymaps),
            declared,
            leaders.settings(),
            groupNames,
            ProblemSieve.sift(files, collector)),
        files,
        Wording.count(files.size(), ".nix file"));
  }
}
