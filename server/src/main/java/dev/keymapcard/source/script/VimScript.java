package dev.keymapcard.source.script;

import dev.keymapcard.lua.eval.Chunk;
import dev.keymapcard.lua.eval.Condition;
import dev.keymapcard.lua.eval.Conditions;
import dev.keymapcard.lua.eval.Place;
import dev.keymapcard.lua.eval.Scope;
import dev.keymapcard.lua.eval.Unknown;
import dev.keymapcard.lua.eval.Value;
import dev.keymapcard.text.LazyPattern;
import dev.keymapcard.text.MappedText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;

/** Follows Vimscript as far as it leads to keymaps. */
final class VimScript {
  private static final Map<String, String> ENDS =
      Map.of(
          "if",
          "endif",
          "for",
          "endfor",
          "while",
          "endwhile",
          "function",
          "endfunction",
          "try",
          "endtry");
  private static final LazyPattern LET =
      new LazyPattern("(?s)(?:g:)?([\\w:#]+)\\s*(\\.{0,2}|[-+*/])=(.*)");
  private static final LazyPattern FOR = new LazyPattern("(?s)(\\S+)\\s+in\\s+(.*)");
  private static final LazyPattern EVENT =
      new LazyPattern(
          "(?i)(Buf|File|Vim|Win|Tab|Term|Insert|Cmd|Cursor|"
              + "Text|Lsp|UI|User|Color|Focus|Mode|Dir|Syntax|Option|Quick|Diagnostic)[a-z,]*");
  private static final LazyPattern WORD = new LazyPattern("\\S+\\s*");

  private record Definition(
      List<VimCommand> body, Context context, Conditions conditions, Place place) {}

  private final Reading reading;
  private final Map<String, Value> variables = new HashMap<>();
  private final Map<String, Definition> functions = new HashMap<>();
  private final Map<String, Definition> uncalled = new LinkedHashMap<>();
  private final Set<String> active = new HashSet<>();

  VimScript(Reading reading) {
    this.reading = reading;
  }

  void run(MappedText source) {
    reading.lua.budget().spend(source.text().length() / 16);
    runBody(VimLines.commands(source));
  }

  /** Runs a function that nothing is seen to call, and says whether there was one. */
  boolean runUncalled() {
    if (uncalled.isEmpty()) {
      return false;
    }
    Optional<String> name = uncalled.keySet().stream().findFirst();
    name.map(uncalled::remove)
        .ifPresent(
            function ->
                reading.now(
                    function
                        .context()
                        .reached(
                            isHook(name.orElseThrow()) ? Context.Reach.HANDED : Context.Reach.IDLE),
                    function.conditions().and(Condition.opaque("its function is called")),
                    function.place(),
                    () -> runBody(function.body())));
    return name.isPresent();
  }

  /**
   * Plugins call a global function by its name, often to have the user map keys in their buffers.
   */
  private static boolean isHook(String function) {
    return !function.startsWith("s:");
  }

  private void runBody(List<VimCommand> commands) {
    Conditions entered = reading.conditions();
    runAll(commands);
    reading.lua.branches().moveTo(entered);
  }

  /** Says whether control comes out at the end. */
  private boolean runAll(List<VimCommand> commands) {
    reading.lua.budget().descend();
    boolean goesOn = true;
    for (int i = 0; goesOn && i < commands.size(); i++) {
      reading.lua.budget().spend(5);
      if (ENDS.containsKey(commands.get(i).name())) {
        List<Integer> marks = marks(commands, i);
        goesOn = block(commands, marks);
        i = marks.get(marks.size() - 1);
      } else {
        goesOn = simple(commands.get(i));
      }
    }
    reading.lua.budget().ascend();
    return goesOn;
  }

  /** The indexes of the commands that open a block, divide it and end it. */
  private static List<Integer> marks(List<VimCommand> commands, int first) {
    List<Integer> marks = new ArrayList<>(List.of(first));
    int depth = 0;
    int i = first + 1;
    for (; i < commands.size() && (depth > 0 || !ENDS.containsValue(commands.get(i).name())); i++) {
      String name = commands.get(i).name();
      depth += ENDS.containsKey(name) ? 1 : ENDS.containsValue(name) ? -1 : 0;
      if (depth == 0 && Set.of("elseif", "else", "catch", "finally").contains(name)) {
        marks.add(i);
      }
    }
    marks.add(i);
    return marks;
  }

  private boolean block(List<VimCommand> commands, List<Integer> marks) {
    if (marks.size() < 2) {
      return true;
    }
    VimCommand head = commands.get(marks.get(0));
    String argument = head.argument().text().strip();
    List<VimCommand> body = commands.subList(marks.get(0) + 1, marks.get(1));
    BooleanSupplier rest = () -> block(commands, marks.subList(1, marks.size()));
    switch (head.name()) {
      case "if", "elseif" -> {
        return fork(truth(argument), () -> runAll(body), rest);
      }
      case "catch" -> {
        return fork(Condition.opaque("an error is caught"), () -> runAll(body), () -> true)
            && rest.getAsBoolean();
      }
      case "function" -> {
        Definition function =
            new Definition(body, reading.context(), reading.conditions(), head.whole());
        functions.put(functionName(argument), function);
        uncalled.put(functionName(argument), function);
      }
      case "for", "while" -> loop(argument, body);
      default -> {
        return runAll(body) && rest.getAsBoolean();
      }
    }
    return true;
  }

