package org.tervo.data;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.data.calendar.PeriodLabels;
import org.tervo.data.calendar.Stamp;

/** The period of each observation in a table. Observations are its rows, or its columns where series run across. */
final class Timeline {
    private final Reading reading;
    private final IntFunction<Place> place;
    private final boolean aggregates;

    /** For each observation, the number of its label. */
    private final int[] labelOf;

    private List<Stamp> stamps;
    private final Frequency frequency;

    /** For each label, whether it is read and in which period. */
    private final BitSet kept = new BitSet();

    private final int[] ordinals;

    /**
     * Reads the labels of some observations.
     *
     * @param mayMix whether totals of longer periods may stand among the others
     */
    Timeline(Reading reading, int[] observations, IntFunction<String> label, IntFunction<Place> place, boolean mayMix) {
        this.reading = reading;
        this.place = place;
        aggregates = !reading.selection().aggregate().isEmpty();
        labelOf = new int[observations[observations.length - 1] + 1];
        Map<String, Integer> numbers = new LinkedHashMap<>();
        Ints firsts = new Ints();
        for (int observation : observations) {
            labelOf[observation] = numbers.computeIfAbsent(label.apply(observation), unseen -> firsts.size());
            if (labelOf[observation] == firsts.size()) {
                firsts.add(observation);
            }
        }
        IntFunction<Place> placeOfLabel = number -> place.apply(firsts.get(number));
        stamps = new PeriodLabels(List.copyOf(numbers.keySet()), placeOfLabel, reading.options(), reading.warnings())
                .read(reading.grid().text().from1904());
        frequency = PeriodLabels.given(reading.options()).orElseGet(() -> ownFrequency(placeOfLabel, mayMix));
        if (aggregates) {
            widenSparseDates();
        }
        keepFitting(placeOfLabel.apply(0));
        ordinals = new int[stamps.size()];
        kept.stream().forEach(number -> ordinals[number] = stamps.get(number).in(frequency));
    }

    Frequency frequency() {
        return frequency;
    }

    /** Those of another frequency are not. */
    boolean isRead(int observation) {
        return kept.get(labelOf[observation]);
    }

    int ordinal(int observation) {
        return ordinals[labelOf[observation]];
    }

    Stamp stamp(int observation) {
        return stamps.get(labelOf[observation]);
    }

    Place place(int observation) {
        return place.apply(observation);
    }

    /**
     * The first two observations that give the same period, or nothing.
     *
     * @throws InputException if they are different parts of it, and the model does not say how to combine them
     */
    int[] repeat(int[] observations) {
        Map<Long, Integer> seen = new HashMap<>();
        for (int observation : observations) {
            Stamp stamp = stamp(observation);
            long key = aggregates
                    ? (long) Stamp.Unit.values().length * stamp.ordinal()
                            + stamp.unit().ordinal()
                    : ordinal(observation);
            Integer earlier = isRead(observation) ? seen.putIfAbsent(key, observation) : null;
            if (earlier != null && !stamp(earlier).equals(stamp)) {
                throw tooFrequent(earlier, observation);
            }
            if (earlier != null) {
                return new int[] {earlier, observation};
            }
        }
        return new int[0];
    }

    private InputException tooFrequent(int earlier, int later) {
        boolean inOneMonth =
                stamp(earlier).in(Frequency.MONTHLY) == stamp(later).in(Frequency.MONTHLY);
        String given = reading.options().frequency();
        return new InputException(
                place(later),
                stamp(earlier) + " and " + stamp(later) + " are both in " + new Period(frequency, ordinal(later))
                        + (inOneMonth ? ": the data are daily or weekly." : ".")
                        + " To combine them, write (frequency = " + (given.isEmpty() ? "monthly" : given)
                        + ", aggregate = mean) after the file's path, or sum, first or last in place of mean.");
    }

    private Frequency ownFrequency(IntFunction<Place> placeOfLabel, boolean mayMix) {
        Stamp first = stamps.get(0);
        if (first.unit() == Stamp.Unit.DAY) {
            if (stamps.stream().allMatch(first::equals)) {
                throw PeriodLabels.doubt(placeOfLabel.apply(0), "One date may stand for a year, a quarter or a month.");
            }
            return PeriodLabels.spacing(stamps);
        }
        int other = IntStream.range(0, stamps.size())
                .filter(i -> stamps.get(i).unit() != first.unit())
                .findFirst()
                .orElse(-1);
        if (other < 0) {
            return first.unit().frequency();
        }
        Frequency highest = stamps.stream()
                .map(stamp -> stamp.unit().frequency())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        String mixture = stamps.get(other) + " is "
                + stamps.get(other).unit().frequency().adjective() + ", but the file began with " + first + ". ";
        String advice = "Write (frequency = " + highest.adjective()
                + ") after the file's path, or another frequency, to say which periods are read.";
        if (!mayMix) {
            throw new InputException(placeOfLabel.apply(other), mixture + advice);
        }
        reading.warnings()
                .warning(
                        placeOfLabel.apply(other),
                        mixture + "Only the " + highest.adjective() + " ones are read. " + advice);
        return highest;
    }

    /** Dates a month or a quarter apart are months or quarters, which matters for whether a period is complete. */
    private void widenSparseDates() {
        Stamp.Unit unit = stamps.get(0).unit();
        if (unit.compareTo(Stamp.Unit.MONTH) < 0 || stamps.stream().anyMatch(stamp -> stamp.unit() != unit)) {
            return;
        }
        if (stamps.stream().map(stamp -> stamp.in(Frequency.MONTHLY)).distinct().count()
                == stamps.stream().distinct().count()) {
            Frequency spacing = stamps.size() > 2 ? PeriodLabels.spacing(stamps) : Frequency.MONTHLY;
            Frequency own = spacing.compareTo(frequency) > 0 ? spacing : frequency;
            stamps = stamps.stream()
                    .map(stamp -> new Stamp(Stamp.Unit.of(own), stamp.in(own)))
                    .toList();
        }
    }

    /** Without periods of the frequency itself, months and dates stand for the periods that hold them. */
    private void keepFitting(Place start) {
        Stamp.Unit wanted = Stamp.Unit.of(frequency);
        boolean hasOwn = stamps.stream().anyMatch(stamp -> stamp.unit() == wanted);
        for (int i = 0; i < stamps.size(); i++) {
            Stamp.Unit unit = stamps.get(i).unit();
            boolean standsIn = !hasOwn && unit.compareTo(Stamp.Unit.MONTH) >= 0;
            kept.set(i, unit == wanted || unit.compareTo(wanted) > 0 && (aggregates || standsIn));
        }
        if (kept.isEmpty()) {
            boolean areShorter = stamps.stream().anyMatch(stamp -> stamp.unit().compareTo(wanted) > 0);
            throw new InputException(
                    start,
                    "The periods are not " + reading.options().frequency() + ", as the option 'frequency' says."
                            + (areShorter ? " To combine them, add aggregate = mean, or sum, first or last." : ""));
        }
        if (kept.cardinality() < stamps.size()) {
            reading.tell("Periods of other frequencies are passed over.");
        }
    }
}
