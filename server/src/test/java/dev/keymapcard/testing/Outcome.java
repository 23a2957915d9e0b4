package dev.keymapcard.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.keymapcard.system.Child;
import dev.keymapcard.system.Environment;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** What a command printed, and how it ended. */
public record Outcome(int status, String out, String err) {
  /** Runs a real process. */
  public static Outcome of(Environment environment, String... command) {
    Child.Result result = Child.run(List.of(command), environment, "the tests need it");
    return new Outcome(result.status, new String(result.output, UTF_8), result.errors);
  }

  public JsonNode json() {
    assertThat(status).as(err).isLessThan(2);
    try {
      return new ObjectMapper().readTree(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each finding of a JSON report as "code key modes". */
  public List<String> findings() {
    List<String> findings = new ArrayList<>();
    for (JsonNode finding : json().get("findings")) {
      StringJoiner modes = new StringJoiner(",");
      finding.get("modes").forEach(mode -> modes.add(mode.asText()));
      findings.add(
          (finding.get("code").asText() + " " + finding.get("key").asText("") + " " + modes)
              .strip());
    }
    return findings;
  }

  public JsonNode finding(int index) {
    return json().get("findings").get(index);
  }

  /** The entries of an export, in order. */
  public List<JsonNode> entries() {
    List<JsonNode> entries = new ArrayList<>();
    json().forEach(section -> section.forEach(entries::add));
    return entries;
  }

  public void assertRefused(String... causes) {
    assertThat(status).as(out + err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err)
        .startsWith("keymap-card: ")
        .contains(causes)
        .doesNotContain("internal error")
        .hasLineCount(1);
  }
}
