package org.tervo.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.tervo.base.InputException;
import org.tervo.base.Words;
import org.tervo.data.calendar.Vocabulary;

/** Sorts dated rows into series. A period may have several rows where other columns name a series or its indices. */
final class LongTable {
    private final Reading reading;
    private final Table table;
    private final PeriodColumn periods;
    private final Timeline timeline;
    private final int[] rows;
    private final List<Integer> keys;

    /** The rows of one series, or of one member of every family. */
    private record Group(String name, String indices) {}

    LongTable(Reading reading, Table table, PeriodColumn periods, Timeline timeline, int[] rows) {
        this.reading = reading;
        this.table = table;
        this.periods = periods;
        this.timeline = timeline;
        this.rows = rows;
        keys = Columns.keys(table);
    }

    List<Series> series(List<Integer> columns) {
        String option = reading.selection().names();
        int names = option.isEmpty() ? -1 : Columns.named(table, option, "names");
        Map<Group, int[]> groups = groups(names);
        int[] repeat = repeat(groups);
        if (names < 0) {
            names = evidentNames(repeat, columns);
            groups = names < 0 ? groups : groups(names);
            repeat = repeat(groups);
        }
        if (repeat.length > 0) {
            boolean mayName = names < 0 && plainValues(columns) >= 0;
            String name = table.header().get(periods.column());
            boolean arePeriods = Vocabulary.namesPeriods(name)
                    || Vocabulary.namesCounter(name)
                    || PeriodHeader.isEvident(periods.label().apply(repeat[0]));
            String advice = arePeriods
                    ? Columns.adviceToTellApart(table, repeat[0], repeat[1], descriptions(columns), mayName)
                    : " If this column has values, add one of periods before it.";
            int line = timeline.place(repeat[0]).line();
            throw new InputException(
                    timeline.place(repeat[1]),
                    "The period " + timeline.stamp(repeat[1]) + " already has a row, on line " + line + "." + advice);
        }
        warnOfLookalikes(names);
        return names < 0 ? byHeader(groups, columns) : byNames(groups, names, columns);
    }

    /** A label that is spelt in two ways would split its series, or hide rows from {@code where}. */
    private void warnOfLookalikes(int names) {
        for (int key : keys) {
            warnOfLookalike(key, label -> true);
        }
        if (names >= 0) {
            warnOfLookalike(names, reading::uses);
        }
        reading.selection()
                .where()
                .forEach((name, values) -> warnOfLookalike(Columns.named(table, name, "where"), values::contains));
    }

    private void warnOfLookalike(int column, Predicate<String> matters) {
        Set<String> seen = new HashSet<>();
        Map<String, String> byOutline = new HashMap<>();
        for (int row = 0; row < table.rowCount(); row++) {
            String label = table.text(row, column);
            String other = seen.add(label) && !NumberStyle.isNumber(label)
                    ? byOutline.putIfAbsent(Vocabulary.outline(label), label)
                    : null;
            if (other != null && (matters.test(label) || matters.test(other))) {
                String message = "'" + label + "' is taken to differ from '" + other
                        + "' above. Spell them alike if they are the same.";
                reading.warnings().warning(table.place(row, column), message);
                return;
            }
        }
    }

    private List<Series> byHeader(Map<Group, int[]> groups, List<Integer> columns) {
        List<Integer> values = columns;
        if (!reading.selection().column().isEmpty() || Columns.find(table, "OBS_VALUE") >= 0 && !keys.isEmpty()) {
            values = List.of(plainValues(columns));
        } else if (!keys.isEmpty()) {
            values = numeric(columns);
        }
        List<Series> series = new ArrayList<>();
        for (int column : values) {
            String header = table.header().get(column);
            String name = Columns.code(header).equals("OBS_VALUE") ? "OBS_VALUE" : header;
            for (Map.Entry<Group, int[]> group : groups.entrySet()) {
                series.add(new Series(
                        name + group.getKey().indices(),
                        table.cells(),
                        column,
                        group.getValue(),
                        timeline,
                        () -> table.headerPlace(column)));
            }
        }
        return series;
    }

