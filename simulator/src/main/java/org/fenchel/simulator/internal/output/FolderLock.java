package org.fenchel.simulator.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Words;

/**
 * Keeps a second process out of a run's folder. It is the JDK's file lock, which the system
 * releases however the process ends.
 */
public final class FolderLock implements Closeable {
  /**
   * Closing any channel on a file drops all of a process's locks on it, so no second one is opened.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final RunFolder folder;
  private final Path key;
  private final FileChannel channel;

  private FolderLock(RunFolder folder, Path key, FileChannel channel) {
    this.folder = folder;
    this.key = key;
    this.channel = channel;
  }

  public static FolderLock on(RunFolder folder) throws IOException {
    Path key = folder.path().toRealPath();
    if (!HELD.add(key)) {
      throw inUse(folder);
    }
    FolderLock lock;
    try {
      lock =
          new FolderLock(
              folder,
              key,
              FileChannel.open(
                  folder.file(RunFolder.LOCK),
                  StandardOpenOption.CREATE,
                  StandardOpenOption.WRITE));
    } catch (IOException failure) {
      HELD.remove(key);
      throw new BadInput("cannot write to " + folder.path() + ": " + Words.cause(failure));
    }
    if (lock.isTaken()) {
      lock.close();
      throw inUse(folder);
    }
    return lock;
  }

  /** Refuses a folder in which a run is under way: its own, its study's, or one of its members'. */
  public static void requireIdle(Path path) throws IOException {
    Path folder = path.toAbsolutePath().normalize();
    List<Path> related =
        new ArrayList<>(Files.isDirectory(folder) ? RunFolder.membersOf(folder) : List.of());
    related.add(folder);
    if (RunFolder.isMember(folder)) {
      related.add(folder.resolve("..").normalize());
    }
    for (Path each : related) {
      if (Files.exists(each.resolve(RunFolder.LOCK))) {
        on(new RunFolder(each)).close();
      }
    }
  }

  /** Locks the folder that the user chose, and clears it as {@link RunFolder#claim} does. */
  public static FolderLock claim(Path path, boolean force, Collection<Path> inputs)
      throws IOException {
    requireIdle(path);
    if (!Files.exists(path.resolve(RunFolder.LOCK))) {
      return on(RunFolder.claim(path, force, RunFolder.FILES, inputs));
    }
    FolderLock lock = on(new RunFolder(path));
    try {
      RunFolder.claim(path, force, RunFolder.FILES, inputs);
      return lock;
    } catch (BadInput refusal) {
      lock.close();
      throw refusal;
    }
  }

  private boolean isTaken() {
    try {
      return channel.tryLock() == null;
    } catch (IOException noLocks) {
      // Some network file systems have no locks, which is no reason to refuse a run.
      return false;
    }
  }

  private static BadInput inUse(RunFolder folder) {
    return new BadInput(
        folder.path()
            + " is in use by another run; wait for that to end, or choose another folder");
  }

  public RunFolder folder() {
    return folder;
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      HELD.remove(key);
    }
  }
}
