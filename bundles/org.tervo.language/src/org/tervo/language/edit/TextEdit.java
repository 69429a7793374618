package org.tervo.language.edit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.tervo.base.Place;

/** Replaces a stretch of a text. */
public record TextEdit(int offset, int length, String text) {
    public static TextEdit between(int start, int end, String text) {
        return new TextEdit(start, end - start, text);
    }

    public static TextEdit at(Place place, String text) {
        return new TextEdit(place.offset(), place.length(), text);
    }

    public int end() {
        return offset + length;
    }

    /** In the order of the text, without those that lie inside another. */
    public static List<TextEdit> ordered(Collection<TextEdit> edits) {
        List<TextEdit> kept = new ArrayList<>();
        for (TextEdit edit : edits.stream()
                .sorted(Comparator.comparingInt(TextEdit::offset)
                        .thenComparing(edit -> edit.length() == 0 ? Integer.MIN_VALUE : -edit.length()))
                .toList()) {
            int covered = kept.isEmpty() ? 0 : kept.get(kept.size() - 1).end();
            if (edit.offset() >= covered) {
                kept.add(edit);
            } else if (edit.end() > covered) {
                kept.add(between(covered, edit.end(), edit.text()));
            }
        }
        return kept;
    }

    public static String apply(String text, Collection<TextEdit> edits) {
        StringBuilder changed = new StringBuilder();
        int copied = 0;
        for (TextEdit edit : ordered(edits)) {
            changed.append(text, copied, edit.offset()).append(edit.text());
            copied = edit.end();
        }
        return changed.append(text, copied, text.length()).toString();
    }

    /** The same change, without the start and the end that it leaves as they are. */
    TextEdit trimmed(String in) {
        int most = Math.min(length, text.length());
        int head = 0;
        while (head < most && in.charAt(offset + head) == text.charAt(head)) {
            head++;
        }
        int tail = 0;
        while (tail < most - head && in.charAt(end() - 1 - tail) == text.charAt(text.length() - 1 - tail)) {
            tail++;
        }
        return between(offset + head, end() - tail, text.substring(head, text.length() - tail));
    }
}
