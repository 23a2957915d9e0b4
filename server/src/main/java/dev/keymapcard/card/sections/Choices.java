package dev.keymapcard.card.sections;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Sections;
import dev.keymapcard.keys.Keys;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Offers each keymap the titles that the config suggests for it, best first. */
final class Choices {
  private static final int MAX_PREFIX = 16;
  private static final int MIN_FAMILY = 3;

  private final Declarations all;
  private final Map<String, Optional<Title>> titles = new HashMap<>();
  private final Map<Keys, String> groups;

  private Choices(Declarations all) {
    this.all = all;
    this.groups = new HashMap<>(all.groupNames());
    for (Keymap keymap : all.keymaps()) {
      if (keymap.desc().startsWith("+")
          && (keymap.disablesItsKeys() || keymap.action().text().isEmpty())) {
        groups.putIfAbsent(all.leaders().expand(keymap.keys()), keymap.desc().substring(1));
      }
    }
    // A name for the leader itself would take in nearly everything.
    groups.remove(all.leaders().leader());
  }

  static void offer(List<Member> members, Declarations all) {
    Choices choices = new Choices(all);
    members.forEach(choices::offerGroups);
    choices.offerHeadings(members);
    choices.offerPrefixes(members);
    for (Member member : members) {
      choices.ownTitles(member).forEach(member::offer);
    }
  }

  /** The outermost group names the section; those within it can only split it. */
  private void offerGroups(Member member) {
    int longest = groups.isEmpty() ? 0 : Math.min(MAX_PREFIX, member.keys.size());
    for (int length = 1; length <= longest; length++) {
      member.offer(named(groups.getOrDefault(member.keys.first(length), "")));
    }
  }

  private void offerHeadings(List<Member> members) {
    IdentityHashMap<Keymap, Member> byKeymap = new IdentityHashMap<>();
    members.forEach(member -> byKeymap.put(member.keymap, member));
    for (CommentHeadings.Run run :
        CommentHeadings.over(members.stream().map(member -> member.keymap).toList())) {
      List<Member> under = run.keymaps().stream().map(byKeymap::get).toList();
      Title title = heading(run.heading(), under.get(0));
      if (title != null && describes(title, under)) {
        under.forEach(member -> member.offer(title));
      }
    }
  }

  /** "Move between windows" is a remark on a topic, and "Fix Y behaviour" is no title at all. */
  private @Nullable Title heading(String comment, Member first) {
    Title title = named(comment);
    int words = Words.of(comment).size();
    Topic topic = words > 1 && (title == null || title.topic() == null) ? Topic.in(comment) : null;
    if (topic != null) {
      return Title.of(topic);
    }
    if (title == null || title.topic() != null) {
      return title;
    }
    // In a file about one topic, such headings only part its details.
    Title home = named(homeOf(first.keymap));
    boolean isName =
        words <= 2 && Words.stem(String.join("", Words.of(comment))).equals(title.id());
    return isName && (home == null || home.topic() == null) ? title : null;
  }

  /** A comment on one entry is often followed by others that have nothing to do with it. */
  private static boolean describes(Title title, List<Member> under) {
    Set<Topic> others = new HashSet<>();
    int agreeing = 0;
    for (Member member : under) {
      if (member.topic == null || member.topic.equals(title.topic())) {
        agreeing++;
      } else {
        others.add(member.topic);
      }
    }
    return 2 * agreeing >= under.size() || (others.size() <= 2 && title.topic() == null);
  }

  /** The keys after one prefix of the leader stay together, if most of them agree on a title. */
  private void offerPrefixes(List<Member> members) {
    Map<Keys, List<Member>> families = new HashMap<>();
    for (Member member : members) {
      Keys leader = all.leaders().leader();
      int length =
          member.keymap.keys().startsWithLeader() || member.keys.startsWith(leader)
              ? leader.size() + 1
              : MAX_PREFIX;
      if (member.keys.size() > length && !member.row.isEmpty()) {
        families
            .computeIfAbsent(member.keys.first(length), unused -> new ArrayList<>())
            .add(member);
      }
    }
    for (List<Member> family : families.values()) {
      Title title = family.size() < MIN_FAMILY ? null : commonTitle(family);
      if (title != null) {
        for (Member member : family) {
          member.choices.add(title);
        }
      }
    }
  }

  private @Nullable Title commonTitle(List<Member> family) {
    Map<String, Integer> votes = new HashMap<>();
    Title best = null;
    int most = 0;
    for (Member member : family) {
      Set<String> voted = new HashSet<>();
      for (Title title : member.choices.isEmpty() ? ownTitles(member) : List.of(member.title())) {
        int count = voted.add(title.id()) ? votes.merge(title.id(), 1, Integer::sum) : 0;
        if (count > most) {
          most = count;
          best = title;
        }
      }
    }
    return 3 * most >= 2 * family.size() ? best : null;
  }

  /** Its tag, its plugin, its file, and what it does. */
  private List<Title> ownTitles(Member member) {
    Keymap keymap = member.keymap;
    Title topic = member.topic == null ? null : Title.of(member.topic);
    Title tag = named(Clues.tag(keymap));
    Title called = named(Clues.called(keymap));
    Title home =
        named(keymap.route().maker().byModule() ? Clues.plugin(keymap.route()) : homeOf(keymap));
    // A file may be named after anything, such as its owner or a machine.
    boolean isTelling =
        home != null
            && (home.topic() != null
                || keymap.route().maker().byModule()
                || keymap.route().option().equals(Arranger.LIVE)
                || topic == null
                || Words.stem(String.join("", Words.of(keymap.action().text() + keymap.desc())))
                    .contains(home.id()));
    return Stream.of(
            tag,
            isTelling ? home : null,
            called != null && called.topic() != null ? called : null,
            topic,
            called)
        .filter(Objects::nonNull)
        .toList();
  }

  /** A reader may have left the name of a script or a plugin in place of a section. */
  private static String homeOf(Keymap keymap) {
    if (!keymap.section().isEmpty() || keymap.route().option().equals(Arranger.LIVE)) {
      return Sections.title(keymap.section());
    }
    return Sections.title(Homes.file(keymap));
  }

  private @Nullable Title named(String name) {
    return titles
        .computeIfAbsent(name, unused -> Optional.ofNullable(Title.named(name)))
        .orElse(null);
  }
}
