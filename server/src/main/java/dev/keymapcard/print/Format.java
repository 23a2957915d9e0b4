package dev.keymapcard.print;

import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The formats of the card. */
public enum Format {
  TEXT(".txt"),
  MARKDOWN(".md .markdown"),
  HTML(".html .htm"),
  TYPST(".typ"),
  PDF(".pdf"),
  PNG(".png"),
  SVG(".svg");

  private final String extensions;

  Format(String extensions) {
    this.extensions = extensions;
  }

  public static Format named(String name) {
    return Arrays.stream(values())
        .filter(format -> format.label().equals(name))
        .findFirst()
        .orElseThrow(() -> new Failure(Wording.quote(name) + " is not a format of the card"));
  }

  /** The format that a file's extension names, else text. */
  public static Format ofFile(String name) {
    String extension = name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(format -> List.of(format.extensions.split(" ", -1)).contains(extension))
        .findFirst()
        .orElse(TEXT);
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean isBinary() {
    return this == PDF || this == PNG;
  }
}
