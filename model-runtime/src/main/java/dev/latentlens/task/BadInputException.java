package dev.latentlens.task;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A problem that the user can fix. Its message is one line that names the file or setting. */
public class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Reports a failed read or write of {@code path}. */
  public static BadInputException at(Path path, IOException cause) {
    return new BadInputException(path + ": " + reason(cause), cause);
  }

  /** Says in plain words why something failed. The JDK's own message is often just a path. */
  public static String reason(Throwable failure) {
    if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return reason(unchecked.getCause());
    } else if (failure.getCause() != null
        && failure.getCause().toString().equals(failure.getMessage())) {
      return reason(failure.getCause()); // It only wraps.
    } else if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is in the way";
    } else if (failure instanceof EOFException) {
      return "the file ends too early (is it truncated?)";
    } else if (failure instanceof OutOfMemoryError) {
      return "out of memory";
    }
    String message =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    if (message == null || message.isBlank()) {
      return failure.getClass().getSimpleName();
    }
    return message.contains("No space left") || message.contains("not enough space")
        ? "the disk is full"
        : message.strip().replaceAll("\\s*\\R\\s*", " ");
  }
}
