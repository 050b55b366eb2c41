package mfx.files;

import static mfx.api.Advice.option;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import mfx.api.InvalidInputException;

/**
 * Writes files whole or not at all, never over an input, and unless forced only over an empty file
 * or an earlier output.
 */
public final class OutputFiles {
  /** Produces a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * The files that are being written. They are deleted if the JVM ends first, and forgotten once
   * they are whole.
   */
  private static final class Unfinished {
    static final Set<Path> FILES = ConcurrentHashMap.newKeySet();

    static {
      try {
        Runtime.getRuntime()
            .addShutdownHook(new Thread(() -> FILES.forEach(file -> file.toFile().delete())));
      } catch (IllegalStateException e) {
        // The JVM is already ending, and this write is part of that.
      }
    }
  }

  private final List<String> inputs;

  private final boolean force;

  public OutputFiles withForce(boolean forced) {
    return new OutputFiles(inputs, forced);
  }

  public OutputFiles(List<String> inputs) {
    this(inputs, false);
  }

  private OutputFiles(List<String> inputs, boolean force) {
    this.force = force;
    this.inputs = inputs;
  }

  /** Fails now, before any long work, if the file could not be written later. */
  public Path check(Path file, OutputKind kind) {
    checkNotAnInput(file);
    Path folder = target(file).getParent();
    if (Files.isDirectory(file) || folder == null) {
      throw new InvalidInputException(file + " is a folder. Name a file to write.");
    }
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new InvalidInputException(
          "Cannot write "
              + file
              + ": its folder does not exist or is read-only. Create it, or choose another.");
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InvalidInputException(file + " is not an ordinary file. Name a file to write.");
    }
    if (!force && file.toFile().length() > 0 && !kind.matches(file)) {
      throw InvalidInputException.of(
          "%s exists, and is not %s that mfx wrote. Choose another name, or replace it using"
              + " %s.",
          file, kind.noun(), option("force", true));
    }
    if (!force && Files.exists(file) && !Files.isWritable(file)) {
      throw InvalidInputException.of(
          "%s is read-only. Choose another name, or replace it using %s.",
          file, option("force", true));
    }
    return file;
  }

  /** Returns what follows the last point of a file's name, in lower case; or nothing. */
  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.contains(".")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }

  /** Follows links, also to a file that is not there yet. */
  private static Path target(Path file) {
    Path target = file.toAbsolutePath();
    try {
      for (int links = 0; Files.isSymbolicLink(target); links++) {
        if (links == 40) {
          throw new IOException();
        }
        target = target.resolveSibling(Files.readSymbolicLink(target));
      }
    } catch (IOException e) {
      throw new InvalidInputException(
          file + " is a link that leads nowhere. Choose another name.", e);
    }
    return target;
  }

  /** Fails now if files could not be written into a folder, which may still have to be made. */
  public Path checkFolder(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = Objects.requireNonNull(existing.getParent());
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw InvalidInputException.of(
          "Cannot write into %s: %s is a file or is read-only. Choose another folder.",
          folder, existing);
    }
    return folder;
  }

  public void checkNotAnInput(Path file) {
    for (String input : inputs) {
      try {
        // Standard input may itself be a redirected file.
        if (Files.exists(file)
            && Files.isSameFile(file, Path.of(input.equals("-") ? "/dev/stdin" : input))) {
          throw new InvalidInputException(
              file + " is an input, and will not be overwritten. Choose another name.");
        }
      } catch (IOException e) {
        // An input that cannot be reached is not this file.
      }
    }
  }

  public void write(Path file, OutputKind kind, Content content) {
    Path target = target(check(file, kind));
    Path temporary =
        target.resolveSibling(
            ".mfx-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".part");
    Unfinished.FILES.add(temporary);
    try {
      try (OutputStream out =
          new BufferedOutputStream(
              Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW))) {
        // The permissions are copied before anything is written, so that a private file's content
        // is never open to others.
        if (Files.exists(target)
            && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
        }
        content.writeTo(out);
      }
      kind.stamp(temporary);
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(
          String.format(
              "Cannot write %s: %s. Check the disk space and the permissions.",
              file, e.getMessage()),
          e);
    } finally {
      temporary.toFile().delete();
      Unfinished.FILES.remove(temporary);
    }
  }

  public void makeFolder(Path folder) {
    try {
      Files.createDirectories(checkFolder(folder));
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot make the folder " + folder + ". Check the permissions.", e);
    }
  }
}
