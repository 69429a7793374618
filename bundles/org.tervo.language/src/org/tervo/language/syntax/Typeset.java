package org.tervo.language.syntax;

import java.util.List;

/** The signs and spaces of text that was pasted out of a PDF. */
public final class Typeset {
    private static final String SIGNS =
            "\u2212\u2010\u2011\u2012\u2013\u2014\u00D7\u00B7\u2217\u22C5\u223C\u2264\u2265\u2260";
    private static final List<String> PLAIN =
            List.of("-", "-", "-", "-", "-", "-", "*", "*", "*", "*", "~", "<=", ">=", "!=");
    private static final String INVISIBLE_SPACES = "\u200B\u2060\uFEFF\u00AD";

    private Typeset() {}

    public static boolean isSpace(int c) {
        return Character.isWhitespace(c)
                || Character.isSpaceChar(c)
                || INVISIBLE_SPACES.indexOf(c) >= 0;
    }

    public static boolean isSign(int c) {
        return SIGNS.indexOf(c) >= 0;
    }

    /** How a keyboard writes one of the signs. */
    public static String plain(int sign) {
        return PLAIN.get(SIGNS.indexOf(sign));
    }
}
