package org.tervo.base;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The decoded text of one input file. Offsets count chars from 0; lines and columns from 1. */
public final class SourceText {
    private final Path path;
    private final String text;
    private final int[] lineStarts;

    public SourceText(Path path, String text) {
        this.path = path;
        this.text = text;
        IntStream.Builder starts = IntStream.builder().add(0);
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (endsLine(c) && !(c == '\r' && text.startsWith("\n", i + 1))) {
                starts.add(i + 1);
            }
        }
        lineStarts = starts.build().toArray();
    }

    public static boolean endsLine(int character) {
        return character == '\n' || character == '\r';
    }

    public Path path() {
        return path;
    }

    public String text() {
        return text;
    }

    public int lineCount() {
        return lineStarts.length;
    }

    public int lineOf(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    public int lineStart(int line) {
        return lineStarts[line - 1];
    }

    /** The text of a line, without its line end. */
    public String line(int line) {
        int start = lineStart(line);
        int end = line < lineCount() ? lineStart(line + 1) : text.length();
        while (end > start && endsLine(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    public Place place(int offset, int length) {
        int start = Math.min(offset, text.length());
        return new Place(this, start, Math.min(length, text.length() - start));
    }
}
