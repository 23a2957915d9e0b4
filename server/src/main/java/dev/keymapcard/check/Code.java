package dev.keymapcard.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The finding codes. Their labels and severities are a contract. */
public enum Code {
  STARTUP_ERROR(Severity.ERROR, "Neovim raised an error while starting"),
  LEADER_MISMATCH(Severity.ERROR, "The keymaps exist under another leader"),
  MISSING(Severity.ERROR, "A declared keymap is not in Neovim"),
  CHANGED_ACTION(Severity.ERROR, "A key does something other than declared"),
  CHANGED_DESCRIPTION(Severity.WARNING, "A keymap has another description than declared"),
  CHANGED_OPTIONS(Severity.WARNING, "A keymap has other options than declared"),
  SHADOWED(Severity.WARNING, "A buffer-local keymap hides a declared one"),
  DOC_ONLY_UNBOUND(Severity.WARNING, "A documented key is neither mapped nor built in"),
  UNDECLARED(Severity.INFO, "A keymap in Neovim is not declared"),
  UNCHECKED(Severity.INFO, "A declared keymap could not be checked"),

  NIX_ERROR(Severity.ERROR, "The Nix source has a syntax or evaluation error"),
  INVALID_ENTRY(Severity.ERROR, "An entry lacks a field, or has one of the wrong type"),
  INVALID_MODE(Severity.ERROR, "Neovim does not know the mode"),
  INVALID_LEADER(
      Severity.ERROR, "The leader is written in key notation, which Neovim takes literally"),
  DUPLICATE(Severity.WARNING, "One key is declared twice in one mode and scope"),
  UNKNOWN_KEY(Severity.WARNING, "Neovim does not read the key as it was meant"),
  UNTERMINATED_COMMAND(Severity.WARNING, "A <Cmd> action has no <CR>"),
  LUA_AS_KEYS(Severity.WARNING, "An action is Lua source, but is not marked as Lua"),
  INEFFECTIVE_OPTION(Severity.WARNING, "Neovim ignores an option"),
  PREFIX_DELAY(Severity.INFO, "A keymap waits, because it is the prefix of another"),
  TERMINAL_ALIAS(Severity.INFO, "A terminal sends the same byte for two keys"),
  SELECT_MODE(Severity.INFO, "A printable key is mapped in Select mode"),
  UNRESOLVED(Severity.INFO, "An unknown value hides keymaps or a field");

  private final Severity severity;
  private final String summary;

  Code(Severity severity, String summary) {
    this.severity = severity;
    this.summary = summary;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public Severity severity() {
    return severity;
  }

  public String summary() {
    return summary;
  }

  public static List<String> labels() {
    List<String> labels = new ArrayList<>();
    for (Code code : values()) {
      labels.add(code.label());
    }
    return labels;
  }
}
