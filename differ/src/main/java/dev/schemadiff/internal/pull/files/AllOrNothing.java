package dev.schemadiff.internal.pull.files;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.UUID;

/**
 * Makes changes to files. Each new text is first written beside its file under a hidden name, and
 * then all are moved into place. If a move fails, those before it are undone.
 */
public final class AllOrNothing {
  /**
   * One change, under way.
   *
   * @param staged the new bytes, or for a removal the place to which the file is moved
   */
  private record Move(FileChange change, Path target, Path staged) {}

  private final List<Move> moves = new ArrayList<>();
  private final Deque<Path> newFolders = new ArrayDeque<>();
  private final Deque<Move> made = new ArrayDeque<>();

  private AllOrNothing() {}

  /** Folders under {@code root} that become empty are removed too. */
  public static void write(List<FileChange> changes, Path root) {
    AllOrNothing writer = new AllOrNothing();
    try {
      for (FileChange change : changes) {
        writer.stage(change);
      }
      for (Move move : writer.moves) {
        writer.make(move);
      }
    } catch (IOException e) {
      throw Messages.error(Code.CANNOT_WRITE, root, describe(e) + "; " + writer.undo());
    }
    for (Move move : writer.moves) {
      if (move.change().after() == null) {
        deleteWithEmptyFolders(move.staged(), root);
      }
    }
  }

  private static String describe(IOException e) {
    return e instanceof java.nio.file.AccessDeniedException
        ? e.getMessage() + " cannot be written: permission denied"
        : String.valueOf(e.getMessage());
  }

  private void stage(FileChange change) throws IOException {
    Path target = change.target().toAbsolutePath();
    SchemaFile before = change.before();
    if (before == null
        ? Files.exists(target, LinkOption.NOFOLLOW_LINKS)
        : !Arrays.equals(Files.readAllBytes(target), before.bytes())) {
      throw new IOException(change.path() + " has been created or changed meanwhile");
    }
    if (before != null && !Files.isWritable(target)) {
      throw new IOException(change.path() + " is read-only");
    }
    createFolder(requireNonNull(target.getParent()));
    Path staged = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
    moves.add(new Move(change, target, staged));
    if (change.after() != null) {
      if (before != null) {
        // The copy has the file's permissions, before it has its text.
        Files.copy(target, staged, StandardCopyOption.COPY_ATTRIBUTES);
      }
      Files.write(staged, change.after().bytes());
    }
  }

  private void createFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      createFolder(requireNonNull(folder.getParent()));
      if (Files.exists(folder)) {
        throw new IOException(folder + " is not a folder");
      }
      newFolders.push(Files.createDirectory(folder));
    }
  }

  private void make(Move move) throws IOException {
    if (move.change().after() == null) {
      Files.move(move.target(), move.staged());
    } else {
      Files.move(move.staged(), move.target(), StandardCopyOption.ATOMIC_MOVE);
    }
    made.push(move);
  }

  /** Returns the words for how that went. */
  private String undo() {
    try {
      for (Move move : made) {
        SchemaFile before = move.change().before();
        if (before == null) {
          Files.delete(move.target());
        } else if (move.change().after() == null) {
          Files.move(move.staged(), move.target());
        } else {
          Files.write(move.target(), before.bytes());
        }
      }
      for (Move move : moves) {
        Files.deleteIfExists(move.staged());
      }
      for (Path folder : newFolders) {
        Files.delete(folder);
      }
      return "nothing was written";
    } catch (IOException e) {
      return "not all files could be put back as they were: " + describe(e);
    }
  }

  /** A folder that is not empty refuses to be deleted, which ends the loop. */
  private static void deleteWithEmptyFolders(Path file, Path root) {
    Path path = file;
    while (!path.equals(root.toAbsolutePath()) && !isLinkedFolder(path) && path.toFile().delete()) {
      path = requireNonNull(path.getParent());
    }
  }

  private static boolean isLinkedFolder(Path path) {
    return Files.isSymbolicLink(path) && Files.isDirectory(path);
  }
}
