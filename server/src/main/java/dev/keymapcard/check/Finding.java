package dev.keymapcard.check;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.Location;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * One thing to tell the user.
 *
 * @param key the keys as declared
 * @param modes the single modes affected
 * @param focus the text at fault
 * @param awaitsRebuild whether it only says that the editor is older than the source
 * @param related the other place that takes part: the twin of a duplicate, or what overrode a map
 */
public record Finding(
    Code code,
    Severity severity,
    @Nullable String key,
    Set<Mode> modes,
    String headline,
    List<Detail> details,
    String help,
    @Nullable Origin origin,
    @Nullable Span focus,
    @Nullable Origin related,
    @Nullable Keymap keymap,
    @Nullable LiveKeymap live,
    boolean awaitsRebuild) {

  /** A labelled fact, such as what is declared and what is live. */
  public record Detail(String label, String value) {}

  public Optional<Location> location() {
    return origin == null ? Optional.empty() : Optional.of(origin.location());
  }

  /** The whole finding on one line. */
  public String message() {
    StringJoiner facts = new StringJoiner("; ", " (", ")").setEmptyValue("");
    for (Detail detail : details) {
      facts.add(detail.label() + ": " + detail.value());
    }
    return Display.printable(
        headline + facts + (help.isEmpty() ? "" : ". " + Wording.capitalize(help)));
  }

  public Finding inModes(Set<Mode> other) {
    return new Finding(
        code,
        severity,
        key,
        other,
        headline,
        details,
        help,
        origin,
        focus,
        related,
        keymap,
        live,
        awaitsRebuild);
  }

  public static Builder of(Code code, String headline) {
    return new Builder(code, headline);
  }

  /** Gathers the parts of a finding, most of which are optional. */
  public static final class Builder {
    private final Code code;
    private final String headline;
    private final List<Detail> details = new ArrayList<>();
    private @Nullable String key;
    private Set<Mode> modes = Set.of();
    private String help = "";
    private @Nullable Origin origin;
    private @Nullable Span focus;
    private @Nullable Origin related;
    private @Nullable Keymap keymap;
    private @Nullable LiveKeymap live;
    private Severity severity;
    private boolean awaitsRebuild;

    private Builder(Code code, String headline) {
      this.code = code;
      this.severity = code.severity();
      this.headline = headline;
    }

    /** The finding is about one field of an entry, in all its modes. */
    public Builder about(Keymap entry, Field field) {
      keymap = entry;
      return key(entry.key()).modes(entry.modes()).at(entry.origin(), entry.origin().focus(field));
    }

    public Builder key(@Nullable String value) {
      key = value;
      return this;
    }

    public Builder modes(Set<Mode> value) {
      modes = value;
      return this;
    }

    public Builder at(@Nullable Origin place, @Nullable Span text) {
      origin = place;
      focus = text;
      return this;
    }

    public Builder detail(String label, String value) {
      details.add(new Detail(label, value));
      return this;
    }

    public Builder related(String label, Origin place) {
      related = place;
      return detail(label, place.location().fileAndLine());
    }

    /** Adds the live keymap, and who set it. */
    public Builder live(LiveKeymap value, String setter, @Nullable Origin setAt) {
      live = value;
      related = setAt;
      return setter.isEmpty() ? this : detail("set by", setter);
    }

    public Builder help(String value) {
      help = value;
      return this;
    }

    /** The finding does not prove that a key fails. */
    public Builder asNote() {
      severity = Severity.INFO;
      return this;
    }

    public Builder awaitingRebuild() {
      awaitsRebuild = true;
      return this;
    }

    public Finding build() {
      return new Finding(
          code,
          severity,
          key,
          modes,
          headline,
          List.copyOf(details),
          help,
          origin,
          focus,
          related,
          keymap,
          live,
          awaitsRebuild);
    }
  }
}
