package org.tervo.report;

import java.util.Locale;
import java.util.stream.IntStream;

/** The ways to show a series beside its baseline. */
public enum Deviation {
    LEVEL("Level"),
    DIFFERENCE("Difference"),
    PERCENT("Percent difference");

    private final String title;

    Deviation(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** A percentage is of the baseline's size, so it has the sign of the difference; NaN where the baseline is 0. */
    public double of(double value, double baseline) {
        return switch (this) {
            case LEVEL -> value;
            case DIFFERENCE -> value - baseline;
            case PERCENT -> baseline == 0 ? Double.NaN : 100 * (value - baseline) / Math.abs(baseline);
        };
    }

    public double[] of(double[] values, double[] baseline) {
        return IntStream.range(0, values.length)
                .mapToDouble(row -> of(values[row], baseline[row]))
                .toArray();
    }

    /** Its name in JSON and in the names of files. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
