package dev.keymapcard.lsp.workspace;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.card.Card;
import dev.keymapcard.card.CardBuilder;
import dev.keymapcard.card.Grouping;
import dev.keymapcard.card.RowIndex;
import dev.keymapcard.card.Shown;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.drift.Drift;
import dev.keymapcard.check.drift.Missing;
import dev.keymapcard.check.lint.Linter;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.report.Report;
import dev.keymapcard.source.Config;
import dev.keymapcard.source.files.KeymapPrefilter;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One evaluation of a config, with what features derive from it, each worked out when first needed.
 */
public final class Analysis {

  private final Path root;
  private final Config config;
  private final Set<String> baseline;
  private final Supplier<BuiltData> built;
  private final Config read;
  private final Linter linter;
  private final IdentityHashMap<Keymap, Keymap> inSections = new IdentityHashMap<>();
  private @Nullable Config arranged;
  private @Nullable EntriesByFile entries;
  private @Nullable RowIndex places;
  private @Nullable Card card;
  private @Nullable Report lint;
  private @Nullable Report drift;
  private List<Finding> allDrift = List.of();
  private LiveLink.@Nullable State driftedAgainst;

  /** {@code baseline} is the {@link #fingerprints} of the config as the editor first saw it. */
  Analysis(Path root, Config read, Set<String> baseline, Supplier<BuiltData> built, Linter linter) {
    this.built = built;
    this.root = root;
    this.read = read;
    this.config = read.with(Shown.marked(read.declarations(), read.settings()));
    this.baseline = baseline;
    this.linter = linter;
  }

  public Path root() {
    return root;
  }

  /** With the sections that the user wrote, and no others. */
  public Config config() {
    return config;
  }

  /** With the card's sections, which take long to work out. Each keymap keeps its index. */
  public Config arranged() {
    arranged =
        arranged == null
            ? read.with(Grouping.arrange(read.declarations(), read.settings()))
            : arranged;
    return arranged;
  }

  /** One of the {@link #declarations}, in its section of the card. */
  public Keymap arranged(Keymap keymap) {
    if (inSections.isEmpty()) {
      List<Keymap> all = declarations().keymaps();
      for (int i = 0; i < all.size(); i++) {
        inSections.put(all.get(i), arranged().declarations().keymaps().get(i));
      }
    }
    return inSections.getOrDefault(keymap, keymap);
  }

  private EntriesByFile entries() {
    entries = entries == null ? new EntriesByFile(declarations().keymaps()) : entries;
    return entries;
  }

  public Declarations declarations() {
    return config.declarations();
  }

  /** The framework's defaults, by the binding in a file that switched their module on. */
  public Map<Span, List<Keymap>> switchesIn(SourceText file) {
    return entries().switchesIn(file);
  }

  /** A card of some keymaps alone, which shows those too that the real one leaves out. */
  public Card cardOf(List<Keymap> keymaps) {
    List<Keymap> shown =
        keymaps.stream()
            .map(this::arranged)
            .map(
                keymap -> keymap.listed(keymap.mode(), new Keymap.Listing(false, keymap.docOnly())))
            .toList();
    return CardBuilder.build(
        arranged().declarations().withKeymaps(shown), config.settings().withoutEdits());
  }

  /** A script that Nix has read into a string has its entries in a text of its own. */
  public SourceText asRead(SourceText script) {
    return entries().asRead(script);
  }

  /** The keymaps that the user wrote in a file, or moved there. */
  public List<Keymap> keymapsIn(SourceText file) {
    return entries().keymapsIn(file);
  }

  public Card card() {
    card = card == null ? CardBuilder.build(arranged().declarations(), config.settings()) : card;
    return card;
  }

  public Optional<RowIndex.Place> placeOf(Keymap keymap) {
    places = places == null ? new RowIndex(card()) : places;
    return places.placeOf(keymap);
  }

  public Report lint() {
    lint = lint == null ? Report.lint(config, linter) : lint;
    return lint;
  }

  /** The drift findings, the accepted ones too. */
  @SuppressWarnings("ReferenceEquality") // Each refresh makes a new state.
  public List<Finding> allDrift(LiveLink.State live) {
    if (driftedAgainst != live) {
      Snapshot snapshot =
          live.snapshot().with(live.definitions().of(Drift.luaActions(declarations())));
      Drift.Result result =
          Drift.checkKeys(declarations(), config.sources(), snapshot, live::builtIns);
      allDrift = result.findings();
      drift = Report.drift(config, snapshot, result);
      driftedAgainst = live;
    }
    return allDrift;
  }

  /** With the checks that are too slow to run unasked. */
  public Report thoroughDrift(LiveLink.State live) {
    Snapshot snapshot =
        live.snapshot().with(live.definitions().of(Drift.luaActions(declarations())));
    return Report.drift(
        config, snapshot, Drift.check(declarations(), config.sources(), snapshot, live::builtIns));
  }

  public Report drift(LiveLink.State live) {
    allDrift(live);
    return requireNonNull(drift);
  }

  /**
   * Whether a finding only says that the running editor was built before this entry was written.
   */
  public boolean awaitsRebuild(Finding finding) {
    Keymap keymap = finding.keymap();
    if (keymap == null
        || !(finding.code() == Missing.CODE || finding.code().label().startsWith("changed-"))) {
      return finding.awaitsRebuild();
    }
    return switch (built.get().judge(keymap)) {
      case BUILT -> false;
      case NOT_BUILT -> true;
      case UNKNOWN -> finding.awaitsRebuild() || wasEdited(keymap);
    };
  }

  /** Whether an entry has been written or changed since the server first saw its config. */
  public boolean wasEdited(Keymap keymap) {
    return !baseline.contains(fingerprint(keymap));
  }

  static Set<String> fingerprints(Config config) {
    return config.declarations().keymaps().stream()
        .map(Analysis::fingerprint)
        .collect(Collectors.toSet());
  }

  private static String fingerprint(Keymap keymap) {
    Flags flags = keymap.flags();
    return keymap.keys()
        + "\n"
        + keymap.modes()
        + keymap.action().text()
        + keymap.action().lua()
        + keymap.desc()
        + flags.silent()
        + flags.noremap()
        + flags.expr()
        + flags.nowait();
  }

  /** Whether it has keymaps, or a fatal problem in a file that seems to. */
  public boolean declaresAny() {
    return !declarations().keymaps().isEmpty()
        || declarations().problems().stream()
            .anyMatch(
                problem ->
                    problem.isFatal()
                        && problem.focus() != null
                        && KeymapPrefilter.passes(problem.focus().source()));
  }
}
