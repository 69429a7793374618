package org.tervo.data;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.tervo.base.Diagnostics;
import org.tervo.base.Families;
import org.tervo.base.InputException;
import org.tervo.base.Place;

/** The time series of one file. A column is converted when first asked for, so unused ones may hold text. */
public final class SeriesTable {
    private static final int LONGEST = 1_000_000;

    private final Table table;
    private final PeriodRange periods;
    private final int[] ordinals;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final Map<String, double[]> converted = new ConcurrentHashMap<>();

    /**
     * Reads a table with the periods in its first column.
     *
     * @param renames new names for columns, or for families of them
     * @throws InputException if its periods or its header are faulty
     */
    public SeriesTable(Table table, Map<String, String> renames, Diagnostics diagnostics) {
        this.table = table;
        List<Period> labels = PeriodColumn.read(table);
        ordinals = labels.stream().mapToInt(Period::ordinal).toArray();
        int[] sorted = Arrays.stream(ordinals).sorted().toArray();
        periods = new PeriodRange(labels.get(0).frequency(), sorted[0], sorted[sorted.length - 1]);
        if (periods.size() > LONGEST) {
            throw new InputException(
                    table.place(0, 0), "The periods " + periods + " are more than the limit of " + LONGEST + ".");
        }
        for (int i = 1; i < sorted.length; i++) {
            if (sorted[i] > sorted[i - 1] + 1) {
                int row = labels.indexOf(new Period(periods.frequency(), sorted[i]));
                diagnostics.warning(
                        table.place(row, 0),
                        "There is no row for "
                                + new PeriodRange(periods.frequency(), sorted[i - 1] + 1, sorted[i] - 1)
                                + ", so this file gives no values there.");
                break;
            }
        }
        for (int column = 1; column < table.header().size(); column++) {
            String header = table.header().get(column);
            String family = Families.of(header);
            String name = renames.getOrDefault(
                    header, renames.getOrDefault(family, family) + header.substring(family.length()));
            if (!name.isEmpty() && columns.putIfAbsent(name, column) != null) {
                throw new InputException(table.headerPlace(column), "There are two columns named '" + name + "'.");
            }
        }
    }

    public PeriodRange periods() {
        return periods;
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(columns.keySet());
    }

    /** Where the header names a series. */
    public Place place(String name) {
        return table.headerPlace(columns.getOrDefault(name, 0));
    }

    /**
     * Lays the values that this file has for a series over an array for the range.
     *
     * @throws InputException if a cell of the series is not a number
     */
    public void overlay(String name, PeriodRange range, double[] values) {
        if (columns.containsKey(name)) {
            double[] column = converted.computeIfAbsent(name, this::convert);
            int last = Math.min(range.last(), periods.last());
            for (int period = Math.max(range.first(), periods.first()); period <= last; period++) {
                double value = column[period - periods.first()];
                if (!Double.isNaN(value)) {
                    values[period - range.first()] = value;
                }
            }
        }
    }

    private double[] convert(String name) {
        double[] values = new double[periods.size()];
        Arrays.fill(values, Double.NaN);
        int column = columns.get(name);
        for (int row = 0; row < ordinals.length; row++) {
            values[ordinals[row] - periods.first()] = table.number(row, column);
        }
        return values;
    }
}
