package dev.keymapcard.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.check.catalog.Codes;
import dev.keymapcard.system.Resources;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.Location;
import java.util.List;
import java.util.function.UnaryOperator;

/** Findings as SARIF 2.1.0, for code scanning. */
public final class SarifReport {
  private SarifReport() {}

  /**
   * Prints the report.
   *
   * @param mainFile where a finding with no place of its own is put
   * @param inRepository turns a file's name into its path from the root of the checkout
   */
  public static String print(Report report, String mainFile, UnaryOperator<String> inRepository) {
    ObjectNode root =
        Json.object()
            .put("$schema", "https://json.schemastore.org/sarif-2.1.0.json")
            .put("version", "2.1.0");
    ObjectNode run = root.putArray("runs").addObject();
    ArrayNode rules =
        run.putObject("tool")
            .putObject("driver")
            .put("name", "keymap-card")
            .put("version", Resources.version())
            .putArray("rules");
    for (Code code : Codes.all()) {
      ObjectNode rule = rules.addObject().put("id", code.label());
      rule.putObject("shortDescription").put("text", code.summary());
      rule.putObject("defaultConfiguration").put("level", level(code.severity()));
    }
    List<String> labels = Codes.labels();
    ArrayNode results = run.put("columnKind", "unicodeCodePoints").putArray("results");
    for (Finding finding : report.findings()) {
      ObjectNode result =
          results
              .addObject()
              .put("ruleId", finding.code().label())
              .put("ruleIndex", labels.indexOf(finding.code().label()))
              .put("level", level(finding.severity()));
      result.putObject("message").put("text", finding.message());
      // Code scanning refuses a result that is not in a file.
      place(
          result.putArray("locations"),
          finding.location().orElse(new Location(mainFile, 1, 1)),
          inRepository);
      if (finding.related() != null) {
        place(result.putArray("relatedLocations"), finding.related().location(), inRepository);
      }
    }
    return Json.print(root);
  }

  private static void place(
      ArrayNode locations, Location location, UnaryOperator<String> inRepository) {
    ObjectNode physical = locations.addObject().putObject("physicalLocation");
    String path = inRepository.apply(location.file());
    String encoded =
        java.net.URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
    physical
        .putObject("artifactLocation")
        .put("uri", path.startsWith("/") ? "file://" + encoded : encoded);
    physical
        .putObject("region")
        .put("startLine", location.line())
        .put("startColumn", location.column());
  }

  private static String level(Severity severity) {
    return severity == Severity.INFO ? "note" : severity.label();
  }
}
