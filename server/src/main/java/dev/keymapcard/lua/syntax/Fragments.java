package dev.keymapcard.lua.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Finds the errors in pieces of one file, where a piece may close what an earlier one opened. */
public final class Fragments {
  private final List<String> texts;
  private final List<LuaParse<Block>> alone;
  private final List<Integer> unparsed = new ArrayList<>();
  private final Map<Integer, LuaParse.Invalid<Block>> errors = new LinkedHashMap<>();

  private Fragments(List<String> texts, List<LuaParse<Block>> alone) {
    this.texts = texts;
    this.alone = alone;
    for (int i = 0; i < texts.size(); i++) {
      if (alone.get(i).tree().isEmpty()) {
        unparsed.add(i);
      }
    }
  }

  /** The first error of each piece that has one, by the piece's index and in its own offsets. */
  public static Map<Integer, LuaParse.Invalid<Block>> errors(List<String> texts) {
    Fragments fragments = new Fragments(texts, texts.stream().map(LuaParser::parse).toList());
    if (!fragments.unparsed.isEmpty()
        && LuaParser.parse(String.join("\n", texts)).tree().isEmpty()) {
      while (!fragments.unparsed.isEmpty()) {
        fragments.settle(fragments.unparsed.remove(0));
      }
    }
    return fragments.errors;
  }

  private void settle(int piece) {
    if (alone.get(piece) instanceof LuaParse.Invalid<Block> error
        && !(error.start() == texts.get(piece).length() && isClosedLater(piece))) {
      errors.put(piece, error);
    }
  }

  /** If it is, the pieces that go on with it are settled too. */
  private boolean isClosedLater(int piece) {
    String open = texts.get(piece) + "\n";
    List<Integer> used = new ArrayList<>();
    for (int next : List.copyOf(unparsed)) {
      String joined = open + texts.get(next);
      LuaParse<Block> parse = LuaParser.parse(joined);
      if (parse instanceof LuaParse.Invalid<Block> error && error.start() < joined.length()) {
        int start = error.start() - open.length();
        if (!(alone.get(next) instanceof LuaParse.Invalid<Block> own) || start <= own.start()) {
          // Being joined took it no further, so it is not what closes the piece.
          continue;
        }
        errors.put(
            next,
            new LuaParse.Invalid<>(
                error.message(), start, error.end() - open.length(), OptionalInt.empty()));
      } else if (parse instanceof LuaParse.Invalid<Block>) {
        used.add(next);
        open = joined + "\n";
        continue;
      }
      used.add(next);
      unparsed.removeAll(used);
      return true;
    }
    return false;
  }
}
