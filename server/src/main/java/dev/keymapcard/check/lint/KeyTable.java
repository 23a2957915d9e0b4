package dev.keymapcard.check.lint;

import dev.keymapcard.check.lint.Questions.Topic;
import dev.keymapcard.keys.Mode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The entries by the notation of their keys, with leaders expanded. Each look-up is noted as a
 * question, and each change outdates the questions that it may answer otherwise.
 */
final class KeyTable {
  /** How many of the rivals for one key are worth comparing with. */
  static final int MAX_RIVALS = 50;

  /** Neovim maps no more than 50 bytes, and every length in use costs each longer key a look. */
  static final int MAX_PREFIX_NOTATION = 128;

  /** What is known of one sequence of keys. */
  private static final class Slot {
    final Shelf on = new Shelf();
    @Nullable Shelf after;
    @Nullable Rivalries rivalries;
  }

  private final List<Mapping> entries;
  private final Questions questions;
  private final Map<String, Slot> slots;

  KeyTable(List<Mapping> entries, Questions questions) {
    this.entries = entries;
    this.questions = questions;
    this.slots = new HashMap<>(2 * entries.size());
    BitSet lengths = new BitSet();
    for (Mapping entry : entries) {
      Slot slot = slotFor(entry.notation());
      slot.on.add(entry);
      slot.after = new Shelf();
      lengths.set(entry.notation().length());
    }
    for (Mapping entry : entries) {
      String keys = entry.notation();
      for (int end = lengths.nextSetBit(1);
          end > 0 && end < Math.min(keys.length(), MAX_PREFIX_NOTATION);
          end = lengths.nextSetBit(end + 1)) {
        Slot prefix = slots.get(keys.substring(0, end));
        if (prefix != null && prefix.after != null) {
          prefix.after.add(entry);
        }
      }
    }
  }

  /** Puts an entry in the place of the one that has its order. */
  void replace(Mapping entry) {
    Mapping old = entries.set(entry.order(), entry);
    Slot left = slotFor(old.notation());
    for (Shelf shelf : shelvesToChange(old.notation())) {
      shelf.remove(old);
    }
    for (Shelf shelf : shelvesToChange(entry.notation())) {
      shelf.add(entry);
    }
    if (left.on.entries().isEmpty()) {
      slots.remove(old.notation());
    }
  }

  /** The shelves for an entry on these keys. All that was drawn from them is outdated. */
  private List<Shelf> shelvesToChange(String keys) {
    Slot slot = slotFor(keys);
    slot.rivalries = null;
    List<Shelf> shelves = new ArrayList<>();
    shelves.add(slot.on);
    questions.outdate(Topic.ALL_ENTRIES, "");
    questions.outdate(Topic.ENTRIES_ON, keys);
    for (int end = 1; end < Math.min(keys.length(), MAX_PREFIX_NOTATION); end++) {
      String start = keys.substring(0, end);
      questions.outdate(Topic.ENTRIES_AFTER, start);
      Slot prefix = slots.get(start);
      if (prefix != null && prefix.after != null) {
        shelves.add(prefix.after);
      }
    }
    return shelves;
  }

  /** Every entry, also those that take no keys. A check that asks is run again at each edit. */
  List<Mapping> all() {
    questions.note(Topic.ALL_ENTRIES, "");
    return entries;
  }

  /** Those that take exactly these keys, the earliest first. */
  List<Mapping> at(Mode mode, String keys) {
    Slot slot = lookUp(keys);
    return slot == null ? List.of() : slot.on.in(mode);
  }

  /** Those whose keys go on from these, the earliest first. */
  List<Mapping> after(Mode mode, String keys) {
    if (keys.isEmpty() || keys.length() >= MAX_PREFIX_NOTATION) {
      return List.of();
    }
    questions.note(Topic.ENTRIES_AFTER, keys);
    Slot slot = slotFor(keys);
    if (slot.after == null) {
      slot.after = new Shelf();
      for (Mapping entry : entries) {
        if (entry.notation().length() > keys.length() && entry.notation().startsWith(keys)) {
          slot.after.add(entry);
        }
      }
    }
    return slot.after.in(mode);
  }

  /** The first few of {@link #after}. */
  List<Mapping> continuing(Mode mode, String keys) {
    List<Mapping> longer = after(mode, keys);
    return longer.size() > MAX_RIVALS ? longer.subList(0, MAX_RIVALS) : longer;
  }

  Rivalries rivalriesOn(String keys) {
    Slot slot = lookUp(keys);
    if (slot == null || slot.on.entries().size() < 2) {
      return Rivalries.NONE;
    }
    if (slot.rivalries == null) {
      slot.rivalries = new Rivalries(slot.on.entries());
    }
    return slot.rivalries;
  }

  private @Nullable Slot lookUp(String keys) {
    questions.note(Topic.ENTRIES_ON, keys);
    return slots.get(keys);
  }

  private Slot slotFor(String keys) {
    Slot slot = slots.get(keys);
    if (slot == null) {
      slot = new Slot();
      slots.put(keys, slot);
    }
    return slot;
  }
}
