package org.tervo.language.syntax;

/** Finds decimal numbers in a text. By hand, as a regular expression is several times slower in a fresh JVM. */
public final class Numerals {
    private Numerals() {}

    /** Where the number that starts at an offset ends; the offset itself if none starts there. In 1..2 it is the 1. */
    public static int end(String text, int start) {
        int end = digitsEnd(text, start);
        if (text.startsWith(".", end)
                && !text.startsWith("..", end)
                && (end > start || digitsEnd(text, end + 1) > end + 1)) {
            end = digitsEnd(text, end + 1);
        }
        if (end > start && text.regionMatches(true, end, "e", 0, 1)) {
            int exponent = end + (end + 1 < text.length() && isSign(text.charAt(end + 1)) ? 2 : 1);
            return digitsEnd(text, exponent) > exponent ? digitsEnd(text, exponent) : end;
        }
        return end;
    }

    /** A number, or a fault if no double can hold it. */
    public static Token token(String written, int offset, boolean first) {
        int sign = Math.max(written.indexOf('e'), written.indexOf('E')) + 1;
        String digits = Typeset.isMinus(written.charAt(sign)) ? written.replace(written.charAt(sign), '-') : written;
        return Double.isInfinite(Double.parseDouble(digits))
                ? new Token(Token.Kind.FAULT, digits + " is too large a number.", offset, digits.length(), first)
                : new Token(Token.Kind.NUMBER, digits, offset, digits.length(), first);
    }

    private static boolean isSign(char c) {
        return c == '+' || c == '-' || Typeset.isMinus(c);
    }

    private static int digitsEnd(String text, int start) {
        int end = start;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end;
    }
}
