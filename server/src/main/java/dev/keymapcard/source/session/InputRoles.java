package dev.keymapcard.source.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.node.BooleanNode;
import dev.keymapcard.nix.eval.Author;
import dev.keymapcard.nix.eval.Loader;
import dev.keymapcard.nix.eval.Stuck;
import dev.keymapcard.nix.flake.Pin;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.source.files.KeymapPrefilter;
import dev.keymapcard.source.inputs.InputTree;
import dev.keymapcard.source.inputs.InputTrees;
import dev.keymapcard.source.inputs.Records;
import dev.keymapcard.system.Failure;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What each input is to us: a framework, a holder of keymaps, or neither. */
public final class InputRoles {
  private static final Map<String, String> FRAMEWORK_NAMES =
      Map.of("nvf", "nvf", "neovim-flake", "nvf", "nixvim", "nixvim");

  private final Pin root;
  private final Loader loader;
  private final InputTrees trees;
  private final IdentityHashMap<Pin, String> frameworks = new IdentityHashMap<>();
  private final Map<String, Pin> used = new HashMap<>();
  private final Set<Pin> missing = new LinkedHashSet<>();

  InputRoles(Pin root, Loader loader, InputTrees trees) {
    this.root = root;
    this.loader = loader;
    this.trees = trees;
  }

  /** Notes that evaluation has come to an input. */
  void reach(Pin pin) {
    if (pin.folder().isEmpty()) {
      missing.add(pin);
    }
    if (!frameworkOf(pin).isEmpty()) {
      used.putIfAbsent(frameworkOf(pin), pin);
    }
  }

  void use(String framework, Pin pin) {
    used.put(framework, pin);
  }

  /** The inputs that evaluation has come to, and whose source is not at hand. */
  public List<Pin> missing() {
    return List.copyOf(missing);
  }

  /** The input that is a framework, which need not be at hand. */
  public Optional<Pin> framework(String name) {
    Pin pin = trees.overrides().containsKey(name) ? root.input(name) : used.get(name);
    return pin != null
        ? Optional.of(pin)
        : among(root, name, true).or(() -> among(root, name, false));
  }

  /** By address first, which reads no file. */
  private Optional<Pin> among(Pin flake, String framework, boolean byAddress) {
    for (String name : flake.inputNames()) {
      Pin input = flake.input(name);
      if ((!byAddress || namedBy(input).equals(framework))
          && frameworkOf(input).equals(framework)) {
        return Optional.of(input);
      }
    }
    return Optional.empty();
  }

  /** The nixpkgs that is at hand, for what our {@code lib} lacks. */
  Optional<Path> nixpkgs() {
    return root.inputNames().stream()
        .map(root::input)
        .filter(pin -> pin.words().contains("nixpkgs") || pin.words().contains("nixexprs"))
        .flatMap(pin -> pin.folder().stream())
        .findFirst();
  }

  /** The framework that an input is; "" for any other, such as a config that is named after one. */
  public String frameworkOf(Pin pin) {
    String known = frameworks.get(pin);
    if (known == null) {
      frameworks.put(pin, "");
      known =
          pin.isRoot() ? "" : pin.folder().map(folder -> foundIn(folder, pin)).orElse(namedBy(pin));
      known = !known.isEmpty() && buildsOnFramework(pin) ? "" : known;
      frameworks.put(pin, known);
    }
    return known;
  }

  private static String namedBy(Pin pin) {
    for (String word : pin.words()) {
      if (FRAMEWORK_NAMES.containsKey(word)) {
        return FRAMEWORK_NAMES.get(word);
      }
    }
    return "";
  }

  private String foundIn(Path folder, Pin pin) {
    try {
      String flake = new String(loader.read(folder.resolve("flake.nix")), ISO_8859_1);
      if (defines(flake, "neovimConfiguration")) {
        return "nvf";
      }
      boolean isNixvim =
          defines(flake, "evalNixvim")
              || (loader.type(folder.resolve("wrappers")) == Loader.Entry.DIRECTORY
                  && loader.type(folder.resolve("modules/keymaps.nix")) == Loader.Entry.REGULAR);
      return isNixvim ? "nixvim" : namedBy(pin);
    } catch (Failure | Stuck noFlake) {
      return "";
    }
  }

  /** A library may call a framework's entry point, and is no framework for that. */
  private static boolean defines(String flake, String function) {
    return flake.contains(function)
        && Pattern.compile("\\s" + function + "\\s*;|" + function + "\\s*=").matcher(flake).find();
  }

  /** Whether one of its own inputs is a framework, as with a config that is a flake of its own. */
  public boolean buildsOnFramework(Pin pin) {
    for (String name : pin.inputNames()) {
      if (!frameworkOf(pin.input(name)).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Whether an input's modules and packages are worth evaluating. */
  boolean mayHoldKeymaps(Pin pin) {
    InputTree tree = pin.folder().map(trees::around).orElse(null);
    return tree == null || holdsKeymaps(tree);
  }

  private static boolean holdsKeymaps(InputTree tree) {
    Records verdict = tree.records("has-keymaps");
    if (verdict.size() == 0 && !tree.isGone()) {
      boolean editor = false;
      boolean keys = false;
      for (Iterator<String> texts = tree.texts().iterator();
          texts.hasNext() && !(editor && keys); ) {
        String text = texts.next();
        editor |= text.contains("nixvim") || text.contains("nvf") || text.contains("vim.");
        keys |=
            text.contains("keymaps") || text.contains("keymap.set") || text.contains("<leader>");
      }
      verdict.add(BooleanNode.valueOf(editor && keys));
    }
    return verdict.size() > 0 && verdict.get(0).asBoolean();
  }

  /** A config that is shared as an input is the user's own; a library or a framework is not. */
  Author authorOf(NixFile file) {
    InputTree tree = file.source().path().map(trees::around).orElse(null);
    if (tree == null) {
      return Author.USER;
    }
    for (String name : Set.copyOf(FRAMEWORK_NAMES.values())) {
      Pin pin = trees.overrides().containsKey(name) ? root.input(name) : used.get(name);
      if (pin != null
          && pin.folder().filter(folder -> folder.startsWith(tree.root())).isPresent()) {
        return Author.INPUT;
      }
    }
    // A library may ship a config as a template, and "action" and "key" are common words in its
    // code.
    return KeymapPrefilter.passes(word -> !word.equals("action") && file.source().mentions(word))
            && holdsKeymaps(tree)
        ? Author.USER
        : Author.INPUT;
  }
}
