package org.tervo.base;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/** Replaces a file in one step, so that a crash or a full disk leaves the old one whole. */
public final class AtomicFiles {
    private AtomicFiles() {}

    /** Produces the bytes of a file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** The last word before a file is replaced. Other writers of that file wait meanwhile. */
    public interface Consent {
        boolean isGiven() throws IOException;
    }

    public static void write(Path file, String text) throws IOException {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    public static void write(Path file, Content content) throws IOException {
        write(file, content, () -> true);
    }

    /** Returns whether there was consent, and so whether the file was replaced. */
    public static boolean write(Path file, Content content, Consent consent) throws IOException {
        boolean exists = Files.exists(file);
        if (exists && !Files.isRegularFile(file)) {
            throw new IOException("it is not a plain file");
        }
        // Through a symbolic link, the file is replaced and the link stays.
        Path target = exists ? file.toRealPath() : file.toAbsolutePath();
        try (Draft draft = new Draft(target)) {
            content.writeTo(draft.stream);
            draft.stream.flush();
            draft.file().channel().force(false);
            if (!consent.isGiven()) {
                return false;
            }
            draft.file().renameTo(target);
            return true;
        }
    }

    /** Gives a file a name that no other has. Like a write, it waits a moment for a scanner. */
    public static void rename(Path file, Path target) throws IOException {
        Renaming.retry(() -> Files.move(file, target));
    }

    /** Removes from a folder what writers that were killed have left, as far as it may. */
    public static void removeLeftovers(Path folder) {
        try {
            WorkFile.removeAbandoned(folder);
        } catch (IOException notOurs) {
            // A leftover is in nobody's way but that of the next writer of its file, who is told.
        }
    }

    /** Its file is made at the first byte, so a kill while the content is prepared leaves nothing. */
    private static final class Draft implements AutoCloseable {
        private final Path target;
        private final OutputStream stream = new BufferedOutputStream(new Sink());
        private @Nullable WorkFile made;

        Draft(Path target) {
            this.target = target;
        }

        WorkFile file() throws IOException {
            WorkFile file = made;
            if (file == null) {
                file = WorkFile.beside(target, "tmp");
                made = file;
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(file.path(), Files.getPosixFilePermissions(target));
                }
            }
            return file;
        }

        @Override
        public void close() throws IOException {
            WorkFile file = made;
            if (file != null) {
                file.close();
            }
        }

        @NonNullByDefault({})
        private final class Sink extends OutputStream {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                for (ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length); rest.hasRemaining(); ) {
                    file().channel().write(rest);
                }
            }
        }
    }
}
