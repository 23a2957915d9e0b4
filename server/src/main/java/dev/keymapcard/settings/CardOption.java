package dev.keymapcard.settings;

import java.util.List;

/** An option of the card, which can stand in the settings file or on the command line. */
public enum CardOption {
  TITLE("title", "title", "TEXT", "Neovim Reference Card", "The card's title"),
  KEYS(
      "keys",
      "keys",
      "spoken|vim",
      "spoken",
      "Print keys as people say them, or in Vim's notation"),
  GROUP_BY("groupBy", "group-by", "section|file|prefix|mode", "section", "What makes a section"),
  SHOW("show", "show", "own|all", "", "Your own keymaps alone, or the framework's too"),
  PAPER("paper", "paper", "a4|letter", "a4", "The paper, always in landscape"),
  COLUMNS(
      "columns",
      "columns",
      "1|2|3|4|5|6",
      "",
      "Columns on each side of the paper; chosen to fit if not given"),
  TEMPLATE("template", "template", "FILE", "", "A Typst template of your own"),
  LEADER("leader", "leader", "KEY", "<Leader>", "The leader, for a source that declares none"),
  LOCAL_LEADER("localLeader", "local-leader", "KEY", "<LocalLeader>", "The local leader, likewise");

  private final String setting;
  private final String flag;
  private final String values;
  private final String fallback;
  private final String summary;

  CardOption(String setting, String flag, String values, String fallback, String summary) {
    this.setting = setting;
    this.flag = flag;
    this.values = values;
    this.fallback = fallback;
    this.summary = summary;
  }

  /** The name under "card" in the settings file. */
  public String setting() {
    return setting;
  }

  public String flag() {
    return flag;
  }

  /** The choices with bars between them, or a placeholder in capitals. */
  public String argument() {
    return values;
  }

  public String fallback() {
    return fallback;
  }

  public String summary() {
    return summary;
  }

  public List<String> choices() {
    return values.contains("|") ? List.of(values.split("\\|", -1)) : List.of();
  }
}
