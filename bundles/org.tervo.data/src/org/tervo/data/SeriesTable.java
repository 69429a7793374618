package org.tervo.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.tervo.base.Diagnostics;
import org.tervo.base.Families;
import org.tervo.base.InputException;
import org.tervo.base.Place;

/** The time series of one file. A column is converted when first asked for, so unused ones may hold text. */
public final class SeriesTable {
    private final Table table;
    private final SeriesCells cells;
    private final PeriodRange periods;
    private final Map<String, Integer> columns = new LinkedHashMap<>();

    /**
     * Reads a table of series.
     *
     * @param renames new names for columns, or for families of them
     * @throws InputException if its periods or its header are faulty
     */
    public SeriesTable(Table written, Map<String, String> renames, Diagnostics diagnostics) {
        table = written.byPeriods();
        cells = (SeriesCells) table.cells();
        periods = cells.periods();
        cells.warnings().forEach(diagnostics::add);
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
            double[] column = cells.values(columns.get(name));
            int last = Math.min(range.last(), periods.last());
            for (int period = Math.max(range.first(), periods.first()); period <= last; period++) {
                double value = column[period - periods.first()];
                if (!Double.isNaN(value)) {
                    values[period - range.first()] = value;
                }
            }
        }
    }
}
