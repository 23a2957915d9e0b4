package dev.keymapcard.source.session;

import dev.keymapcard.nix.eval.Making;
import dev.keymapcard.nix.eval.Strings;
import dev.keymapcard.nix.eval.Thunk;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.StringPlaces;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.system.Environment;
import dev.keymapcard.text.MappedText;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Turns Nix strings into texts that lead back to where each of their pieces was written. */
public final class MappedStrings {
  private static final int MAX_DEPTH = 100;
  private static final MappedText GAP = MappedText.unplaced(String.valueOf(MappedText.GAP));

  /** How a language says that one of two runs of statements holds. */
  public enum Branching {
    LUA("if %s then\n", "\nend\n"),
    VIM("if %s\n", "\nendif\n");

    private final String opening;
    private final String closing;

    Branching(String opening, String closing) {
      this.opening = opening.replace("%s", GAP.text());
      this.closing = closing;
    }
  }

  private final NixSession session;
  private final Map<Value.Str, MappedText> wholes =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private final Environment environment;
  private final Map<Path, SourceText> files = new ConcurrentHashMap<>();

  MappedStrings(NixSession session, Environment environment) {
    this.session = session;
    this.environment = environment;
  }

  /** A string, with a gap for each unknown part; nothing if it is no string, or wholly unknown. */
  public Optional<MappedText> of(Value value) {
    return of(value, Branching.LUA);
  }

  /**
   * The same, for a language in which to write the interpolated lines that are under a condition.
   */
  public Optional<MappedText> of(Value lazy, Branching language) {
    Value value = lazy.force();
    return value instanceof Value.Str
            || (value instanceof Unknown unknown && unknown.making() != null)
        ? Optional.of(text(value, language, 0))
        : Optional.empty();
  }

  private MappedText text(Value value, Branching language, int depth) {
    if (value instanceof Value.Str string) {
      return new MappedText(string.text(), () -> known(string, depth).pieces());
    }
    if (value instanceof Unknown unknown) {
      Making.Joined parts = unknown.making();
      return parts == null || depth > MAX_DEPTH ? GAP : joined(parts, language, depth);
    }
    Value coerced =
        Thunk.of(
                () ->
                    Value.Str.of(
                        session.evaluator.strings().coerce(value, Strings.Coercion.STRICT)))
            .force();
    return coerced instanceof Value.Str string ? MappedText.unplaced(string.text()) : GAP;
  }

  /**
   * This runs only once a place is asked for, perhaps after the evaluation, so it forces nothing.
   */
  private MappedText known(Value.Str string, int depth) {
    String text = string.text();
    Making making = depth > MAX_DEPTH || text.isEmpty() ? null : string.making();
    MappedText made = null;
    if (making instanceof Making.Joined joined) {
      made = knownParts(joined, string.bytes(), depth);
    } else if (making instanceof Making.Read read) {
      made = MappedText.of(sourceOf(read.file(), text));
    } else if (making instanceof Making.Quoted quoted) {
      MappedText inner = known(quoted.inner(), depth + 1);
      made = MappedText.at(text, inner.place(0, inner.text().length()).orElse(null));
    } else if (making instanceof Making.Cut cut) {
      MappedText whole = wholes.get(cut.whole());
      if (whole == null) {
        whole = known(cut.whole(), depth + 1);
        wholes.put(cut.whole(), whole);
      }
      int start = Bytes.toText(cut.whole().bytes().substring(0, cut.start())).length();
      made =
          whole.text().startsWith(text, start) ? whole.slice(start, start + text.length()) : null;
    }
    if (made != null && made.text().length() == text.length()) {
      return made;
    }
    Span literal = string.literal();
    return literal != null ? StringPlaces.of(text, literal) : MappedText.unplaced(text);
  }

  /** What was no string, such as a path, is as long as the strings leave room for. */
  private MappedText knownParts(Making.Joined joined, String bytes, int depth) {
    List<MappedText> texts = new ArrayList<>();
    int done = 0;
    for (int i = 0; i < joined.parts().size(); i++) {
      Value part = joined.parts().get(i);
      String next =
          part instanceof Value.Str string
              ? string.bytes()
              : part instanceof Value.FilePath path ? path.bytes() : null;
      if (next != null) {
        int start = Math.max(done, bytes.indexOf(next, done));
        texts.add(MappedText.unplaced(Bytes.toText(bytes.substring(done, start))));
        texts.add(
            placed(
                joined,
                i,
                part instanceof Value.Str string
                    ? known(string, depth + 1)
                    : MappedText.unplaced(Bytes.toText(next))));
        done = Math.min(bytes.length(), start + next.length());
      }
    }
    texts.add(MappedText.unplaced(Bytes.toText(bytes.substring(done))));
    return MappedText.join(texts);
  }

  private MappedText joined(Making.Joined joined, Branching language, int depth) {
    List<MappedText> texts = new ArrayList<>();
    String before = "";
    for (int i = 0; i < joined.parts().size(); i++) {
      Value part = joined.parts().get(i);
      Unknown.Choice choice =
          part instanceof Unknown unknown && unknown.making() == null ? unknown.choice() : null;
      boolean startsLine = before.substring(before.lastIndexOf('\n') + 1).isBlank();
      MappedText text =
          choice != null && startsLine
              ? either(choice, language, depth)
              : text(part, language, depth + 1);
      texts.add(placed(joined, i, text));
      before = text.text().isEmpty() ? before : text.text();
    }
    return MappedText.join(texts);
  }

  /** Lines that may set keymaps must not vanish in a gap. */
  private MappedText either(Unknown.Choice choice, Branching language, int depth) {
    MappedText first = text(choice.taken(true), language, depth + MAX_DEPTH / 5);
    MappedText second = text(choice.taken(false), language, depth + MAX_DEPTH / 5);
    if (!first.text().contains("map") && !second.text().contains("map")) {
      return GAP;
    }
    return MappedText.join(
        List.of(
            MappedText.unplaced(language.opening),
            first,
            MappedText.unplaced("\nelse\n"),
            second,
            MappedText.unplaced(language.closing)));
  }

  /** A part that has no place of its own has that of its interpolation. */
  private static MappedText placed(Making.Joined joined, int index, MappedText part) {
    Expr.Interpolation written = joined.written();
    if (written == null) {
      return part;
    }
    Expr expression = written.parts().get(index);
    return StringPlaces.isText(expression)
        ? StringPlaces.of(part.text(), written, index)
        : new MappedText(
            part.text(),
            () ->
                (part.pieces().isEmpty() ? MappedText.at(part.text(), expression.span()) : part)
                    .pieces());
  }

  /** A script's file is the very text that its other readers have. */
  private SourceText sourceOf(Path file, String content) {
    return files.computeIfAbsent(
        file,
        path -> {
          SourceText script =
              ParsedFiles.isScript(path)
                  ? session.runtimePath(List.of()).read(path).orElse(null)
                  : null;
          return script != null && script.content().equals(content)
              ? script
              : new SourceText(environment.display(path), path, content);
        });
  }
}
