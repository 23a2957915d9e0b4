package dev.keymapcard.lua.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LuaParserTest extends InSandbox {
  private static final Pattern LINE_BREAK = Pattern.compile("\r\n|\n\r|\r|\n");

  /** Debian's newest Neovim has a LuaJIT with Lua 5.2's extensions, and so is no judge. */
  private JsonNode judge(List<String> sources, String question) throws IOException {
    box.write("sources.json", new ObjectMapper().writeValueAsString(sources))
        .write(
            "judge.lua",
            """
            assert(not loadstring(';'), 'the judge must be a LuaJIT without the extensions of Lua 5.2')
            io.write(vim.json.encode(vim.tbl_map(function(source)
              %s
            end, vim.json.decode(io.open('sources.json'):read('*a')))))
            """
                .formatted(question));
    Outcome outcome = box.exec(Nvim.MIDDLE.path(), "--clean", "-l", "judge.lua");
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return outcome.json();
  }

  @Test
  void agreesWithNeovimOnTheVerdictAndTheLine() throws IOException {
    Programs programs = new Programs(Long.getLong("seed", 1));
    List<String> sources =
        new ArrayList<>(
            Stream.generate(programs::next).limit(Integer.getInteger("programs", 10_000)).toList());
    sources.addAll(
        List.of("#!/bin/nvim\nf()", "\uFEFFf()", "local a\n".repeat(200), "local a ".repeat(201)));
    JsonNode lines =
        judge(
            sources, "return tonumber((select(2, loadstring(source, '=')) or ':0:'):match('%d+'))");
    List<String> disagreements = new ArrayList<>();
    int valid = 0;
    for (int i = 0; i < sources.size(); i++) {
      String source = sources.get(i);
      LuaParse<Block> parse = LuaParser.parse(source);
      long line =
          parse instanceof LuaParse.Invalid<Block> error
              ? lineOf(source, error)
              : parse.tree().isPresent() ? 0 : -1;
      valid += line == 0 ? 1 : 0;
      if (line != lines.get(i).asInt()) {
        disagreements.add(
            "Neovim: "
                + lines.get(i)
                + ", ours: "
                + line
                + " in "
                + new ObjectMapper().writeValueAsString(source));
      }
    }
    assertThat(disagreements.stream().sorted(Comparator.comparing(String::length)).limit(10))
        .isEmpty();
    assertThat(valid).isBetween(sources.size() / 10, sources.size() * 9 / 10);
  }

  /** LuaJIT names the line on which the token at fault ends. */
  private static long lineOf(String source, LuaParse.Invalid<Block> error) {
    return LINE_BREAK.matcher(source.substring(0, error.end())).results().count() + 1;
  }

  @Test
  void literalsAndOperatorsHaveNeovimsValues() throws IOException {
    List<String> sources =
        List.of(
            "'\\a\\v\\\"\\65\\0651\\x41'",
            "'\\195\\xa9\\u{1F600}'",
            "'a\\z \n b\\\r\nc'",
            "[=[\r\na\r\n]]]=]",
            "0x.8p1",
            "0b101",
            "1e2",
            "- 2 ^ 2",
            "2 ^ 3 ^ 2",
            "2 ^ - 1 * 4",
            "9 - 2 - 3 * 2");
    JsonNode values = judge(sources, "return loadstring('return ' .. source)()");
    for (int i = 0; i < sources.size(); i++) {
      Exp tree = LuaParser.parseExpression(sources.get(i)).tree().orElseThrow();
      if (tree instanceof Exp.Str string) {
        assertThat(string.value()).isEqualTo(values.get(i).asText());
      } else {
        assertThat(number(tree)).as(sources.get(i)).isEqualTo(values.get(i).asDouble());
      }
    }
  }

  private static double number(Exp tree) {
    if (tree instanceof Exp.Binary binary) {
      double left = number(binary.left());
      double right = number(binary.right());
      return Map.of("^", Math.pow(left, right), "*", left * right, "-", left - right)
          .get(binary.operator());
    }
    return tree instanceof Exp.Unary minus ? -number(minus.operand()) : ((Exp.Num) tree).value();
  }

  @Test
  void escapedBytesAreDecodedAsUtf8() {
    Exp.Str string =
        (Exp.Str) LuaParser.parseExpression(" 'a\\n\\195\\169\\z  b'").tree().orElseThrow();
    assertThat(string.value()).isEqualTo("a\néb");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "?",
        "? ? f() ?",
        "a = ?",
        "a?b.c? = 1?",
        "f('?\\?')",
        "a = { ? b = 1, ? ? { 1 } ? }",
        "return 1 ?",
        "a.?"
      })
  void aGapMayStandAnywhere(String source) {
    assertThat(LuaParser.parse(source.replace('?', LuaParser.GAP)).tree()).isPresent();
  }

  @Test
  void onlyAGapThatCouldMendAnErrorHidesIt() {
    assertThat(
            Stream.of("if a then ?", "a = = 1 ?", "a = '?")
                .map(s -> LuaParser.parse(s.replace('?', LuaParser.GAP))))
        .allMatch(LuaParse.Undecided.class::isInstance);
    assertThat(LuaParser.parse("f('?' -- ?".replace('?', LuaParser.GAP)))
        .isInstanceOf(LuaParse.Invalid.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "{", "- ", "a .. ", "a + ", "a.", "a'' .", "function() return "})
  void depthIsCapped(String part) {
    assertThat(LuaParser.parseExpression(part.repeat(50_000)))
        .isInstanceOf(LuaParse.Undecided.class);
  }

  @Test
  void lengthIsNot() {
    assertThat(
            LuaParser.parse(
                    "a.b.c { d.e + 1 }\n".repeat(5000) + "a = {" + "b.c(),".repeat(5000) + "}")
                .tree())
        .isPresent();
  }
}
