package dev.keymapcard.card.sections;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Sections;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.system.ListMaps;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Offers each keymap the titles that the config suggests for it, best first. */
final class Choices {
  private static final int MAX_PREFIX = 16;
  private static final int MIN_FAMILY = 3;

  private final Declarations all;
  private final IdentityHashMap<SourceText, String> homes = new IdentityHashMap<>();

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
    for (Member member : members) {
      choices.offerGroups(member);
    }
    choices.offerHeadings(members);
    choices.offerPrefixes(members);
    for (Member member : members) {
      for (Title title : choices.ownTitles(member)) {
        member.offer(title);
      }
    }
  }

  /** The outermost group names the section; those within it can only split it. */
  private void offerGroups(Member member) {
    int longest = groups.isEmpty() ? 0 : Math.min(MAX_PREFIX, member.keys.size());
    for (int length = 1; length <= longest; length++) {
      member.offer(Title.named(groups.getOrDefault(member.keys.first(length), "")));
    }
  }

  private void offerHeadings(List<Member> members) {
    for (CommentHeadings.Run run : CommentHeadings.over(members)) {
      Title title = heading(run.heading(), run.members().get(0));
      if (title != null && describes(title, run.members())) {
        for (Member member : run.members()) {
          member.offer(title);
        }
      }
    }
  }

  /** "Move between windows" is a remark on a topic, and "Fix Y behaviour" is no title at all. */
  private @Nullable Title heading(String comment, Member first) {
    Title title = Title.named(comment);
    int words = Words.of(comment).size();
    Topic topic = words > 1 && (title == null || title.topic() == null) ? Topic.in(comment) : null;
    if (topic != null) {
      return Title.of(topic);
    }
    if (title == null || title.topic() != null) {
      return title;
    }
    // In a file about one topic, such headings only part its details.
    Title home = Title.named(homeOf(first.keymap));
    boolean isName = words <= 2 && Words.joined(comment).equals(title.id());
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
        ListMaps.at(families, member.keys.first(length)).add(member);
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
        if (!voted.add(title.id())) {
          continue;
        }
        int count = votes.getOrDefault(title.id(), 0) + 1;
        votes.put(title.id(), count);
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
    List<Title> titles = member.ownTitles;
    if (titles == null) {
      titles = findOwnTitles(member);
      member.ownTitles = titles;
    }
    return titles;
  }

  private List<Title> findOwnTitles(Member member) {
    Keymap keymap = member.keymap;
    Title topic = member.topic == null ? null : Title.of(member.topic);
    Title tag = Title.named(Clues.tag(keymap));
    Title called = Title.named(Clues.called(keymap));
    Title home =
        Title.named(
            keymap.route().maker().byModule() ? Clues.plugin(keymap.route()) : homeOf(keymap));
    // A file may be named after anything, such as its owner or a machine.
    boolean isTelling =
        home != null
            && (home.topic() != null
                || keymap.route().maker().byModule()
                || keymap.route().option().equals(Arranger.LIVE)
                || topic == null
                || Words.joined(keymap.action().text().concat(keymap.desc())).contains(home.id()));
    @Nullable Title[] ranked = {
      tag,
      isTelling ? home : null,
      called != null && called.topic() != null ? called : null,
      topic,
      called
    };
    List<Title> titles = new ArrayList<>();
    for (Title title : ranked) {
      if (title != null) {
        titles.add(title);
      }
    }
    return titles;
  }

  /** A reader may have left the name of a script or a plugin in place of a section. */
  private String homeOf(Keymap keymap) {
    if (!keymap.section().isEmpty() || keymap.route().option().equals(Arranger.LIVE)) {
      return Sections.title(keymap.section());
    }
    Span entry = keymap.origin().entry();
    String home = entry == null ? null : homes.get(entry.source());
    if (home == null) {
      home = Sections.title(Homes.file(keymap));
      if (entry != null) {
        homes.put(entry.source(), home);
      }
    }
    return home;
  }
}
