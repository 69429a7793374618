package org.tervo.language.syntax;

import java.util.List;
import org.tervo.base.SourceText;

/** The signs and spaces of text that was pasted out of a PDF. */
public final class Typeset {
    /** The last is the minus of the Symbol font. */
    private static final String MINUSES = "\u2212\u2010\u2011\u2012\u2013\u2014\uFE63\uFF0D\uF02D";

    private static final String OTHER_SIGNS =
            "\u00D7\u00B7\u2217\u22C5\u2215\u2044\u223C\u2264\u2A7D\u2265\u2A7E\u2260";
    private static final List<String> PLAIN = List.of("*", "*", "*", "*", "/", "/", "~", "<=", "<=", ">=", ">=", "!=");
    private static final String INVISIBLE_SPACES = "\u200B\u2060\uFEFF";
    private static final String RARE_LINE_ENDS = "\u0085\u2028\u2029";

    private Typeset() {}

    public static boolean isSpace(int c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || INVISIBLE_SPACES.indexOf(c) >= 0;
    }

    public static boolean isSign(int c) {
        return isMinus(c) || OTHER_SIGNS.indexOf(c) >= 0;
    }

    static boolean isMinus(int c) {
        return MINUSES.indexOf(c) >= 0;
    }

    /** How a keyboard writes one of the signs. */
    public static String plain(int sign) {
        return isMinus(sign) ? "-" : PLAIN.get(OTHER_SIGNS.indexOf(sign));
    }

    /** With line feeds for Unicode's other line ends, and without DOS's end mark. All offsets stay. */
    public static SourceText withPlainLineEnds(SourceText source) {
        String text = source.text();
        for (char end : RARE_LINE_ENDS.toCharArray()) {
            text = text.replace(end, '\n');
        }
        if (text.endsWith("\u001A")) {
            text = text.substring(0, text.length() - 1) + "\n";
        }
        return text.equals(source.text()) ? source : new SourceText(source.path(), text);
    }
}
