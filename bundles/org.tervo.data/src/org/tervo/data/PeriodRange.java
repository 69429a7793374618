package org.tervo.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tervo.base.Words;

/** The periods from the first ordinal to the last, both included. */
public record PeriodRange(Frequency frequency, int first, int last) {
    public PeriodRange {
        if (last < first) {
            throw new IllegalArgumentException("A range of periods cannot run backwards");
        }
    }

    public int size() {
        return last - first + 1;
    }

    public boolean contains(int ordinal) {
        return ordinal >= first && ordinal <= last;
    }

    public boolean contains(PeriodRange other) {
        return contains(other.first) && contains(other.last);
    }

    public boolean overlaps(PeriodRange other) {
        return first <= other.last && other.first <= last;
    }

    /** The shortest range that holds both. */
    public PeriodRange span(PeriodRange other) {
        return new PeriodRange(frequency, Math.min(first, other.first), Math.max(last, other.last));
    }

    public PeriodRange widened(int before, int after) {
        return new PeriodRange(frequency, first - before, last + after);
    }

    /** The longest stretch of periods that pass a test; of equals, the latest. */
    public Optional<PeriodRange> longestWhere(IntPredicate test) {
        Optional<PeriodRange> longest = Optional.empty();
        int start = first;
        for (int period = first; period <= last; period++) {
            if (!test.test(period)) {
                start = period + 1;
            } else if (longest.isEmpty() || period - start + 1 >= longest.get().size()) {
                longest = Optional.of(new PeriodRange(frequency, start, period));
            }
        }
        return longest;
    }

    /** The name of any period of this frequency, inside the range or not. */
    public String label(int ordinal) {
        return new Period(frequency, ordinal).toString();
    }

    /** Rising ordinals in words, with neighbours joined: "1921..1923 and 1930". */
    public static String describe(Frequency frequency, int[] ordinals) {
        List<String> stretches = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= ordinals.length; i++) {
            if (i == ordinals.length || ordinals[i] != ordinals[i - 1] + 1) {
                stretches.add(new PeriodRange(frequency, ordinals[start], ordinals[i - 1]).toString());
                start = i;
            }
        }
        return Words.all(stretches);
    }

    public List<String> labels() {
        return IntStream.rangeClosed(first, last).mapToObj(this::label).toList();
    }

    @Override
    public String toString() {
        return first == last ? label(first) : label(first) + ".." + label(last);
    }
}
