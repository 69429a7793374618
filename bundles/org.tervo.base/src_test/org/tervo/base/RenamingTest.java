package org.tervo.base;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.junit.jupiter.api.Test;

class RenamingTest {
    private int attempts;

    private void refuse(int times, IOException refusal) throws IOException {
        attempts = 0;
        Renaming.retry(() -> {
            if (++attempts <= times) {
                throw refusal;
            }
        });
    }

    @Test
    void aScannerIsWaitedFor() throws IOException {
        refuse(3, new AccessDeniedException("m.results"));
        assertEquals(4, attempts);
        refuse(2, new FileSystemException("m.results", null, "used by another process"));
        assertEquals(3, attempts);
    }

    @Test
    void aFileThatStaysOpenIsReported() {
        IOException refusal = new AccessDeniedException("table.xlsx");
        assertSame(refusal, assertThrows(IOException.class, () -> refuse(100, refusal)));
        assertEquals(Renaming.MOST_ATTEMPTS, attempts);
    }

    @Test
    void aMissingFileIsReportedAtOnce() {
        assertThrows(NoSuchFileException.class, () -> refuse(1, new NoSuchFileException("m")));
        assertEquals(1, attempts);
    }
}
