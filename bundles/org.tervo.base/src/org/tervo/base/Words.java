package org.tervo.base;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Small pieces of English for messages. */
public final class Words {
    private static final int MOST_LISTED = 12;
    private static final char FIRST_COMBINING_MARK = '\u0300';

    private Words() {}

    /** "a, b and c"; a long list is cut short and says how many it leaves out. */
    public static String all(Collection<String> items) {
        return join(items, " and ");
    }

    /** "a, b or c". */
    public static String anyOf(Collection<String> items) {
        return join(items, " or ");
    }

    /** An accented letter can be stored in two ways; this picks one, so that names compare as they look. */
    public static String composed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= FIRST_COMBINING_MARK) {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }

    /** "1 equation", "2 equations". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** "equation a", "equations a and b". */
    public static String named(String noun, Collection<String> names) {
        return noun + (names.size() == 1 ? " " : "s ") + all(names);
    }

    private static String join(Collection<String> items, String last) {
        List<String> shown = new ArrayList<>(items.stream().limit(MOST_LISTED).toList());
        if (items.size() > MOST_LISTED) {
            shown.add(items.size() - MOST_LISTED + " more");
        }
        int end = shown.size() - 1;
        return end < 1 ? String.join("", shown) : String.join(", ", shown.subList(0, end)) + last + shown.get(end);
    }
}
