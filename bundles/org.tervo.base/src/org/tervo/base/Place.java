package org.tervo.base;

import java.nio.file.Path;

/** A stretch of a source text. */
public record Place(SourceText source, int offset, int length) {
    /** Stands for a file as a whole, where it has no text to point into. */
    public static Place of(Path file) {
        return new SourceText(file, "").place(0, 0);
    }

    public Path file() {
        return source.path();
    }

    public int line() {
        return source.lineOf(offset);
    }

    public int column() {
        return source.text().codePointCount(source.lineStart(line()), offset) + 1;
    }

    public String text() {
        return source.text().substring(offset, offset + length);
    }

    /** Says where this is to someone who is looking at another place. */
    public String seenFrom(Place other) {
        return "line " + line() + (file().equals(other.file()) ? "" : " of " + file().getFileName());
    }
}
