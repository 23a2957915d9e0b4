package dev.keymapcard.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.cli.Cli;
import dev.keymapcard.cli.Terminal;
import dev.keymapcard.system.Child;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.FileBytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A folder in which a test is a user, with a home of its own. */
public final class Sandbox {
  private final Path folder;
  private Environment environment;

  public Sandbox(Path folder) {
    this.folder = folder;
    Map<String, String> variables = new HashMap<>();
    variables.put("PATH", System.getenv("PATH"));
    variables.put("HOME", folder.resolve(".home").toString());
    variables.put("LC_ALL", "C.UTF-8");
    environment = new Environment(folder, variables);
  }

  public Environment environment() {
    return environment;
  }

  public Sandbox set(String variable, String value) {
    environment = environment.with(Map.of(variable, value));
    return this;
  }

  /** Puts the real Nix on PATH, with a store inside the sandbox. */
  public Sandbox withNix() {
    set("PATH", Path.of(Tools.path("nix")).getParent() + ":" + environment.variables().get("PATH"));
    return set(
        "NIX_CONFIG",
        """
        experimental-features = nix-command flakes pipe-operators
        sandbox = false
        substituters =
        flake-registry =
        build-users-group =
        store = local?store=%s&state=%s&log=%s"""
            .formatted(path(".nix/store"), path(".nix/state"), path(".nix/log")));
  }

  public Path path(String name) {
    return folder.resolve(name);
  }

  public Sandbox write(String name, String content) {
    return write(name, content.getBytes(UTF_8));
  }

  public Sandbox write(String name, byte[] content) {
    try {
      Files.createDirectories(path(name).getParent());
      Files.write(path(name), content);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes keymaps.nix, or several files that each begin with a line "#- name". */
  public Sandbox files(String fixture) {
    for (String file :
        (fixture.startsWith("#- ") ? fixture : "#- keymaps.nix\n" + fixture)
            .split("(?m)^#- ", -1)) {
      if (!file.isEmpty()) {
        write(file.substring(0, file.indexOf('\n')), file.substring(file.indexOf('\n') + 1));
      }
    }
    return this;
  }

  public String script(String name, String body) {
    write(name, "#!/bin/sh\n" + body + "\n");
    assertThat(path(name).toFile().setExecutable(true)).isTrue();
    return path(name).toString();
  }

  public String read(String name) {
    return new String(FileBytes.read(path(name), name), UTF_8);
  }

  /** Runs keymap-card in this process. */
  public Outcome run(String... words) {
    return pipe("", words);
  }

  public Outcome pipe(String input, String... words) {
    return run(input, 0, words);
  }

  public Outcome inTerminal(int columns, String... words) {
    return run("", columns, words);
  }

  private Outcome run(String input, int columns, String... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Cli.run(
            List.of(words),
            new Terminal(
                new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, environment, columns));
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  public Outcome exec(String... command) {
    return Outcome.of(environment, command);
  }

  /** Checks a source against a Neovim that starts with the given Lua. */
  public Outcome drift(String source, Nvim nvim, String lua, String... files) {
    write("init.lua", lua);
    List<String> words =
        new ArrayList<>(
            List.of("drift", source, "--format", "json", "--", nvim.path(), "-u", "init.lua"));
    words.addAll(List.of(files));
    return run(words.toArray(String[]::new));
  }

  /** Starts an editor that listens at an address, and waits until its config has run. */
  public Child listen(Nvim nvim, String address, String lua) {
    write("server.lua", lua + "\nvim.schedule(function() io.open('listening', 'w'):close() end)");
    Child child =
        Child.start(
            List.of(
                nvim.path(),
                "--headless",
                "-n",
                "-i",
                "NONE",
                "--listen",
                address,
                "-u",
                "server.lua"),
            environment,
            "");
    Eventually.holds("Neovim listens", () -> Files.exists(path("listening")));
    return child;
  }
}
