package dev.keymapcard.testing;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The base of tests that work in a folder of their own. */
public abstract class InSandbox {
  protected Sandbox box;

  @BeforeEach
  void makeSandbox(@TempDir Path folder) throws IOException {
    box = new Sandbox(folder.toRealPath());
  }
}
