package org.tervo.translate;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.tervo.base.Spelling;

/** Finds a table's row or column by its labels, in constant time. Case counts only where it tells labels apart. */
final class TableIndex {
    static final int ABSENT = -1;
    static final int REPEATED = -2;

    private static final Pattern NO_LETTER_OR_DIGIT = Pattern.compile("[^\\p{L}\\p{N}]|(?<!\\d)0+(?=\\d)");

    /** The labels that one index has in the table. */
    private static final class Labels {
        private final Set<String> inOrder = new LinkedHashSet<>();
        private final Map<String, List<String>> byOutline = new HashMap<>();

        void add(String label) {
            if (inOrder.add(label)) {
                byOutline
                        .computeIfAbsent(outline(label), unseen -> new ArrayList<>(1))
                        .add(label);
            }
        }

        List<String> alike(String label) {
            return byOutline.getOrDefault(outline(label), List.of());
        }

        String asInTable(String label) {
            return inOrder.contains(label)
                    ? label
                    : Spelling.inAnyCase(label, alike(label)).orElse(label);
        }

        /** Without case, accents, spaces, punctuation and leading zeros. */
        private static String outline(String label) {
            String decomposed = Normalizer.normalize(label.toLowerCase(Locale.ROOT), Normalizer.Form.NFD);
            return NO_LETTER_OR_DIGIT.matcher(decomposed).replaceAll("");
        }
    }

    private final List<Labels> indices = new ArrayList<>();

    /** The labels are joined, since the hash codes of lists of similar codes collide. */
    private final Map<String, Integer> positions = new HashMap<>();

    private boolean repeats;

    void add(List<String> labels, int position) {
        for (int i = 0; i < labels.size(); i++) {
            labelsOf(i).add(labels.get(i));
        }
        repeats |= positions.merge(String.join("\0", labels), position, (earlier, later) -> REPEATED) == REPEATED;
    }

    boolean hasRepeats() {
        return repeats;
    }

    /** The position, {@link #ABSENT} or {@link #REPEATED}. */
    int find(List<String> labels) {
        List<String> spelt = new ArrayList<>(labels.size());
        for (int i = 0; i < labels.size(); i++) {
            spelt.add(labelsOf(i).asInTable(labels.get(i)));
        }
        return positions.getOrDefault(String.join("\0", spelt), ABSENT);
    }

    /** A question that offers the nearest spelling of the first unknown label, or nothing. */
    String hint(List<String> labels) {
        for (int i = 0; i < labels.size(); i++) {
            if (isUnknown(i, labels.get(i))) {
                return Spelling.hint(labels.get(i), labelsOf(i).inOrder);
            }
        }
        return "";
    }

    /** A label of the table that differs from an unknown one only in accents, spaces or punctuation. */
    Optional<String> lookalike(List<String> labels) {
        for (int i = 0; i < labels.size(); i++) {
            if (isUnknown(i, labels.get(i))) {
                return labelsOf(i).alike(labels.get(i)).stream().findFirst();
            }
        }
        return Optional.empty();
    }

    private boolean isUnknown(int index, String label) {
        return !labelsOf(index).inOrder.contains(labelsOf(index).asInTable(label));
    }

    private Labels labelsOf(int index) {
        while (indices.size() <= index) {
            indices.add(new Labels());
        }
        return indices.get(index);
    }
}
