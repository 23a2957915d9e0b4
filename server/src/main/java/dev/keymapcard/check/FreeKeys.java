package dev.keymapcard.check;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.BuiltIns;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.text.Location;
import dev.keymapcard.text.Wording;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which keys can still be mapped without taking, hiding or delaying another. */
public final class FreeKeys {
  /** The keys that are offered, in the order of a keyboard's rows. */
  public static final List<String> ROWS =
      List.of(
          "1234567890-=",
          "qwertyuiop[]",
          "asdfghjkl;'",
          "zxcvbnm,./",
          "QWERTYUIOP",
          "ASDFGHJKL",
          "ZXCVBNM");

  public static final Comparator<String> LETTERS_FIRST =
      Comparator.comparing((String key) -> !key.matches("[a-z]"))
          .thenComparing(key -> !key.matches("[A-Z]"))
          .thenComparing(key -> key);

  /** What stands in the way of a key. */
  public enum State {
    FREE,
    MAPPED,
    PREFIX,
    BUILT_IN
  }

  private final Leaders leaders;
  private final Set<Mode> modes;
  private final BuiltIns builtIns;
  private final NavigableMap<String, Holder> holders = new TreeMap<>();

  private record Holder(boolean doesSomething, Supplier<String> description) {}

  /** {@code ignored} is an entry that is being edited, whose own key does not count. */
  public FreeKeys(
      Declarations declarations,
      Predicate<Keymap> ignored,
      @Nullable Snapshot live,
      BuiltIns builtIns,
      Set<Mode> modes) {
    this(
        declarations,
        ignored,
        live == null ? List.of() : live.keymaps(),
        live == null ? declarations.leaders() : declarations.leaders().orElse(live.leaders()),
        builtIns,
        modes);
  }

  public FreeKeys(
      Declarations declarations,
      Predicate<Keymap> ignored,
      List<LiveKeymap> live,
      Leaders leaders,
      BuiltIns builtIns,
      Set<Mode> modes) {
    this.leaders = leaders;
    this.modes = modes;
    this.builtIns = builtIns;
    for (LiveKeymap keymap : live) {
      if (modes.contains(keymap.mode()) && !keymap.isTrigger()) {
        holders.put(
            keymap.keys().toString(), new Holder(!"".equals(keymap.rhs()), () -> describe(keymap)));
      }
    }
    for (Keymap keymap : declarations.keymaps()) {
      if (!Collections.disjoint(modes, keymap.modes()) && !ignored.test(keymap)) {
        boolean acts =
            !keymap.knows(Field.ACTION)
                || !KeyNotation.parseAction(keymap.action().text()).isEmpty();
        holders.put(
            leaders.expand(keymap.keys()).toString(), new Holder(acts, () -> describe(keymap)));
      }
    }
  }

  /** A keymap as a message names it: its key, what it does, and where it comes from. */
  public static String describe(Keymap keymap) {
    String what = keymap.desc().isBlank() ? keymap.action().text() : keymap.desc();
    Location place = keymap.origin().location();
    return keymap.key()
        + " ("
        + (what.isBlank() ? "" : Wording.excerpt(what) + ", ")
        + (keymap.isPreset() ? "the framework's" : place.fileAndLine())
        + ")";
  }

  private static String describe(LiveKeymap keymap) {
    Location place = keymap.setAt();
    return keymap.keys()
        + " ("
        + (keymap.desc().isBlank() ? keymap.describeAction() : Wording.excerpt(keymap.desc()))
        + (keymap.isDefault()
            ? ", Neovim's"
            : ", live" + (place == null ? "" : " from " + place.fileAndLine()))
        + ")";
  }

  /** What is on some keys, or under them; nothing if they are free. */
  public Optional<String> holderOf(Keys declared) {
    Keys keys = leaders.expand(declared);
    String text = keys.toString();
    Collection<Holder> under = holders.subMap(text, text + Character.MAX_VALUE).values();
    return switch (stateOf(declared)) {
      case FREE -> Optional.empty();
      case MAPPED -> Optional.of(under.iterator().next().description().get());
      case PREFIX ->
          Optional.of(
              "the prefix of "
                  + (under.size() == 1 ? "" : under.size() + " keymaps, such as ")
                  + under.iterator().next().description().get());
      case BUILT_IN ->
          Optional.of(
              "built in: "
                  + IntStream.rangeClosed(1, keys.size())
                      .boxed()
                      .flatMap(
                          length ->
                              modes.stream()
                                  .flatMap(
                                      mode -> builtIns.find(mode, keys.first(length)).stream()))
                      .map(BuiltIns.Command::meaning)
                      .findFirst()
                      .orElse("the prefix of other commands"));
    };
  }

  public State stateOf(Keys declared) {
    Keys keys = leaders.expand(declared);
    String next = holders.ceilingKey(keys.toString());
    if (next != null && next.startsWith(keys.toString())) {
      return next.equals(keys.toString()) ? State.MAPPED : State.PREFIX;
    }
    boolean underLeader = declared.startsWithLeader() || keys.startsWith(leaders.leader());
    return !underLeader && modes.stream().anyMatch(mode -> builtIns.starts(mode, keys))
        ? State.BUILT_IN
        : State.FREE;
  }

  /** Whether a keymap ends within a prefix, so that any key under it would make that one wait. */
  public boolean endsInKeymap(Keys prefix) {
    Keys keys = leaders.expand(prefix);
    return IntStream.rangeClosed(1, keys.size())
        .mapToObj(length -> holders.get(keys.first(length).toString()))
        .anyMatch(holder -> holder != null && holder.doesSomething());
  }

  /** The characters that are free after a prefix, letters first. */
  public List<String> under(Keys prefix) {
    return Arrays.stream(String.join("", ROWS).split("", 0))
        .filter(key -> stateOf(prefix.then(Keys.literal(key))) == State.FREE)
        .sorted(LETTERS_FIRST)
        .toList();
  }
}
