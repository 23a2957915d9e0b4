package dev.keymapcard.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.Json;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Findings for a program. A field that does not apply is null. */
public final class JsonReport {
  private JsonReport() {}

  /** {@code paths} gives the form in which to name each file. */
  public static ObjectNode of(Report report, UnaryOperator<String> paths) {
    ObjectNode root = Json.object();
    ArrayNode findings = root.putArray("findings");
    for (Finding finding : report.findings()) {
      ObjectNode object =
          findings
              .addObject()
              .put("code", finding.code().label())
              .put("severity", finding.severity().label())
              .put("key", finding.key());
      object.set("modes", Json.strings(Mode.letters(finding.modes())));
      place(object.put("message", finding.message()), finding.origin(), paths);
      if (finding.related() != null) {
        place(object.putObject("related"), finding.related(), paths);
      }
    }
    root.putObject("summary")
        .put("declared", report.declared())
        .put("framework", report.presets())
        .put("uncompared", report.uncompared())
        .put("errors", report.count(Severity.ERROR))
        .put("warnings", report.count(Severity.WARNING))
        .put("infos", report.count(Severity.INFO));
    return root;
  }

  private static void place(
      ObjectNode object, @Nullable Origin origin, UnaryOperator<String> paths) {
    if (origin == null) {
      object.putNull("file").putNull("line").putNull("column");
    } else {
      object
          .put("file", paths.apply(origin.location().file()))
          .put("line", origin.location().line())
          .put("column", origin.location().column());
    }
  }
}
