package dev.keymapcard.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.check.catalog.Codes;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.settings.CardEdits;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.text.Json;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The files under share/, made from the tables of commands and options so that they cannot
 * disagree.
 */
final class SharedFiles {
  private static final String NOTE = "Made from the table of commands; see docs/architecture.md.";

  private SharedFiles() {}

  static Map<String, String> all() {
    return Map.of(
        "bash-completion/completions/keymap-card",
        bash(),
        "zsh/site-functions/_keymap-card",
        zsh(),
        "fish/vendor_completions.d/keymap-card.fish",
        fish(),
        "man/man1/keymap-card.1",
        manual(),
        "keymap-card/settings.schema.json",
        schema());
  }

  private static String each(Function<Command, String> text) {
    return Arrays.stream(Command.values()).map(text).collect(Collectors.joining());
  }

  private static String eachFlag(Command command, Function<Flag, String> text) {
    return command.flags().stream().map(text).collect(Collectors.joining());
  }

  private static String bash() {
    return """
        # shellcheck shell=bash
        # %s
        _keymap_card() {
          local current=${COMP_WORDS[COMP_CWORD]} words=
          case ${COMP_WORDS[1]}:${COMP_WORDS[COMP_CWORD - 1]}:$COMP_CWORD:$current in
          *:*:1:*) words='%s--help --version' ;;
        %s  esac
          # shellcheck disable=SC2207  # The words have no spaces, and macOS's bash has no mapfile.
          COMPREPLY=($(compgen -W "$words" -- "$current"))
        }
        complete -o default -F _keymap_card keymap-card
        """
        .formatted(
            NOTE,
            each(command -> command.label() + " "),
            each(
                command ->
                    eachFlag(
                            command,
                            flag ->
                                flag.choices().isEmpty()
                                    ? ""
                                    : "  %s:--%s:*) words='%s' ;;\n"
                                        .formatted(
                                            command.label(),
                                            flag.name(),
                                            String.join(" ", flag.choices())))
                        + "  %s:*:*:-*) words='%s' ;;\n"
                            .formatted(
                                command.label(),
                                eachFlag(command, flag -> " --" + flag.name()).strip())));
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }

  private static String zsh() {
    return """
        #compdef keymap-card
        # %s
        if (( CURRENT == 2 )); then
          local -a subcommands=(
        %s  )
          _describe command subcommands
          return
        fi
        shift words
        (( CURRENT-- ))
        case $words[1] in
        %sesac
        """
        .formatted(
            NOTE,
            each(command -> "    " + quoted(command.label() + ":" + command.summary()) + "\n"),
            each(
                command ->
                    command.label()
                        + ")\n  _arguments \\\n"
                        + eachFlag(
                            command,
                            flag ->
                                "    "
                                    + quoted(
                                        (flag.argument().contains(" ") ? "*--" : "--")
                                            + flag.name()
                                            + "["
                                            + flag.summary().replace(":", "\\:")
                                            + "]"
                                            + zshArguments(flag))
                                    + " \\\n")
                        + "    '*:source:_files'\n  ;;\n"));
  }

  private static String zshArguments(Flag flag) {
    if (flag.argument().contains(" ")) {
      return ":name: :folder:_files -/";
    }
    if (flag.argument().isEmpty()) {
      return "";
    }
    return flag.choices().isEmpty()
        ? ":value:_files"
        : ":value:(" + String.join(" ", flag.choices()) + ")";
  }

  private static String fish() {
    return "# "
        + NOTE
        + "\n"
        + each(
            command ->
                "complete -c keymap-card -n __fish_use_subcommand -f -a %s -d %s\n"
                        .formatted(command.label(), quoted(command.summary()))
                    + eachFlag(
                        command,
                        flag ->
                            "complete -c keymap-card -n '__fish_seen_subcommand_from %s' -l %s%s%s -d %s\n"
                                .formatted(
                                    command.label(),
                                    flag.name(),
                                    flag.letter() == null ? "" : " -s " + flag.letter(),
                                    flag.argument().isEmpty()
                                        ? ""
                                        : flag.choices().isEmpty()
                                            ? " -r"
                                            : " -x -a " + quoted(String.join(" ", flag.choices())),
                                    quoted(flag.summary()))));
  }

