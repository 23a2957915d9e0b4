package dev.keymapcard.system;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** New content for a file, which holds only while the file still has the old. */
public final class Replacement {
  private final Path file;
  private final String name;
  private final byte[] before;
  private final byte[] after;

  public Replacement(Path file, String name, byte[] before, byte[] after) {
    this.file = Repository.real(file);
    this.name = name;
    this.before = before;
    this.after = after;
  }

  public static Failure changedMeanwhile(String name) {
    return new Failure(name + " has changed since it was read, so no file was written");
  }

  /** Replaces all the files or none: each is drafted and compared before the first is touched. */
  public static void applyAll(List<Replacement> all) {
    if (all.stream().map(each -> each.file).distinct().count() < all.size()) {
      throw new Failure("a file would be changed under two names, so no file was written");
    }
    List<Cleanup<Path>> drafts = new ArrayList<>();
    try {
      for (Replacement each : all) {
        each.draft(drafts);
      }
      for (Replacement each : all) {
        if (!Arrays.equals(FileBytes.read(each.file, each.name), each.before)) {
          throw changedMeanwhile(each.name);
        }
      }
      for (int i = 0; i < all.size(); i++) {
        try {
          all.get(i).install(drafts.get(i).get());
        } catch (IOException e) {
          all.subList(0, i + 1).forEach(Replacement::undo);
          throw Failure.of("cannot write " + all.get(i).name, e);
        }
      }
    } finally {
      drafts.forEach(Cleanup::close);
    }
  }

  private void draft(List<Cleanup<Path>> drafts) {
    try {
      Cleanup<Path> draft =
          Cleanup.of(
              () -> Files.createTempFile(requireNonNull(file.getParent()), ".keymap-card-", ".tmp"),
              made -> made.toFile().delete());
      drafts.add(draft);
      Files.write(draft.get(), after, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      for (String attribute : List.of("unix:uid", "unix:gid", "unix:mode")) {
        Object wanted = Files.getAttribute(file, attribute);
        if (!wanted.equals(Files.getAttribute(draft.get(), attribute))) {
          Files.setAttribute(draft.get(), attribute, wanted);
        }
      }
    } catch (IOException e) {
      throw Failure.of("cannot write " + name, e);
    }
  }

  private void install(Path draft) throws IOException {
    if (hasHardLinks()) {
      Files.write(file, after);
    } else {
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** A rename would part such a file from its other names. */
  private boolean hasHardLinks() throws IOException {
    return (int) Files.getAttribute(file, "unix:nlink") > 1;
  }

  private void undo() {
    try {
      if (!Arrays.equals(Files.readAllBytes(file), before)) {
        Files.write(file, before);
      }
    } catch (IOException e) {
      throw Failure.of("a write failed, and " + name + " could not be put back", e);
    }
  }
}
