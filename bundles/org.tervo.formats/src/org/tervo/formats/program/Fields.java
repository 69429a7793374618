package org.tervo.formats.program;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.SourceText;

/** The words of one line of a file. */
public record Fields(Place line, List<Place> words) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eEdD][-+]?\\d+)?");
    private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?inf(?:inity)?");

    /** Split at white space, up to a word that begins with one of some signs. */
    public static Fields of(SourceText source, int lineNumber, String commentSigns) {
        String text = source.line(lineNumber);
        int base = source.lineStart(lineNumber);
        List<Place> words = new ArrayList<>();
        int at = 0;
        while (at < text.length() && commentSigns.indexOf(text.charAt(at)) < 0) {
            int start = at;
            while (at < text.length()
                    && !Character.isWhitespace(text.charAt(at))
                    && !Character.isSpaceChar(text.charAt(at))) {
                at++;
            }
            if (at > start) {
                words.add(source.place(base + start, at - start));
            } else {
                at++;
            }
        }
        return new Fields(source.place(base, text.length()), words);
    }

    public static boolean isNumber(Place word) {
        return NUMBER.matcher(word.text()).matches()
                || INFINITY.matcher(word.text()).matches();
    }

    /** It may be infinite. Fortran's exponent letter D is read too. */
    public static double bound(Place word) {
        String text = word.text();
        if (NUMBER.matcher(text).matches()) {
            return Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
        }
        if (!isNumber(word)) {
            throw new InputException(word, "Expected a number, but found '" + text + "'.");
        }
        return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    public static double number(Place word) {
        double value = bound(word);
        if (!Double.isFinite(value)) {
            throw new InputException(word, "This number must be finite.");
        }
        return value;
    }

    public int size() {
        return words.size();
    }

    /** Takes what to call it if it is missing. */
    public Place word(int index, String what) {
        if (index >= words.size()) {
            throw new InputException(line, "This line lacks " + what + ".");
        }
        return words.get(index);
    }
}
