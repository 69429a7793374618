package org.tervo.formats.mps;

import java.util.ArrayList;
import java.util.List;
import org.tervo.base.Place;
import org.tervo.formats.program.Fields;

/** The columns in which the fields of the fixed layout stand. */
final class FixedLayout {
    private static final int[] STARTS = {1, 4, 14, 24, 39, 49};
    private static final int[] ENDS = {3, 12, 22, 36, 47, 61};

    /** From here on, a line holds only the number of its punched card. */
    private static final int CARD_NUMBER = 72;

    private FixedLayout() {}

    /** The fields that are not blank; the free reading if a word reaches outside its field. */
    static Fields of(Fields free) {
        String text = free.line().text();
        List<Place> words = new ArrayList<>();
        for (int field = 0; field < STARTS.length && STARTS[field] < text.length(); field++) {
            int end = Math.min(ENDS[field], text.length());
            String cell = text.substring(STARTS[field], end);
            if ((field == 2 || field == 4) && cell.startsWith("$")) {
                return new Fields(free.line(), words);
            }
            if (!text.substring(field == 0 ? 0 : ENDS[field - 1], STARTS[field]).isBlank()
                    || end < text.length() && text.charAt(end) != ' '
                    || cell.contains("\t")) {
                return free;
            }
            if (!cell.isBlank()) {
                words.add(free.line()
                        .source()
                        .place(
                                free.line().offset() + end - cell.stripLeading().length(),
                                cell.strip().length()));
            }
        }
        int last = ENDS[ENDS.length - 1];
        boolean stray = text.length() > last
                && !text.substring(last, Math.min(text.length(), CARD_NUMBER)).matches("\\s*(\\$.*)?");
        return stray ? free : new Fields(free.line(), words);
    }
}
