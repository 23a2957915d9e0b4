package dev.keymapcard.card.sections;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives keymaps sections of a useful size, with everyday editing first. */
public final class Arranger {
  /** The option in the route of a keymap that only a running Neovim has. */
  public static final String LIVE = "live";

  private static final int MIN_ROWS = 3;

  /** A topic is a good enough title for fewer rows. */
  private static final int MIN_ROWS_OF_A_TOPIC = 2;

  private static final int MAX_GUESTS = 2;

  private Arranger() {}

  /**
   * The keymaps by title, in card order.
   *
   * @param label the words of a keymap's row; empty if it has no row
   */
  public static Map<String, List<Keymap>> arrange(
      List<Keymap> keymaps, Declarations all, Function<Keymap, String> label) {
    List<Member> members = new ArrayList<>();
    for (Keymap keymap : keymaps) {
      members.add(new Member(keymap, all.leaders().expand(keymap.keys()), label.apply(keymap)));
    }
    Choices.offer(members, all);
    Map<String, List<Keymap>> sections = new LinkedHashMap<>();
    Map<String, Part> parts = settled(members);
    joinSearches(parts);
    for (Part part : merged(parts)) {
      Splitter.split(part.heading(parts.keySet()), part)
          .forEach(
              (title, piece) -> {
                List<Keymap> section = sections.computeIfAbsent(title, unused -> new ArrayList<>());
                piece.forEach(member -> section.add(member.keymap));
              });
    }
    return sections;
  }

  /** Each keymap takes its first title that enough others share, or else the nearest topic. */
  private static Map<String, Part> settled(List<Member> members) {
    while (true) {
      Map<String, Part> parts = new HashMap<>();
      for (Member member : members) {
        parts
            .computeIfAbsent(member.title().id(), unused -> new Part(member.title()))
            .members
            .add(member);
      }
      boolean moved = false;
      for (Part part : parts.values()) {
        if (part.title.topic() == null && isSmall(part)) {
          for (Member member : part.members) {
            if (member.choices.size() > 1) {
              member.choices.removeFirst();
              moved = true;
            }
          }
        }
      }
      if (!moved) {
        return parts;
      }
    }
  }

  /** Telescope is how one searches, so the two are one section. */
  private static void joinSearches(Map<String, Part> parts) {
    Part search = parts.get("Search");
    Part telescope = parts.get("Telescope");
    if (search != null && telescope != null) {
      boolean mostlyTelescope =
          Member.mostRows(telescope.members) > 3 * Member.mostRows(search.members);
      Part guest = mostlyTelescope ? search : telescope;
      (mostlyTelescope ? telescope : search).members.addAll(guest.members);
      parts.remove(guest.title.id());
    }
  }

  /** A small part joins a related one; those that have none join each other. */
  private static List<Part> merged(Map<String, Part> parts) {
    List<Part> ordered = new ArrayList<>(parts.values());
    Comparator<Part> order =
        Comparator.comparingInt((Part part) -> part.title.rank())
            .thenComparing(part -> part.title.id());
    ordered.sort(order);
    List<Part> strays = new ArrayList<>();
    for (Part part : ordered) {
      if (isSmall(part) && part.guestCount() == 0 && Member.mostRows(part.members) > 0) {
        Part host = hostOf(part, parts);
        if (host != null) {
          host.takeIn(part);
          parts.remove(part.title.id());
        } else {
          strays.add(part);
        }
      }
    }
    strays.removeIf(part -> !isSmall(part));
    Part pool = null;
    for (int i = 0; i < strays.size(); i++) {
      Part stray = strays.get(i);
      boolean isLast = i == strays.size() - 1;
      if (pool == null || (pool.guestCount() >= MAX_GUESTS && !isLast)) {
        pool = stray;
      } else {
        pool.takeIn(stray);
        parts.remove(stray.title.id());
      }
    }
    ordered.retainAll(new HashSet<>(parts.values()));
    if (pool != null && Member.fewestRows(pool.members) < MIN_ROWS_OF_A_TOPIC) {
      joinSmallest(pool, ordered);
    }
    return ordered;
  }

  private static void joinSmallest(Part stray, List<Part> parts) {
    parts.stream()
        .filter(part -> part != stray && Member.mostRows(part.members) > 0)
        .min(
            Comparator.comparingInt(Part::guestCount)
                .thenComparingInt(part -> Member.mostRows(part.members)))
        .ifPresent(
            host -> {
              host.takeIn(stray);
              parts.remove(stray);
            });
  }

  private static @Nullable Part hostOf(Part part, Map<String, Part> parts) {
    Topic topic = part.title.topic();
    for (String title : topic == null ? List.<String>of() : topic.near()) {
      Part host = parts.get(title);
      if (host != null && host.guestCount() < MAX_GUESTS && Member.mostRows(host.members) > 0) {
        return host;
      }
    }
    return null;
  }

  private static boolean isSmall(Part part) {
    boolean isTopic = part.title.topic() != null || part.title.id().isEmpty();
    return Member.fewestRows(part.members) < (isTopic ? MIN_ROWS_OF_A_TOPIC : MIN_ROWS);
  }
}
