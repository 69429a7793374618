package org.tervo.translate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.tervo.base.Spelling;

/** Finds a table's row or column by its labels, in constant time. Case counts only where it tells labels apart. */
final class TableIndex {
    static final int ABSENT = -1;
    static final int REPEATED = -2;

    /** The labels that one index has in the table. */
    private static final class Labels {
        private final Set<String> inOrder = new LinkedHashSet<>();
        private final Map<String, List<String>> byLowerCase = new HashMap<>();

        void add(String label) {
            if (inOrder.add(label)) {
                byLowerCase
                        .computeIfAbsent(label.toLowerCase(Locale.ROOT), unseen -> new ArrayList<>(1))
                        .add(label);
            }
        }

        List<String> alike(String label) {
            return byLowerCase.getOrDefault(label.toLowerCase(Locale.ROOT), List.of());
        }

        String asInTable(String label) {
            return inOrder.contains(label)
                    ? label
                    : Spelling.inAnyCase(label, alike(label)).orElse(label);
        }
    }

    private final List<Labels> indices = new ArrayList<>();

    /** The labels are joined, since the hash codes of lists of similar codes collide. */
    private final Map<String, Integer> positions = new HashMap<>();

    void add(List<String> labels, int position) {
        for (int i = 0; i < labels.size(); i++) {
            labelsOf(i).add(labels.get(i));
        }
        positions.merge(String.join("\0", labels), position, (earlier, later) -> REPEATED);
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
