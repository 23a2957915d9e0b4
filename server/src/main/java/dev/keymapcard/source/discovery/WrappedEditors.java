package dev.keymapcard.source.discovery;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Site;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.source.options.NixPlaces;
import dev.keymapcard.source.session.NixSession;
import dev.keymapcard.source.wrapper.StartUp;
import dev.keymapcard.source.wrapper.WrapperOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The Neovims that some Nix files wrap with no framework, each with what it runs at start-up. */
final class WrappedEditors {
  /** One of them, with the file that wraps it. */
  record Editor(Path file, StartUp startUp, NixPlaces places) {}

  private final List<WrapperSite> sites;
  private final NixPlaces places;
  private final NixSession session;

  WrappedEditors(List<WrapperSite> sites, Modules modules) {
    this.sites = sites;
    this.session = modules.newSession(NixSession.Switches.UNDECIDED);
    this.places = modules.placesIn(session);
  }

  /** Those that are packages of their own. */
  List<Editor> packages() {
    List<Editor> editors = new ArrayList<>();
    for (WrapperSite site : sites) {
      StartUp startUp = new StartUp(places);
      switch (site.kind()) {
        case LUA_PATH -> startUp.mount("", valueOf(site), site.kind().option);
        case CONFIG_DIRECTORY -> {
          startUp.mount("", valueOf(site), site.kind().option);
          addSpecs(site, startUp);
        }
        case MNW -> new WrapperOptions(startUp).readMnw(evaluate(List.of(valueOf(site))));
        case SPECS, HOST -> {}
      }
      if (!startUp.isEmpty()) {
        editors.add(new Editor(site.file(), startUp, places));
      }
    }
    return editors;
  }

  /** A spec may be switched off by its name, in any module. */
  private void addSpecs(WrapperSite wrapper, StartUp startUp) {
    Condition enabled = undecided("whether this spec is enabled");
    for (WrapperSite site : sites) {
      if (site.kind() == WrapperSite.Kind.SPECS
          && site.file().startsWith(requireNonNull(wrapper.file().getParent()))) {
        new WrapperOptions(startUp).readSpecs(valueOf(site).under(enabled));
      }
    }
  }

  /** Those of the systems and homes that an evaluation has come across. */
  List<Editor> ofSystems(NixPlaces evaluated) {
    List<Editor> editors = new ArrayList<>();
    NixSession flake = evaluated.session();
    for (WrapperSite first : hostSites().limit(1).toList()) {
      for (NixSession.Configuration system :
          flake.configurationsSince(0).stream().limit(Modules.MAX_CONFIGURATIONS).toList()) {
        OptionNode root = flake.evaluate(system);
        List<OptionNode> hosts = new ArrayList<>(List.of(root));
        OptionNode users = root.at("home-manager", "users");
        if (users.definition().isPresent()) {
          users.names().forEach(user -> hosts.add(users.at(user)));
        }
        hosts.forEach(host -> ofHost(first, host, evaluated).ifPresent(editors::add));
      }
    }
    return editors;
  }

  /** The host's options where they stand. If a flake does not lead there, they may be unused. */
  Optional<Editor> ofLooseModules(Predicate<Path> isSure) {
    Map<Path, Condition> guards = new HashMap<>();
    List<Slot> modules =
        hostSites()
            .map(
                site ->
                    functionOf(site)
                        .under(
                            isSure.test(site.file())
                                ? null
                                : guards.computeIfAbsent(
                                    site.file(),
                                    unused -> undecided("whether the config uses this module"))))
            .toList();
    return hostSites().findFirst().flatMap(first -> ofHost(first, evaluate(modules), places));
  }

  private static Optional<Editor> ofHost(WrapperSite site, OptionNode host, NixPlaces places) {
    StartUp startUp = new StartUp(places);
    new WrapperOptions(startUp).readHost(host);
    return startUp.isEmpty()
        ? Optional.empty()
        : Optional.of(new Editor(site.file(), startUp, places));
  }

  private Stream<WrapperSite> hostSites() {
    return sites.stream().filter(site -> site.kind() == WrapperSite.Kind.HOST);
  }

  private static Condition undecided(String question) {
    return new Condition(null, Unknown.opaque(question), false, null);
  }

  private OptionNode evaluate(List<Slot> modules) {
    return session.evaluate(new NixSession.Configuration(modules, Attrs.EMPTY));
  }

  private Slot functionOf(WrapperSite site) {
    return Slot.at(
        session.evaluator.imports().excerpt(site.file(), site.function()),
        new Site(site.span(), null, null));
  }

  private Slot valueOf(WrapperSite site) {
    Slot function = functionOf(site);
    return function.holding(session.library.callAsModule(function.value().force(), Attrs.EMPTY));
  }
}
