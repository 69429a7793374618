package org.tervo.data;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.Diagnostic;
import org.tervo.base.Diagnostics;
import org.tervo.base.Families;
import org.tervo.base.Place;
import org.tervo.base.SourceText;

/** A synthetic file read as series, by a model that uses the given name. */
final class Sample {
    private final Diagnostics diagnostics = new Diagnostics();
    private final String name;
    private final SeriesTable series;

    /** In the text, {@code ~} ends a line and {@code >} is a tab. */
    Sample(String text, String options, String name) {
        this.name = name;
        SourceText source =
                new SourceText(Path.of("data.csv"), text.replace('~', '\n').replace('>', '\t'));
        TableOptions given = options(options);
        Grid grid = new Grid(new TableText(source, false, "", false), given.header());
        Table table = SeriesLayout.of(
                new Reading(grid, given, header -> Families.of(header).equals(Families.of(name))));
        series = new SeriesTable(table, Map.of(), diagnostics);
    }

    /** Reads {@code frequency=monthly keys=a+b geo=AT}, in which any other name is a condition. */
    static TableOptions options(@Nullable String written) {
        Map<String, String> given = new LinkedHashMap<>();
        for (String option : written == null ? new String[0] : written.split(" ")) {
            given.put(option.split("=")[0], option.split("=")[1]);
        }
        Map<String, List<String>> where = new LinkedHashMap<>();
        given.forEach((name, value) -> where.put(name, List.of(value.split("\\+"))));
        where.keySet()
                .removeAll(List.of("column", "keys", "names", "aggregate", "default", "labels", "dates", "frequency"));
        TableOptions.Selection selection = new TableOptions.Selection(
                given.getOrDefault("column", ""),
                given.containsKey("keys") ? List.of(given.get("keys").split("\\+")) : List.of(),
                where,
                given.getOrDefault("names", ""),
                given.getOrDefault("aggregate", ""),
                given.containsKey("default")
                        ? OptionalDouble.of(Double.parseDouble(given.get("default")))
                        : OptionalDouble.empty());
        return new TableOptions(
                "",
                "",
                "",
                0,
                given.getOrDefault("labels", ""),
                given.getOrDefault("dates", ""),
                given.getOrDefault("frequency", ""),
                selection);
    }

    String periods() {
        return series.periods().toString();
    }

    double[] values() {
        return Dataset.EMPTY.with(series, Place.of(Path.of(""))).values(name, series.periods());
    }

    String warnings() {
        return diagnostics.toList().stream().map(Diagnostic::message).collect(Collectors.joining(" "));
    }
}
