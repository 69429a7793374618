package org.tervo.data;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.tervo.base.InputException;
import org.tervo.base.Words;

/** Deals with series of one name. Offices repeat names, which is a fault only where the model reads one. */
final class Namesakes {
    private Namesakes() {}

    /** Keeps one of those that agree, and none of those that differ. */
    static List<Series> without(List<Series> all, Reading reading, BiFunction<Series, Series, String> complaint) {
        Map<String, Series> byName = new LinkedHashMap<>();
        Set<String> ambiguous = new LinkedHashSet<>();
        for (Series series : all) {
            Series earlier = byName.putIfAbsent(series.name(), series);
            if (earlier == null || series.isEmpty() || series.hasSameCellsAs(earlier)) {
                continue;
            }
            if (earlier.isEmpty()) {
                byName.put(series.name(), series);
            } else if (reading.uses(series.name())) {
                throw new InputException(series.nameAt().get(), complaint.apply(earlier, series));
            } else {
                ambiguous.add(series.name());
            }
        }
        if (!ambiguous.isEmpty()) {
            reading.tell("Names that occur twice are passed over: " + Words.all(ambiguous) + ".");
        }
        byName.keySet().removeAll(ambiguous);
        return List.copyOf(byName.values());
    }
}
