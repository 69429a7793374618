package org.tervo.base;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The one place where the bytes of a user's file become text. */
public final class TextFiles {
    private static final long LARGEST_FILE = 512L << 20;

    /** Enough bytes to tell the forms of Unicode apart. */
    private static final int HEAD = 4096;

    private static final int GZIP_BUFFER = 1 << 16;

    private TextFiles() {}

    /**
     * Reads a file.
     *
     * @param wantedAt where to report that it cannot be read
     * @throws InputException if it cannot
     */
    public static SourceText read(Path file, Place wantedAt, Diagnostics diagnostics) {
        return read(file, wantedAt, bytes -> decode(file, bytes, diagnostics));
    }

    /** Reads a file whose encoding is known. */
    public static SourceText read(Path file, Place wantedAt, Charset charset) {
        return read(file, wantedAt, bytes -> checked(file, new String(bytes, charset).replaceFirst("^\uFEFF", "")));
    }

    private static SourceText read(Path file, Place wantedAt, Function<byte[], SourceText> decoder) {
        requireReadable(file, wantedAt);
        try {
            return decoder.apply(bytes(file));
        } catch (IOException fault) {
            throw cannotRead(file, wantedAt, fault);
        }
    }

    /** By its first bytes, whatever its name. */
    public static boolean isGzipped(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return (in.read() | in.read() << Byte.SIZE) == GZIPInputStream.GZIP_MAGIC;
        }
    }

    /** The content of a plain file, unpacked if it is gzipped. */
    public static InputStream unpacked(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException("it is not a plain file");
        }
        boolean isGzipped = isGzipped(file);
        InputStream in = Files.newInputStream(file);
        try {
            return isGzipped ? new GZIPInputStream(in, GZIP_BUFFER) : in;
        } catch (IOException fault) {
            in.close();
            throw fault;
        }
    }

    /** The whole content. A gzipped file is measured first, so that one past the limit of size takes no memory. */
    public static byte[] bytes(Path file) throws IOException {
        if (!isGzipped(file)) {
            return Files.readAllBytes(file);
        }
        try (InputStream measured = unpacked(file);
                InputStream in = unpacked(file)) {
            byte[] buffer = new byte[GZIP_BUFFER];
            int size = 0;
            for (int count = measured.read(buffer); count >= 0; count = measured.read(buffer)) {
                size += count;
                if (size > LARGEST_FILE) {
                    throw new IOException("it unpacks to more than the limit of 512 MB");
                }
            }
            byte[] bytes = new byte[size];
            in.readNBytes(bytes, 0, size);
            return bytes;
        } catch (EOFException | ZipException damage) {
            throw new IOException("its gzip packing is damaged or cut short", damage);
        }
    }

    /** A file in a form of Unicode, for reading piece by piece. A byte order mark is left out. */
    public static Reader open(Path file) throws IOException {
        InputStream bytes = new BufferedInputStream(unpacked(file));
        try {
            bytes.mark(HEAD);
            Charset charset = Encoding.unicodeFormOf(bytes.readNBytes(HEAD));
            bytes.reset();
            Reader text = new BufferedReader(new InputStreamReader(bytes, charset));
            text.mark(1);
            if (text.read() != '\uFEFF') {
                text.reset();
            }
            return text;
        } catch (IOException fault) {
            bytes.close();
            throw fault;
        }
    }

    private static InputException cannotRead(Path file, Place wantedAt, IOException fault) {
        return new InputException(wantedAt, "Cannot read " + file + ": " + reason(fault) + ".");
    }

    /** Throws an {@link InputException} unless it is a plain file within the limit of size. */
    public static void requireReadable(Path file, Place wantedAt) {
        try {
            if (!Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
                throw new InputException(
                        wantedAt,
                        file + (Files.isDirectory(file) ? " is a folder, not a file." : " is not a plain file."));
            }
            if (Files.size(file) > LARGEST_FILE) {
                throw new InputException(wantedAt, file + " is larger than the limit of 512 MB.");
            }

        } catch (NoSuchFileException missing) {
            String hint = Spelling.hint(String.valueOf(file.getFileName()), neighbours(file));
            throw new InputException(wantedAt, "There is no file " + file + "." + hint);
        } catch (IOException fault) {
            throw cannotRead(file, wantedAt, fault);
        }
    }

    /** Takes UTF-8, UTF-16 and UTF-32; other bytes are read as Windows-1252, with a warning. */
    public static SourceText decode(Path file, byte[] bytes, Diagnostics diagnostics) {
        Charset charset = Encoding.unicodeFormOf(bytes);
        String text = new String(bytes, charset);
        try {
            // The strict decoder takes twice the memory, and only a replacement character can stand for a fault.
            text = text.indexOf('\uFFFD') < 0
                    ? text
                    : charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException undecodable) {
            return decodeLegacy(file, bytes, diagnostics);
        }
        return checked(file, text.startsWith("\uFEFF") ? text.substring(1) : text);
    }

    /** Why a file operation failed, in words that can follow a colon. */
    public static String reason(IOException fault) {
        if (fault instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (fault instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (fault instanceof FileAlreadyExistsException) {
            return fault.getMessage() + " is in the way";
        }
        String reason = fault instanceof FileSystemException system ? system.getReason() : fault.getMessage();
        return reason == null ? fault.getClass().getSimpleName() : reason;
    }

    /** The file's name without its extension, and without a {@code .gz} after that. */
    public static String stem(Path file) {
        String name = unpackedName(file);
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    /** The extension in lower case, without its dot; empty if there is none. */
    public static String extension(Path file) {
        return extension(String.valueOf(file.getFileName()));
    }

    /** The extension that says what an input holds: {@code mps} for {@code afiro.mps.gz} too. */
    public static String inputExtension(Path file) {
        return extension(unpackedName(file));
    }

    private static String extension(String name) {
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
    }

    private static String unpackedName(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.gz$", "");
    }

    private static SourceText decodeLegacy(Path file, byte[] bytes, Diagnostics diagnostics) {
        SourceText source = checked(file, new String(bytes, Encoding.LEGACY));
        int first = 0;
        while (first < bytes.length - 1 && bytes[first] >= 0) {
            first++;
        }
        diagnostics.warning(
                source.place(first, 1),
                "The file is not UTF-8 and was read as Windows-1252. Save it as UTF-8 to be sure of"
                        + " its accented letters; after a table's path, (encoding = \"windows-1250\")"
                        + " names another.");
        return source;
    }

    private static SourceText checked(Path file, String text) {
        if (text.indexOf('\0') >= 0) {
            throw new InputException(Place.of(file), file.getFileName() + " is not a text file.");
        }
        return new SourceText(file, text);
    }

    private static List<String> neighbours(Path file) {
        String[] names = file.toAbsolutePath().getParent().toFile().list();
        return names == null ? List.of() : Arrays.stream(names).sorted().toList();
    }
}
