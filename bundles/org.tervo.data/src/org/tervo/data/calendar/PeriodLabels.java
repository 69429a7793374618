package org.tervo.data.calendar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.data.Frequency;
import org.tervo.data.Period;
import org.tervo.data.TableOptions;

/** Reads the distinct labels of a table's periods together, since one alone is often ambiguous. */
public final class PeriodLabels {
    private final List<String> written;
    private final IntFunction<Place> place;
    private final TableOptions options;
    private final Diagnostics warnings;

    public PeriodLabels(List<String> written, IntFunction<Place> place, TableOptions options, Diagnostics warnings) {
        this.written = written;
        this.place = place;
        this.options = options;
        this.warnings = warnings;
    }

    /** What the option {@code frequency} says. */
    public static Optional<Frequency> given(TableOptions options) {
        return switch (options.frequency()) {
            case "" -> Optional.empty();
            case "yearly" -> Optional.of(Frequency.PLAIN);
            default -> Optional.of(Frequency.valueOf(options.frequency().toUpperCase(Locale.ROOT)));
        };
    }

    /** The lowest frequency that fits how far apart some days or months are. */
    public static Frequency spacing(List<Stamp> stamps) {
        int[] months = stamps.stream()
                .distinct()
                .mapToInt(stamp -> stamp.in(Frequency.MONTHLY))
                .toArray();
        if (Arrays.stream(months).distinct().count() < months.length) {
            return Frequency.MONTHLY;
        }
        for (Frequency frequency : Frequency.values()) {
            if (Arrays.stream(months).allMatch(month -> (month - months[0]) % (12 / frequency.perYear()) == 0)) {
                return frequency;
            }
        }
        return Frequency.MONTHLY;
    }

    public static InputException doubt(Place place, String cause) {
        return new InputException(
                place, cause + " Write (frequency = quarterly), or monthly or yearly, after the file's path.");
    }

    /**
     * A stamp for each label.
     *
     * @throws InputException if one is no period
     */
    public List<Stamp> read(boolean from1904) {
        List<String> labels = NumericPeriods.speltOut(
                written.stream().map(PeriodSpelling::plain).toList());
        List<Stamp> serials = Dates.serials(labels, options.dates().equals("excel"), from1904);
        if (!serials.isEmpty()) {
            return serials;
        }
        if (Dates.isDate(labels.get(0))) {
            warnOfLateHours();
            return Dates.days(labels, place, options);
        }
        if (labels.stream().allMatch(PeriodSpelling::isSplitYear)
                && (labels.size() > 1 || Period.parse(labels.get(0)).isEmpty())) {
            return fiscalYears(labels);
        }
        List<Stamp> stamps = new ArrayList<>();
        Frequency ofParts = frequencyOfParts(labels);
        for (int i = 0; i < labels.size(); i++) {
            Matcher match = PeriodSpelling.YEAR_AND_PART.matcher(labels.get(i));
            Optional<Period> period = match.matches()
                    ? Period.of(ofParts, Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2)))
                    : Period.parse(labels.get(i));
            if (period.isEmpty()) {
                throw new InputException(place.apply(i), complaint(written.get(i)));
            }
            stamps.add(Stamp.of(period.get()));
        }
        return stamps;
    }

    public static String complaint(String label) {
        if (PeriodSpelling.hasShortYear(label)) {
            return "'" + label + "' does not say its century. Save the years with four digits, or the file as xlsx.";
        }
        return (label.isEmpty() ? "This row has no period." : "'" + label + "' is not a period.")
                + " Periods look like 1921, 2040Q1, 2040M01 or 2040-01-01.";
    }

    /** Midnight east of Greenwich is the evening before in universal time, and so in the period before. */
    private void warnOfLateHours() {
        if (written.stream()
                .allMatch(label -> label.matches(".*-(2[89]|3[01])[ T]2[1-3]:00(:00(\\.0+)?)? ?(Z|UTC|\\+00:?00)"))) {
            warnings.warning(
                    place.apply(0),
                    "These times are late on the last day of a month, in universal time, and count for that month. If they stand for midnight in another zone, save them as local dates.");
        }
    }

    private List<Stamp> fiscalYears(List<String> labels) {
        if (options.frequency().isEmpty()) {
            warnings.warning(
                    place.apply(0),
                    "'" + written.get(0) + "' is taken for a fiscal year, and counts as "
                            + labels.get(0).substring(0, 4)
                            + ", in which it begins. Write (frequency = yearly) after the file's path to confirm it.");
        }
        return labels.stream()
                .map(label -> new Stamp(Stamp.Unit.YEAR, Integer.parseInt(label.substring(0, 4))))
                .toList();
    }

    /** Of labels such as 2040:1. The greatest part settles it, once a year has ended or a part is past 4. */
    private Frequency frequencyOfParts(List<String> labels) {
        Set<String> years = new HashSet<>();
        int greatest = 0;
        for (String label : labels) {
            Matcher match = PeriodSpelling.YEAR_AND_PART.matcher(label);
            if (match.matches()) {
                years.add(match.group(1));
                greatest = Math.max(greatest, Integer.parseInt(match.group(2)));
            }
        }
        Optional<Frequency> given =
                given(options).filter(any -> options.selection().aggregate().isEmpty());
        if (greatest > 4) {
            return Frequency.MONTHLY;
        }
        if (years.isEmpty() || given.isPresent()) {
            return given.orElse(Frequency.PLAIN);
        }
        if (years.size() > 1 && greatest == 1) {
            return Frequency.PLAIN;
        }
        if (greatest == 4 && years.size() > 1 || written.get(0).matches(".*\\bI[IV]*\\b.*") && greatest == 4) {
            return Frequency.QUARTERLY;
        }
        throw doubt(place.apply(0), "'" + written.get(0) + "' may be a quarter or a month.");
    }
}
