package org.tervo.base;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;

/**
 * Windows refuses to rename or replace a file that another program has open. A virus scanner or an indexer opens each
 * new file for a moment, so a refusal is not final at once.
 */
final class Renaming {
    /** The pauses double from 10 ms, and come to 1.3 s in all. */
    static final int MOST_ATTEMPTS = 8;

    private static final long FIRST_PAUSE_MILLIS = 10;

    interface Attempt {
        void run() throws IOException;
    }

    private Renaming() {}

    /** Throws the last refusal if none of the attempts succeeds. */
    static void retry(Attempt attempt) throws IOException {
        for (int made = 1; ; made++) {
            try {
                attempt.run();
                return;
            } catch (FileSystemException refusal) {
                if (made == MOST_ATTEMPTS || !mayPass(refusal)) {
                    throw refusal;
                }
                try {
                    Thread.sleep(FIRST_PAUSE_MILLIS << (made - 1));
                } catch (InterruptedException stopped) {
                    Thread.currentThread().interrupt();
                    throw refusal;
                }
            }
        }
    }

    /** Java has no subclass for a sharing violation, and its message is in the user's language. */
    private static boolean mayPass(FileSystemException refusal) {
        return refusal instanceof AccessDeniedException || refusal.getClass() == FileSystemException.class;
    }
}
