package dev.keymapcard.report;

import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.text.Display;
import java.util.function.UnaryOperator;

/** Findings as GitHub Actions workflow commands, which become annotations. */
public final class GithubReport {
  private GithubReport() {}

  /** {@code inRepository} turns a file's name into its path from the root of the checkout. */
  public static String print(Report report, UnaryOperator<String> inRepository) {
    StringBuilder out = new StringBuilder();
    for (Finding finding : report.findings()) {
      out.append("::")
          .append(finding.severity() == Severity.INFO ? "notice" : finding.severity().label())
          .append(' ');
      finding
          .location()
          .ifPresent(
              location ->
                  out.append("file=")
                      .append(property(inRepository.apply(location.file())))
                      .append(",line=")
                      .append(location.line())
                      .append(",col=")
                      .append(location.column())
                      .append(','));
      out.append("title=")
          .append(finding.code().label())
          .append("::")
          .append(data(finding.message()))
          .append('\n');
    }
    return out.toString();
  }

  private static String data(String text) {
    return Display.inert(Display.printable(text)).replace("%", "%25");
  }

  private static String property(String text) {
    return data(text).replace(":", "%3A").replace(",", "%2C");
  }
}