  private static String manual() {
    String page =
        """
        .TH KEYMAP-CARD 1 "" keymap-card
        .SH NAME
        keymap-card - %s
        .SH SYNOPSIS
        .nf
        %s.fi
        .SH DESCRIPTION
        %s
        .SH COMMANDS
        %s.SH FINDINGS
        %s.SH EXIT STATUS
        %s
        .SH ENVIRONMENT
        .TP
        .B JAVA_HOME, KEYMAP_CARD_JAVA_OPTS
        The Java to run, and more options for it.
        .TP
        .B NVIM
        The address of the Neovim to attach to, when none is named.
        .TP
        .B NO_COLOR, COLUMNS
        Turn colour off; set the width of the text card.
        .TP
        .B SOURCE_DATE_EPOCH
        The date to print on the card.
        .SH FILES
        .TP
        .B \\&.keymap-card.json
        Found upward from the source. It names the root module, card options and accepted findings.
        """
            .formatted(
                Help.TAGLINE,
                each(
                    command ->
                        ("\\fBkeymap-card " + command.label() + "\\fR " + command.synopsis())
                                .strip()
                            + "\n"),
                Help.SOURCE,
                each(
                    command ->
                        ".SS "
                            + command.label()
                            + "\n"
                            + command.summary()
                            + ".\n"
                            + eachFlag(
                                command,
                                flag ->
                                    ".TP\n"
                                        + ("\\fB"
                                                + (flag.letter() == null
                                                    ? ""
                                                    : "-" + flag.letter() + ", ")
                                                + "--"
                                                + flag.name()
                                                + "\\fR "
                                                + flag.argument())
                                            .strip()
                                        + "\n"
                                        + flag.summary()
                                        + ".\n")),
                Codes.all().stream()
                    .map(
                        code ->
                            ".TP\n\\fB"
                                + code.label()
                                + "\\fR ("
                                + code.severity().label()
                                + ")\n"
                                + code.summary()
                                + ".\n")
                    .collect(Collectors.joining()),
                Help.EXIT_STATUS.replace("Exit status: ", ""));
    return ".\\\" " + NOTE + "\n" + page.replace("-", "\\-");
  }

  private static String schema() {
    ObjectNode root =
        Json.object()
            .put("$schema", "http://json-schema.org/draft-07/schema#")
            .put("title", Settings.FILE_NAME);
    ObjectNode properties = closedObject(root);
    properties.putObject("$schema").put("type", "string");
    properties.putObject("version").put("const", 1).put("description", "The format's version");
    properties
        .putObject("source")
        .put("type", "string")
        .put("description", "The root module, a directory or a JSON file, relative to this file");
    ObjectNode card = closedObject(properties.putObject("card"));
    for (CardOption option : CardOption.values()) {
      ObjectNode property = card.putObject(option.setting()).put("description", option.summary());
      option
          .choices()
          .forEach(
              choice ->
                  property
                      .withArray("enum")
                      .add(
                          choice.matches("\\d")
                              ? JsonNodeFactory.instance.numberNode(Integer.parseInt(choice))
                              : JsonNodeFactory.instance.textNode(choice)));
      if (option.choices().isEmpty()) {
        property.put("type", "string");
      }
    }
    cardEdits(card);
    ArrayNode forms =
        properties
            .putObject("accept")
            .put("type", "array")
            .put("description", "Findings that are not reported")
            .putObject("items")
            .putArray("oneOf");
    forms.add(reference("code"));
    ObjectNode detailed = forms.addObject().set("required", Json.strings(List.of("code")));
    ObjectNode fields = closedObject(detailed).set("code", reference("code"));
    fields.putObject("key").put("type", "string");
    modes(fields);
    fields.putObject("reason").put("type", "string");
    ObjectNode definitions = root.putObject("definitions");
    definitions.putObject("code").set("enum", Json.strings(Codes.labels()));
    definitions.putObject("mode").set("enum", Json.strings(Mode.NAMES));
    return Json.print(root);
  }

  private static void cardEdits(ObjectNode card) {
    ObjectNode name = Json.object().put("type", "string").put("pattern", "\\S");
    ObjectNode names = Json.object().put("type", "array").set("items", name);
    card.putObject(CardEdits.RENAME)
        .put("description", "The new title of each section, by its old one")
        .put("type", "object")
        .set("additionalProperties", name);
    card.putObject(CardEdits.MERGE)
        .put("description", "The sections that go under each title")
        .put("type", "object")
        .set("additionalProperties", names);
    card.putObject(CardEdits.ORDER)
        .put("description", "Sections in order; \"...\" stands for all the others")
        .put("uniqueItems", true)
        .setAll(names);
    card.putObject(CardEdits.HIDE_SECTIONS)
        .put("description", "Sections to leave out")
        .setAll(names);
    ObjectNode key = Json.object().put("type", "string").put("minLength", 1);
    ArrayNode forms =
        card.putObject(CardEdits.HIDE_KEYS)
            .put("description", "Keys to leave out")
            .put("type", "array")
            .putObject("items")
            .putArray("oneOf")
            .add(key);
    for (String field : List.of("key", "prefix")) {
      ObjectNode form = forms.addObject().set("required", Json.strings(List.of(field)));
      modes(closedObject(form).set(field, key));
    }
  }

  private static void modes(ObjectNode fields) {
    fields
        .putObject("mode")
        .putArray("oneOf")
        .add(reference("mode"))
        .addObject()
        .put("type", "array")
        .set("items", reference("mode"));
  }

  private static ObjectNode closedObject(ObjectNode schema) {
    return schema.put("type", "object").put("additionalProperties", false).putObject("properties");
  }

  private static ObjectNode reference(String name) {
    return Json.object().put("$ref", "#/definitions/" + name);
  }
}
