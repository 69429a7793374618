package org.tervo.base;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * A hidden file beside a target, which one thread of one process holds at a time. Its holder has a lock of the
 * operating system on it. That lock ends with the process, so a file that a kill has left is known at once for what it
 * is, and removed.
 */
final class WorkFile implements Closeable {
    private static final Pattern NAME = Pattern.compile("\\.tervo-[0-9a-f]{1,16}\\.(tmp|lock)");
    private static final long POLL_MILLIS = 10;

    /** Windows refuses access to a deleted file's name until all have closed it. */
    private static final int MOST_REFUSALS = 100;

    /** Windows keeps readers from a locked range, so the range lies past any content. */
    private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

    /** On Unix, closing any channel to a file ends all of the process's locks on it. */
    private static final Set<Path> OPEN_HERE = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final List<FileChannel> channels = new ArrayList<>();
    private boolean held;

    private WorkFile(Path path) {
        this.path = path;
    }

    /** A new, empty file. Waits while a living process has the one for this target and ending. */
    static WorkFile beside(Path target, String ending) throws IOException {
        String hash = Hashes.of(List.of(String.valueOf(target.getFileName()))).substring(0, 16);
        Path folder = target.toAbsolutePath().getParent().toRealPath();
        Path path = folder.resolve(".tervo-" + hash + "." + ending);
        int refusals = 0;
        while (true) {
            if (OPEN_HERE.add(path)) {
                WorkFile file = new WorkFile(path);
                try {
                    if (file.create()) {
                        return file;
                    }
                } catch (AccessDeniedException refused) {
                    if (!Files.isWritable(folder) || ++refusals > MOST_REFUSALS) {
                        throw refused;
                    }
                } finally {
                    if (!file.held) {
                        file.close();
                    }
                }
            }
            pause();
        }
    }

    /** Removes the work files in a folder that no living process holds. */
    static void removeAbandoned(Path folder) throws IOException {
        String[] names = folder.toFile().list();
        for (String name : names == null ? new String[0] : names) {
            if (name.startsWith(".") && NAME.matcher(name).matches()) {
                Path path = folder.toRealPath().resolve(name);
                if (OPEN_HERE.add(path)) {
                    try (WorkFile file = new WorkFile(path)) {
                        file.removeIfAbandoned();
                    }
                }
            }
        }
    }

    Path path() {
        return path;
    }

    FileChannel channel() {
        return channels.get(0);
    }

    void renameTo(Path target) throws IOException {
        Renaming.retry(() -> Files.move(path, target, StandardCopyOption.ATOMIC_MOVE));
        held = false;
    }

    /** Removes the file, unless it has been renamed. */
    @Override
    public void close() throws IOException {
        try {
            if (held) {
                held = false;
                Files.deleteIfExists(path);
            }
        } finally {
            try {
                for (FileChannel channel : channels) {
                    channel.close();
                }
            } finally {
                OPEN_HERE.remove(path);
            }
        }
    }

    private boolean create() throws IOException {
        try {
            open(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        } catch (FileAlreadyExistsException taken) {
            removeIfAbandoned();
            return false;
        }
        held = lock(false);
        return held;
    }

    private void removeIfAbandoned() throws IOException {
        if (!Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
            if (Files.isDirectory(path) || Files.isSymbolicLink(path)) {
                throw new FileAlreadyExistsException(path.toString());
            }
            return;
        }
        // Another user's file may be open to reading alone, which is enough for a shared lock.
        boolean shared = !Files.isWritable(path);
        try {
            open(shared ? StandardOpenOption.READ : StandardOpenOption.WRITE);
        } catch (NoSuchFileException justFinished) {
            return;
        }
        if (lock(shared)) {
            Files.deleteIfExists(path);
        }
    }

    /** Whether the open file could be locked, and is still the one that has its name. */
    private boolean lock(boolean shared) throws IOException {
        try {
            if (channel().tryLock(LOCKED_BYTE, 1, shared) == null) {
                return false;
            }
        } catch (IOException noLocksOnThisDrive) {
            return channel().isOpen();
        }
        // Java tells in just one way that two channels lead to one file: by refusing a second lock.
        try {
            open(StandardOpenOption.READ).tryLock(LOCKED_BYTE, 1, true);
            return false;
        } catch (OverlappingFileLockException sameFile) {
            return true;
        } catch (NoSuchFileException gone) {
            return false;
        }
    }

    private FileChannel open(StandardOpenOption... options) throws IOException {
        FileChannel channel = FileChannel.open(path, options);
        channels.add(channel);
        return channel;
    }

    private static void pause() throws InterruptedIOException {
        try {
            Thread.sleep(POLL_MILLIS);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the wait for another writer was interrupted");
        }
    }
}