  private boolean fork(Condition given, BooleanSupplier then, BooleanSupplier otherwise) {
    Conditions entered = reading.conditions();
    Condition condition = entered.decide(given);
    reading.lua.budget().descend();
    List<Conditions> survivors = new ArrayList<>();
    boolean narrowed = false;
    for (boolean first : List.of(true, false)) {
      Condition taken = first ? condition : condition.not();
      if (!taken.isFalse()) {
        reading.lua.branches().moveTo(entered.and(taken));
        if ((first ? then : otherwise).getAsBoolean()) {
          survivors.add(reading.conditions());
          narrowed |= !reading.conditions().beyond(entered.and(taken)).isEmpty();
        }
      }
    }
    reading.lua.budget().ascend();
    reading
        .lua
        .branches()
        .moveTo(
            survivors.size() == 1
                ? survivors.get(0)
                : narrowed ? entered.and(Condition.opaque("the code gets this far")) : entered);
    return !survivors.isEmpty();
  }

  private Condition truth(String expression) {
    String plain = expression.replaceFirst("^!\\s*", "");
    boolean single = plain.matches("[\\w:#]+(\\([^()]*\\))?");
    Condition condition =
        switch (single ? plain.replace('"', '\'') : "") {
          case "0", "v:false" -> Condition.FALSE;
          case "1", "v:true", "has('nvim')" -> Condition.TRUE;
          default -> reading.condition(single ? plain : expression);
        };
    return single && !plain.equals(expression) ? condition.not() : condition;
  }

  private void loop(String head, List<VimCommand> body) {
    Matcher each = FOR.matcher(head);
    boolean named = each.matches();
    Optional<List<Value>> items =
        named ? VimExpression.items(each.group(2), variables) : Optional.empty();
    boolean leaves =
        body.stream()
            .anyMatch(command -> Set.of("break", "return", "finish").contains(command.name()));
    reading
        .lua
        .branches()
        .under(
            items.isPresent() && !leaves ? Condition.TRUE : Condition.opaque("the loop gets there"),
            () -> {
              for (Value item : items.orElse(List.of(Unknown.opaque(head)))) {
                variables.put(named ? each.group(1) : "", item);
                runBody(body);
              }
            });
  }

  private boolean simple(VimCommand command) {
    String argument = command.argument().text().strip();
    switch (command.name()) {
      case "return", "finish", "break", "continue" -> {
        return false;
      }
      case "let" -> let(argument, command.whole());
      case "call" -> call(functionName(argument));
      case "execute" ->
          run(
              MappedText.at(
                  VimExpression.text(argument, variables).text(),
                  command.whole().span().orElse(null)));
      case "autocmd" -> autocommand(command.argument());
      case "source", "luafile" -> reading.files.runNamed(Value.of(argument));
      case "runtime" -> reading.files.runRelative(argument);
      case "lua" -> {
        Chunk chunk = new Chunk(command.argument().mapped());
        // ":lua =x" prints a value.
        if (!argument.startsWith("=")) {
          reading
              .block(chunk)
              .ifPresent(block -> reading.lua.run(chunk, block, Scope.EMPTY, List.of()));
        }
      }
      default -> {
        if (VimCommand.isOfMapFamily(command.name())) {
          MapCommand.run(command, reading);
        }
      }
    }
    return true;
  }

  private void let(String argument, Place place) {
    Matcher let = LET.matcher(argument);
    if (!let.matches()) {
      return;
    }
    String name = let.group(1);
    Value value =
        let.group(2).isEmpty() ? VimExpression.text(let.group(3), variables) : Unknown.opaque(name);
    variables.put(name, reading.conditions().isEmpty() ? value : Unknown.opaque(name));
    boolean isSpecialKey =
        let.group(3).contains("\"\\<") && !value.string().equals(Optional.of(" "));
    if (name.matches("map(local)?leader")
        && !isSpecialKey
        && reading.context().reach() != Context.Reach.IDLE) {
      reading.found.leader(name, value, place, !reading.conditions().isEmpty());
    }
  }

  private static String functionName(String text) {
    return text.replaceFirst("(?s)\\s*\\(.*", "").replaceFirst("(?i)^<SID>", "s:");
  }

  private void call(String name) {
    Definition function = functions.get(name);
    if (function != null && active.add(name)) {
      uncalled.remove(name);
      try {
        runBody(function.body());
      } finally {
        active.remove(name);
      }
    }
  }

  /** {@code :autocmd [group] events patterns [++once] [++nested] command} */
  private void autocommand(Place argument) {
    Matcher word = WORD.matcher(argument.text());
    List<String> words = new ArrayList<>();
    int start = -1;
    while (start < 0 && word.find()) {
      String text = word.group().strip();
      if (words.size() == 2 && !text.matches("\\+\\+\\w+|nested")) {
        start = word.start();
      } else if (words.size() == 1 || (words.isEmpty() && EVENT.matcher(text).matches())) {
        words.add(text);
      }
    }
    if (start >= 0) {
      MappedText code = argument.mapped().slice(start, argument.text().length());
      Value patterns =
          words.get(1).indexOf(MappedText.GAP) < 0
              ? Value.of(words.get(1))
              : Unknown.opaque("an interpolation");
      reading.callbacks.autocommand(
          Value.of(words.get(0)),
          patterns,
          words.get(1).startsWith("<buffer"),
          new Value.Builtin(
              unused -> {
                run(code);
                return List.of();
              }));
    }
  }
}
