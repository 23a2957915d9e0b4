package dev.keymapcard.lsp.completion;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Modes, key names and free keys, inside the string that is being typed. */
public final class Completions {
  private static final Pattern TOKEN =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"?|[\\w.'-]+|\\S");

  private final OpenFile file;
  private final int offset;

  /**
   * The tokens of the line up to the cursor. The entry is half typed, so there may be no tree to
   * ask.
   */
  private final List<String> tokens;

  private Completions(OpenFile file, int offset) {
    this.file = file;
    this.offset = offset;
    SourceText source = file.source();
    this.tokens =
        TOKEN
            .matcher(
                source
                    .content()
                    .substring(
                        Math.max(offset - 500, source.lineStart(source.lineOf(offset))), offset))
            .results()
            .map(java.util.regex.MatchResult::group)
            .toList();
  }

  public static List<CompletionItem> at(OpenFile file, int offset) {
    return file.nix() == null ? List.of() : new Completions(file, offset).items();
  }

  private List<CompletionItem> items() {
    String last = tokens.isEmpty() ? "" : tokens.get(tokens.size() - 1);
    if (!last.matches("\"(?:[^\"\\\\]++|\\\\.)*+")
        || (file.keymaps().isEmpty()
            && !file.source().content().contains("keymap")
            && !file.source().content().contains("appings"))) {
      return List.of();
    }
    String typed = last.substring(1);
    Field field = fieldOfLiteral().or(this::fieldByContext).orElse(Field.DESC);
    if (field == Field.MODE) {
      return Mode.NAMES.stream()
          .filter(name -> !name.isEmpty())
          .map(
              name ->
                  item(
                      name,
                      typed.length(),
                      CompletionItemKind.EnumMember,
                      Wording.list(Mode.titles(Mode.named(name)), "and")))
          .toList();
    }
    Matcher name = Pattern.compile("<((?:[A-Za-z]-)*)(\\w*)$").matcher(typed);
    if (field == Field.DESC || !name.find()) {
      return field != Field.KEY
          ? List.of()
          : typed.isEmpty() ? keyNames(KeySpellings.after("", "", "", field), 0) : freeKeys(typed);
    }
    return keyNames(
        KeySpellings.after(typed.substring(0, name.start()), name.group(1), name.group(2), field),
        name.group().length());
  }

  private List<CompletionItem> keyNames(List<String> names, int typedLength) {
    return names.stream()
        .map(name -> item(name, typedLength, CompletionItemKind.Constant, "key"))
        .toList();
  }

  private List<CompletionItem> freeKeys(String typed) {
    List<Keymap> own = file.keymapsAt(offset);
    Set<Mode> modes =
        !own.isEmpty()
            ? own.get(0).modes()
            : tokens.subList(0, tokens.size() - 1).stream()
                .filter(token -> token.matches("\".*\""))
                .map(token -> Mode.named(token.substring(1, token.length() - 1)))
                .filter(named -> !named.isEmpty())
                .findFirst()
                .orElse(Set.of(Mode.NORMAL));
    return file
        .freeKeys(modes, own::contains)
        .under(KeyNotation.parse(typed.replace("\\\\", "\\")))
        .stream()
        .map(key -> item(typed + key, typed.length(), CompletionItemKind.Value, "free"))
        .toList();
  }

  private CompletionItem item(
      String text, int replacedLength, CompletionItemKind kind, String detail) {
    CompletionItem item = new CompletionItem(text);
    item.setKind(file.workspace().capabilities().completionKind(kind));
    item.setDetail(detail);
    // Left unsaid, Neovim 0.10 reads the text as a snippet, in which "$" and "\" are markup.
    item.setInsertTextFormat(InsertTextFormat.PlainText);
    item.setTextEdit(
        Either.forLeft(
            new TextEdit(Wire.range(file.source().span(offset - replacedLength, offset)), text)));
    return item;
  }

  private Optional<Field> fieldOfLiteral() {
    Span cursor = file.source().span(offset, offset);
    return file.keymapsAt(offset).stream()
        .flatMap(
            keymap ->
                Stream.of(Field.MODE, Field.KEY, Field.ACTION, Field.DESC)
                    .filter(
                        field ->
                            keymap
                                .origin()
                                .ownLiteral(field)
                                .filter(literal -> literal.contains(cursor))
                                .isPresent()))
        .findFirst();
  }

  /**
   * Walks back over the arguments before the string, to the binding or the helper that they follow.
   */
  private Optional<Field> fieldByContext() {
    int arguments = 0;
    int listDepth = 0;
    for (int i = tokens.size() - 2; i > 0; i--) {
      String token = tokens.get(i);
      if (token.equals("=")) {
        String bound = tokens.get(i - 1);
        return Stream.of(Field.MODE, Field.KEY, Field.ACTION)
            .filter(field -> field.label().equals(bound))
            .findFirst()
            .or(() -> namesKeyOption(bound) ? Optional.of(Field.KEY) : Optional.empty());
      } else if (tokens.get(i - 1).equals("(")) {
        return fieldOfArgument(token, arguments);
      } else if (token.equals("[")) {
        arguments = listDepth-- == 0 ? 0 : arguments + 1;
        listDepth = Math.max(0, listDepth);
      } else {
        listDepth += token.equals("]") ? 1 : 0;
        arguments += listDepth == 0 ? 1 : 0;
      }
    }
    return Optional.empty();
  }

  /** Learns a helper's argument order from where its other calls have their literals. */
  private Optional<Field> fieldOfArgument(String helper, int position) {
    for (Expr expression : file.expressions()) {
      if (expression instanceof Expr.Apply call
          && call.function().span().text().equals(helper)
          && position < call.arguments().size()) {
        Span argument = call.arguments().get(position).span();
        Optional<Field> field =
            file.keymapsAt(argument.start()).stream()
                .flatMap(keymap -> keymap.origin().literals().entrySet().stream())
                .filter(literal -> literal.getValue().equals(argument))
                .map(Map.Entry::getKey)
                .findFirst();
        if (field.isPresent()) {
          return field;
        }
      }
    }
    return Optional.empty();
  }

  /** Whether a binding's path ends in one of the options that hold the framework's keys. */
  private boolean namesKeyOption(String path) {
    return file.analysis().declarations().keymaps().stream()
        .map(Keymap::route)
        .filter(route -> !route.maker().keyOption().isEmpty())
        .anyMatch(
            route ->
                route.maker().keyOption().endsWith("." + path)
                    || path.contains(route.option() + "."));
  }
}
