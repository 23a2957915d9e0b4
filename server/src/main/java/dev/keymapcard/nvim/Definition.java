package dev.keymapcard.nvim;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.text.Json;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a declared function is in a Neovim.
 *
 * @param bodies the bodies that would do what it does
 * @param named the function that its name has now
 * @param siblings the ids of all the functions in the table that holds that one
 */
public record Definition(
    LuaAction action,
    List<FunctionBody> bodies,
    @Nullable LiveFunction named,
    Set<String> siblings) {
  static ObjectNode question(LuaAction action) {
    ObjectNode question = Json.object();
    question.set("texts", Json.strings(action.spellings()));
    LuaAction.Name name = action.name();
    if (name != null) {
      question.put("module", name.module()).set("path", Json.strings(name.path()));
    }
    return question;
  }

  static Definition read(LuaAction action, JsonNode answer) {
    List<FunctionBody> bodies = new ArrayList<>();
    for (JsonNode body : answer.path("bodies")) {
      bodies.add(Objects.requireNonNull(FunctionBody.read(body)));
    }
    Set<String> siblings = new HashSet<>();
    answer.path("siblings").forEach(id -> siblings.add(id.asText()));
    return new Definition(action, bodies, LiveFunction.read(answer.path("named")), siblings);
  }

  public Verdict judge(LiveFunction live) {
    if (is(live)) {
      return Verdict.SAME;
    }
    if (live.held().stream().anyMatch(this::is)) {
      return Verdict.UNDECIDED;
    }
    boolean isOther =
        action.kind() == LuaAction.Kind.FUNCTION
            ? !bodies.isEmpty() && !mayBeWhatItCalls(live)
            : isNotTheNamed(live);
    return isOther ? Verdict.OTHER : Verdict.UNDECIDED;
  }

  private boolean is(LiveFunction live) {
    return (named != null && named.id().equals(live.id()))
        || bodies.stream().anyMatch(body -> body.matches(live.body()));
  }

  /** Whether a function that only calls a name may have been mapped again as that name. */
  private boolean mayBeWhatItCalls(LiveFunction live) {
    LuaAction.Name name = action.name();
    return name != null && name.owns(live.file()) && !isNotTheNamed(live);
  }

  /** A name may have been given another function since the key was mapped, which is no drift. */
  private boolean isNotTheNamed(LiveFunction live) {
    LuaAction.Name name = action.name();
    if (name == null || named == null || !name.isAbsolute()) {
      return false;
    }
    if (siblings.contains(live.id())) {
      return true;
    }
    // A plugin may swap its own functions as it loads, and a reloaded module has new ones.
    boolean mayBeEarlier =
        name.owns(live.file())
            && (!name.module().isEmpty() || Objects.equals(named.body(), live.body()));
    return name.owns(named.file()) && !mayBeEarlier;
  }
}
