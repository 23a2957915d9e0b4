package dev.keymapcard.nvim;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.text.SourceText;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The commands and plugs that an editor's files may define. Plugins build names and define them on
 * any event, so a mention in their code or help counts; a config must spell out a definition.
 */
final class Mentions {
  private static final long MAX_BYTES = 96L << 20;
  private static final int MAX_ENTRIES = 60_000;
  private static final List<String> RUNTIME_FOLDERS =
      List.of("ftplugin", "autoload", "lua", "pack");
  private static final List<String> FOLDERS =
      List.of("plugin", "ftplugin", "autoload", "lua", "lsp", "doc", "after", "syntax");
  private static final Pattern DEFINITION =
      Pattern.compile("com(?:m(?:a(?:nd?)?)?)?!?(?:\\s++-\\S++){0,12}\\s++([A-Z]\\w*+)");

  private final NavigableSet<String> commands = new TreeSet<>();
  private final NavigableSet<String> plugs = new TreeSet<>();
  private final Set<Path> visited = new HashSet<>();
  private long bytes;
  private int entries;

  /** When files are out of reach or too many, any name may be in them. */
  private boolean incomplete;

  Mentions(JsonNode editor, List<SourceText> configFiles) {
    configFiles.forEach(file -> scan(file.content(), Source.CONFIG));
    String runtime = editor.path("runtimes").path(0).asText();
    readFolder(runtime, RUNTIME_FOLDERS, Source.PLUGIN);
    for (JsonNode folder : editor.path("commands").path("waiting")) {
      readFolder(folder.asText(), FOLDERS, Source.PLUGIN);
    }
    for (JsonNode folder : editor.path("commands").path("runtime_path")) {
      boolean isPlugin = editor.path("plugins").has(folder.asText());
      readFolder(folder.asText(), FOLDERS, isPlugin ? Source.PLUGIN : Source.CONFIG);
    }
  }

  private enum Source {
    PLUGIN,
    CONFIG
  }

  boolean mayDefine(String command) {
    String next = commands.ceiling(command);
    return incomplete || (next != null && next.startsWith(command));
  }

  /** A mention may be the stem that a plugin adds to, and an action may go on after the name. */
  boolean mayMapPlug(String name) {
    return incomplete || plugs.stream().anyMatch(name::startsWith);
  }

  private void readFolder(String folder, List<String> parts, Source source) {
    try {
      Path root = Path.of(folder).toRealPath();
      for (String part : visited.add(root) ? parts : List.<String>of()) {
        if (!incomplete && Files.isDirectory(root.resolve(part))) {
          walk(root.resolve(part), source);
        }
      }
    } catch (IOException | InvalidPathException e) {
      incomplete = true;
    }
  }

  private void walk(Path folder, Source source) throws IOException {
    Files.walkFileTree(
        folder,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        12,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            String name = file.toString();
            boolean isText =
                attributes.isRegularFile()
                    && (name.endsWith(".lua") || name.endsWith(".vim") || name.endsWith(".txt"));
            bytes += isText ? attributes.size() : 0;
            entries++;
            if (bytes > MAX_BYTES || entries > MAX_ENTRIES) {
              incomplete = true;
              return FileVisitResult.TERMINATE;
            }
            if (isText) {
              scan(Files.readString(file, ISO_8859_1), source);
            }
            return FileVisitResult.CONTINUE;
          }
        });
  }

  private void scan(String text, Source source) {
    Matcher definition = DEFINITION.matcher(text);
    for (int at = text.indexOf("com"); at >= 0; at = text.indexOf("com", at + 1)) {
      if (definition.region(at, text.length()).lookingAt()) {
        commands.add(definition.group(1));
      }
    }
    for (int at = 1; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c >= 'A' && c <= 'Z' && ":'\"` \t".indexOf(text.charAt(at - 1)) >= 0) {
        noteCommand(text, at, source);
      } else if (c == '>' && text.regionMatches(true, at - 5, "<Plug", 0, 5)) {
        notePlug(text, at + 1, source);
      }
    }
  }

  private void noteCommand(String text, int start, Source source) {
    int end = start;
    while (end < text.length() && Character.isLetterOrDigit(text.charAt(end))) {
      end++;
    }
    char before = text.charAt(start - 1);
    boolean counts =
        Character.isWhitespace(before)
            ? text.startsWith(" = ", end)
            : source == Source.PLUGIN
                || (before != ':' && end < text.length() && text.charAt(end) == before);
    if (counts) {
      commands.add(text.substring(start, end));
    }
  }

  private void notePlug(String text, int start, Source source) {
    int end = start;
    while (end < text.length() && " \t\r\n'\"`*|<%{]".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    // A config's own plugs are among its declarations, and a bare bracket is no stem.
    if (source == Source.PLUGIN && end - start > 2) {
      plugs.add(text.substring(start, end));
    }
  }
}
