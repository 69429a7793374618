package org.tervo.base;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Writers in processes of their own, which race each other or are killed. */
class AtomicFilesTest {
    private static final int INCREMENTS = 40;

    @TempDir
    private Path folder;

    /** Stops for good in the middle of a write, and says so. */
    static final class Stalling {
        private Stalling() {}

        public static void main(String[] arguments) throws IOException {
            Path file = Path.of(arguments[0]);
            AtomicFiles.Content half = out -> {
                out.write('x');
                out.flush();
                System.out.println("!");
                System.in.read();
            };
            Exclusive.change(file, () -> AtomicFiles.write(file, half, () -> true));
        }
    }

    /** Counts up in a file, starting again whenever another process has got in first. */
    static final class Counting {
        private Counting() {}

        public static void main(String[] arguments) throws IOException {
            Path file = Path.of(arguments[0]);
            for (int done = 0; done < INCREMENTS; ) {
                String seen = Files.readString(file);
                if (AtomicFiles.write(file, out -> out.write(new byte[seen.length() + 1]), () -> Files.readString(file)
                        .equals(seen))) {
                    done++;
                }
            }
        }
    }

    private static Process start(Class<?> main, Path file) throws IOException, URISyntaxException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classes = placeOf(main) + File.pathSeparator + placeOf(AtomicFiles.class);
        return new ProcessBuilder(java, "-cp", classes, main.getName(), file.toString()).start();
    }

    private static Path placeOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    private Path fileOfKilledWriter() throws Exception {
        Path file = Files.writeString(folder.resolve("a"), "old");
        Process writer = start(Stalling.class, file);
        try {
            assertEquals('!', writer.getInputStream().read());
            AtomicFiles.removeLeftovers(folder);
            assertEquals(3, folder.toFile().list().length, "a living writer keeps its files");
        } finally {
            writer.toHandle().destroyForcibly();
            writer.waitFor();
        }
        assertEquals("old", Files.readString(file));
        return file;
    }

    @Test
    void theNextWriterTakesOverFromOneThatWasKilled() throws Exception {
        Path file = fileOfKilledWriter();
        Exclusive.change(file, () -> AtomicFiles.write(file, out -> out.write('n'), () -> true));
        assertEquals("n", Files.readString(file));
        assertArrayEquals(new String[] {"a"}, folder.toFile().list());
    }

    @Test
    void whatAKillHasLeftCanBeRemoved() throws Exception {
        fileOfKilledWriter();
        AtomicFiles.removeLeftovers(folder);
        assertArrayEquals(new String[] {"a"}, folder.toFile().list());
    }

    @Test
    void noFileIsMadeBeforeTheFirstByteOrKeptWithoutConsent() throws IOException {
        AtomicFiles.Content content = out -> {
            assertEquals(0, folder.toFile().list().length);
            out.write('x');
        };
        assertFalse(AtomicFiles.write(folder.resolve("a"), content, () -> false));
        assertEquals(0, folder.toFile().list().length);
    }

    @Test
    void writersThatRaceLoseNoChange() throws Exception {
        Path file = Files.writeString(folder.resolve("a"), "");
        List<Process> writers = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            writers.add(start(Counting.class, file));
        }
        Counting.main(new String[] {file.toString()});
        for (Process writer : writers) {
            assertEquals(0, writer.waitFor());
        }
        assertEquals(4 * INCREMENTS, Files.size(file));
        assertArrayEquals(new String[] {"a"}, folder.toFile().list());
    }
}
