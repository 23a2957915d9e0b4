package dev.keymapcard.nix.syntax;

import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.List;

/** Gathers the content of an indented string, and takes its common indentation away. */
final class Indentation {
  private final Span place;

  /** The runs of text between the interpolations; there is one more run than those. */
  private final List<StringBuilder> runs = new ArrayList<>(List.of(new StringBuilder()));

  private final List<Expr> interpolations = new ArrayList<>();
  private int least = Integer.MAX_VALUE;
  private int indent;
  private boolean atLineStart = true;
  private boolean endsInEscape;

  Indentation(Span place) {
    this.place = place;
  }

  void literal(char c) {
    if (c == '\n') {
      atLineStart = true;
      indent = 0;
      endsInEscape = false;
    } else if (c == ' ') {
      indent++;
    } else {
      noteContent();
    }
    runs.get(runs.size() - 1).append(c);
  }

  void escaped(String text) {
    noteContent();
    endsInEscape = true;
    runs.get(runs.size() - 1).append(text);
  }

  void interpolate(Expr expression) {
    noteContent();
    interpolations.add(expression);
    runs.add(new StringBuilder());
  }

  private void noteContent() {
    least = atLineStart ? Math.min(least, indent) : least;
    atLineStart = false;
  }

  List<Expr> strip() {
    List<Expr> parts = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      String text = strip(runs.get(i), i == 0 ? 0 : Integer.MAX_VALUE);
      int lastLine = text.lastIndexOf('\n') + 1;
      if (i == interpolations.size()
          && !endsInEscape
          && lastLine > 0
          && text.substring(lastLine).replace(" ", "").isEmpty()) {
        text = text.substring(0, lastLine);
      }
      if (!text.isEmpty()) {
        parts.add(new Expr.Text(place, Bytes.of(text)));
      }
      if (i < interpolations.size()) {
        parts.add(interpolations.get(i));
      }
    }
    return parts;
  }

  private String strip(StringBuilder run, int alreadyDropped) {
    StringBuilder text = new StringBuilder();
    int dropped = alreadyDropped;
    for (int i = 0; i < run.length(); i++) {
      char c = run.charAt(i);
      if (c == ' ' && dropped < least) {
        dropped++;
      } else {
        text.append(c);
        dropped = c == '\n' ? 0 : Integer.MAX_VALUE;
      }
    }
    return text.toString();
  }
}
