package org.tervo.base;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps other threads and processes from changing a file between one's own reading and writing of
 * it.
 */
public final class Exclusive {
    /** A lock that is older than this was left by a process that was killed. */
    private static final Duration ABANDONED = Duration.ofSeconds(20);

    /** Reads and writes the file. */
    public interface Change<T> {
        T make() throws IOException;
    }

    private Exclusive() {}

    /** The lock is a hidden file beside it, which exists only meanwhile. */
    public static <T> T change(Path file, Change<T> change) throws IOException {
        Path lock =
                file.resolveSibling(
                        ".tervo-"
                                + Hashes.of(List.of(String.valueOf(file.getFileName())))
                                        .substring(0, 16)
                                + ".lock");
        for (Instant patience = Instant.now().plus(ABANDONED); !take(lock); ) {
            long modified = lock.toFile().lastModified();
            if (Instant.now().isAfter(patience)
                    || modified > 0
                            && Instant.ofEpochMilli(modified)
                                    .plus(ABANDONED)
                                    .isBefore(Instant.now())) {
                Files.deleteIfExists(lock);
            }
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
        try {
            return change.make();
        } finally {
            Files.deleteIfExists(lock);
        }
    }

    private static boolean take(Path lock) throws IOException {
        try {
            Files.createFile(lock);
            return true;
        } catch (FileAlreadyExistsException held) {
            return false;
        }
    }
}
