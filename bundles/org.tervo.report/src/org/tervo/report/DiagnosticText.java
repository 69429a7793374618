package org.tervo.report;

import org.tervo.base.Diagnostic;
import org.tervo.base.Place;

/** A diagnostic as compilers print it: its place and message, its line, and a caret. */
public final class DiagnosticText {
    private static final int CONTEXT = 70;

    private DiagnosticText() {}

    public static String of(Diagnostic diagnostic) {
        Place place = diagnostic.place();
        String line = place.source().line(place.line());
        String head = printable(diagnostic.toString());
        if (line.isBlank()) {
            return head;
        }
        int column = Math.min(line.length(), place.offset() - place.source().lineStart(place.line()));
        int from = Math.max(0, column - CONTEXT);
        int to = Math.min(line.length(), column + CONTEXT);
        String before = (from > 0 ? "..." : "") + line.substring(from, column);
        int marked = line.codePointCount(column, Math.min(to, column + place.length()));
        return head
                + "\n  "
                + printable(before + line.substring(column, to))
                + (to < line.length() ? "..." : "")
                + "\n  "
                + " ".repeat(before.codePointCount(0, before.length()))
                + "^"
                + "~".repeat(Math.max(0, marked - 1));
    }

    /** Control characters would move the caret, or command the terminal. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
