package dev.keymapcard.lsp.workspace;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.card.Card;
import dev.keymapcard.card.CardBuilder;
import dev.keymapcard.card.RowIndex;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.drift.Drift;
import dev.keymapcard.check.drift.Missing;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.report.Report;
import dev.keymapcard.source.Config;
import dev.keymapcard.source.Freshness;
import dev.keymapcard.source.files.KeymapPrefilter;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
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
  private final Freshness freshness;
  private final Set<Path> paths = new HashSet<>();
  private final Map<SourceText, List<Keymap>> byFile = new HashMap<>();
  private final Map<Span, List<Keymap>> bySwitch = new LinkedHashMap<>();
  private @Nullable RowIndex places;
  private @Nullable Card card;
  private @Nullable Report lint;
  private @Nullable Report drift;
  private List<Finding> allDrift = List.of();
  private LiveLink.@Nullable State driftedAgainst;

  /** {@code baseline} is the {@link #fingerprints} of the config as the editor first saw it. */
  Analysis(Path root, Config config, Set<String> baseline, Supplier<BuiltData> built) {
    this.built = built;
    this.root = root;
    this.config = config;
    this.baseline = baseline;
    config.texts().forEach(text -> text.path().ifPresent(paths::add));
    this.freshness = new Freshness(config);
    for (Keymap keymap : config.declarations().keymaps()) {
      Span entry = keymap.origin().entry();
      if (entry != null && keymap.owner() == Maker.Owner.FRAMEWORK) {
        bySwitch.computeIfAbsent(entry, unused -> new ArrayList<>()).add(keymap);
      } else if (entry != null) {
        byFile.computeIfAbsent(entry.source(), unused -> new ArrayList<>()).add(keymap);
      }
    }
  }

  public Path root() {
    return root;
  }

  public Config config() {
    return config;
  }

  boolean includes(Path file) {
    return paths.contains(file);
  }

  boolean isCurrent(ParsedFiles files) {
    return freshness.holds(files);
  }

  public Declarations declarations() {
    return config.declarations();
  }

  /** The framework's defaults, by the binding in a file that switched their module on. */
  public Map<Span, List<Keymap>> switchesIn(SourceText file) {
    Map<Span, List<Keymap>> switches = new LinkedHashMap<>(bySwitch);
    switches.keySet().removeIf(binding -> !binding.source().equals(file));
    return switches;
  }

  /** A card of some keymaps alone, which shows those too that the real one leaves out. */
  public Card cardOf(List<Keymap> keymaps) {
    Declarations all = declarations();
    List<Keymap> shown =
        keymaps.stream()
            .map(
                keymap ->
                    new Keymap(
                        keymap.mode(),
                        keymap.key(),
                        keymap.keys(),
                        keymap.action(),
                        keymap.desc(),
                        keymap.flags(),
                        new Keymap.Listing(false, keymap.docOnly()),
                        keymap.section(),
                        keymap.route(),
                        keymap.guard(),
                        keymap.unknown(),
                        keymap.origin()))
            .toList();
    return CardBuilder.build(
        new Declarations(
            all.name(),
            shown,
            all.sections(),
            all.leaders(),
            all.leaderSettings(),
            all.groupNames(),
            List.of()),
        config.settings().withoutEdits());
  }

  /** A script that Nix has read into a string has its entries in a text of its own. */
  public SourceText asRead(SourceText script) {
    return byFile.containsKey(script)
        ? script
        : byFile.keySet().stream()
            .filter(
                text ->
                    text.path().equals(script.path()) && text.content().equals(script.content()))
            .findFirst()
            .orElse(script);
  }

  /** The keymaps that the user wrote in a file, or moved there. */
  public List<Keymap> keymapsIn(SourceText file) {
    return byFile.getOrDefault(file, List.of());
  }

  public Card card() {
    card = card == null ? CardBuilder.build(declarations(), config.settings()) : card;
    return card;
  }

  public Optional<RowIndex.Place> placeOf(Keymap keymap) {
    places = places == null ? new RowIndex(card()) : places;
    return places.placeOf(keymap);
  }

  public Report lint() {
    lint = lint == null ? Report.lint(config) : lint;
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
                        && KeymapPrefilter.passes(problem.focus().source().content()));
  }
}
