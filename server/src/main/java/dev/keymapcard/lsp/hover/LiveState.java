package dev.keymapcard.lsp.hover;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.check.Finding;
import dev.keymapcard.check.drift.Missing;
import dev.keymapcard.check.drift.Shadowed;
import dev.keymapcard.lsp.diagnostics.Diagnostics;
import dev.keymapcard.lsp.workspace.Analysis;
import dev.keymapcard.text.Markdown;
import java.util.Map;
import java.util.stream.Collectors;

/** Says in Markdown how the running Neovim differs from an entry. */
final class LiveState {
  private LiveState() {}

  static String unused(String why) {
    return "**Not in use**: " + Markdown.escape(why);
  }

  static String describe(Finding finding, Analysis analysis) {
    if (finding.code() == Missing.CODE) {
      return "missing; "
          + (analysis.awaitsRebuild(finding)
              ? Diagnostics.NOT_BUILT
              : Markdown.escape(finding.help()));
    }
    if (finding.details().isEmpty()) {
      return Markdown.escape(
          finding.headline().substring(requireNonNull(finding.key()).length()).strip());
    }
    Map<String, String> details =
        finding.details().stream()
            .collect(Collectors.toMap(Finding.Detail::label, Finding.Detail::value));
    String verb =
        finding.code() == Shadowed.CODE
            ? "shadowed in the current buffer with "
            : analysis.awaitsRebuild(finding)
                ? "this is " + Diagnostics.NOT_BUILT + ". It is still set to "
                : "changed to ";
    return verb
        + Markdown.code(details.getOrDefault("live", ""))
        + (details.containsKey("set by") ? " by " + Markdown.code(details.get("set by")) : "");
  }
}
