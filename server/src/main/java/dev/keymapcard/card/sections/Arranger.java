package dev.keymapcard.card.sections;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.system.ListMaps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
   * @param labels the words of each keymap's row; empty if it has no row
   */
  public static Map<String, List<Keymap>> arrange(
      List<Keymap> keymaps, Declarations all, List<String> labels) {
    List<Member> members = new ArrayList<>();
    for (int i = 0; i < keymaps.size(); i++) {
      Keymap keymap = keymaps.get(i);
      members.add(new Member(keymap, all.leaders().expand(keymap.keys()), labels.get(i)));
    }
    Choices.offer(members, all);
    Map<String, List<Keymap>> sections = new LinkedHashMap<>();
    Map<String, Part> parts = settled(members);
    joinSearches(parts);
    for (Part part : merged(parts)) {
      Map<String, List<Member>> pieces = Splitter.split(part.heading(parts.keySet()), part);
      for (Map.Entry<String, List<Member>> piece : pieces.entrySet()) {
        List<Keymap> section = ListMaps.at(sections, piece.getKey());
        for (Member member : piece.getValue()) {
          section.add(member.keymap);
        }
      }
    }
    return sections;
  }

  /** Each keymap takes its first title that enough others share, or else the nearest topic. */
  private static Map<String, Part> settled(List<Member> members) {
    while (true) {
      Map<String, Part> parts = new HashMap<>();
      for (Member member : members) {
        Title title = member.title();
        Part part = parts.get(title.id());
        if (part == null) {
          part = new Part(title);
          parts.put(title.id(), part);
        }
        part.members.add(member);
      }
      boolean moved = false;
      for (Part part : parts.values()) {
        if (part.title.topic() == null && isSmall(part)) {
          for (Member member : part.members) {
            if (member.choices.size() > 1) {
              member.choices.remove(0);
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
    Collections.sort(ordered);
    List<Part> strays = new ArrayList<>();
    for (Part part : ordered) {
      if (isSmall(part) && part.guestCount() == 0 && part.hasRows()) {
        Part host = hostOf(part, parts);
        if (host != null) {
          host.takeIn(part);
          parts.remove(part.title.id());
        } else {
          strays.add(part);
        }
      }
    }
    for (Iterator<Part> each = strays.iterator(); each.hasNext(); ) {
      if (!isSmall(each.next())) {
        each.remove();
      }
    }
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
    if (pool != null && !Member.keepRows(pool.members, MIN_ROWS_OF_A_TOPIC)) {
      joinSmallest(pool, ordered);
    }
    return ordered;
  }

  private static void joinSmallest(Part stray, List<Part> parts) {
    Part host = null;
    for (Part part : parts) {
      if (part != stray && part.hasRows() && (host == null || hasMoreRoom(part, host))) {
        host = part;
      }
    }
    if (host != null) {
      host.takeIn(stray);
      parts.remove(stray);
    }
  }

  private static boolean hasMoreRoom(Part one, Part other) {
    return one.guestCount() != other.guestCount()
        ? one.guestCount() < other.guestCount()
        : Member.mostRows(one.members) < Member.mostRows(other.members);
  }

  private static @Nullable Part hostOf(Part part, Map<String, Part> parts) {
    Topic topic = part.title.topic();
    for (String title : topic == null ? List.<String>of() : topic.near()) {
      Part host = parts.get(title);
      if (host != null && host.guestCount() < MAX_GUESTS && host.hasRows()) {
        return host;
      }
    }
    return null;
  }

  private static boolean isSmall(Part part) {
    boolean isTopic = part.title.topic() != null || part.title.id().isEmpty();
    return !Member.keepRows(part.members, isTopic ? MIN_ROWS_OF_A_TOPIC : MIN_ROWS);
  }
}
