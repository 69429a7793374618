package org.tervo.base;

import java.io.IOException;
import java.nio.file.Path;

/** Keeps other threads and processes from changing a file between one's own reading and writing of it. */
public final class Exclusive {
    /** Reads and writes the file. */
    public interface Change<T> {
        T make() throws IOException;
    }

    private Exclusive() {}

    /** The lock is a hidden file beside it. Nobody waits for one that a killed process has left. */
    public static <T> T change(Path file, Change<T> change) throws IOException {
        WorkFile lock = WorkFile.beside(file, "lock");
        try (lock) {
            return change.make();
        }
    }
}