    private List<Series> byNames(Map<Group, int[]> groups, int names, List<Integer> columns) {
        List<Integer> numeric = plainValues(columns) >= 0
                ? List.of(plainValues(columns))
                : numeric(columns).stream().filter(column -> column != names).toList();
        if (numeric.isEmpty()) {
            throw new InputException(
                    table.headerPlace(names), "No column has numbers for the series that this one names.");
        }
        if (numeric.size() > 1) {
            List<String> headers = numeric.stream().map(table.header()::get).toList();
            throw new InputException(
                    table.headerPlace(names),
                    "The values may be in " + Words.anyOf(headers) + ". Say which by adding column = \""
                            + headers.get(0) + "\" to the file's options.");
        }
        reading.tell("The series are named in " + Columns.called(table, names) + ", and their values are in "
                + Columns.called(table, numeric.get(0)) + ".");
        List<Series> series = new ArrayList<>();
        for (Map.Entry<Group, int[]> group : groups.entrySet()) {
            int[] own = group.getValue();
            if (group.getKey().name().isEmpty()) {
                reading.warnings()
                        .warning(table.place(own[0], names), "Rows that name no series, as this one, are passed over.");
            } else {
                series.add(new Series(
                        group.getKey().name() + group.getKey().indices(),
                        table.cells(),
                        numeric.get(0),
                        own,
                        timeline,
                        () -> table.place(own[0], names)));
            }
        }
        return series;
    }

    /** The column of values by the option or by its header; -1 if neither tells. */
    private int plainValues(List<Integer> columns) {
        if (!reading.selection().column().isEmpty()) {
            return Columns.named(table, reading.selection().column(), "column");
        }
        int sdmx = Columns.find(table, "OBS_VALUE");
        return sdmx >= 0
                ? sdmx
                : columns.stream()
                        .filter(column -> Vocabulary.namesValues(table.header().get(column)))
                        .findFirst()
                        .orElse(-1);
    }

    private List<Integer> numeric(List<Integer> columns) {
        return descriptions(columns).stream().filter(table::hasNumbers).toList();
    }

    private List<Integer> descriptions(List<Integer> columns) {
        return columns.stream()
                .filter(column ->
                        column != periods.column() && !periods.parts().contains(column) && !keys.contains(column))
                .toList();
    }

    /** Where the model uses no header: a column that has its names, and tells any repeated rows apart. Else -1. */
    private int evidentNames(int[] repeat, List<Integer> columns) {
        int values = plainValues(columns);
        if (values < 0
                || descriptions(columns).stream()
                        .anyMatch(column ->
                                reading.uses(Columns.code(table.header().get(column))))) {
            return -1;
        }
        for (int column : descriptions(columns)) {
            boolean mayName = repeat.length == 0
                    ? !Vocabulary.namesAttribute(table.header().get(column))
                    : !table.text(repeat[0], column).equals(table.text(repeat[1], column));
            List<String> labels = column != values && mayName ? labels(column) : List.of();
            if (repeat.length == 0
                    ? reading.isPointedTo(labels)
                    : labels.stream().anyMatch(reading::uses)) {
                return column;
            }
        }
        return -1;
    }

    private List<String> labels(int column) {
        return Arrays.stream(rows)
                .mapToObj(row -> Columns.label(table, row, column))
                .distinct()
                .toList();
    }

    private Map<Group, int[]> groups(int names) {
        if (names < 0 && keys.isEmpty()) {
            return Map.of(new Group("", ""), rows);
        }
        Map<Group, Ints> members = new LinkedHashMap<>();
        for (int row : rows) {
            Group group =
                    new Group(names < 0 ? "" : Columns.label(table, row, names), Columns.indices(table, row, keys));
            members.computeIfAbsent(group, unseen -> new Ints()).add(row);
        }
        Map<Group, int[]> groups = new LinkedHashMap<>();
        members.forEach((group, own) -> groups.put(group, own.toArray()));
        return groups;
    }

    private int[] repeat(Map<Group, int[]> groups) {
        for (int[] own : groups.values()) {
            int[] repeat = timeline.repeat(own);
            if (repeat.length > 0) {
                return repeat;
            }
        }
        return new int[0];
    }
}
