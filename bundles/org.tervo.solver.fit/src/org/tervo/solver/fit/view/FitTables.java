package org.tervo.solver.fit.view;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.math.normal.Vectors;
import org.tervo.model.results.Estimate;
import org.tervo.model.results.FitResult;
import org.tervo.report.Sheet;
import org.tervo.report.parts.Minima;

/** The tables of a fit. */
public record FitTables(FitResult result) {
    List<Sheet> all() {
        return Stream.of(parameters(), correlations(), minima(), rows().onRequest())
                .filter(sheet -> !sheet.rows().isEmpty())
                .toList();
    }

    public Sheet parameters() {
        double[] values = result.getCoefficients().stream()
                .mapToDouble(Estimate::getValue)
                .toArray();
        return new Sheet(
                "",
                "Parameters",
                "parameter",
                names(),
                List.of(
                        new Sheet.Column("value", values),
                        Sheet.Column.of("std_error", result.getCoefficients(), Estimate::getStandardError),
                        new Sheet.Column("95% from", Vectors.difference(values, result.getMargins())),
                        new Sheet.Column(
                                "95% to", Vectors.difference(values, Vectors.times(-1, result.getMargins())))));
    }

    public Sheet correlations() {
        List<String> names = names().size() > 1 ? names() : List.of();
        return new Sheet(
                "correlations",
                "Correlations",
                "parameter",
                names,
                IntStream.range(0, names.size())
                        .mapToObj(i -> new Sheet.Column(
                                names.get(i),
                                Arrays.copyOfRange(result.getCorrelations(), i * names.size(), (i + 1) * names.size())))
                        .toList());
    }

    public Sheet minima() {
        return localMinima().sheet("Local minima");
    }

    Minima localMinima() {
        return new Minima("rss", names(), result.getMinima());
    }

    /** The inputs, and each curve's measured and fitted values. */
    public Sheet rows() {
        Stream<Sheet.Column> inputs =
                result.getInputs().stream().map(input -> new Sheet.Column(input.getName(), input.getValues()));
        Stream<Sheet.Column> curves = result.getCurves().stream()
                .flatMap(curve -> Stream.of(
                        new Sheet.Column(curve.getName(), curve.getMeasured()),
                        new Sheet.Column(curve.getName() + " fitted", curve.getFitted()),
                        new Sheet.Column(
                                curve.getName() + " residual",
                                Vectors.difference(curve.getMeasured(), curve.getFitted()))));
        return new Sheet(
                "rows",
                "Measured and fitted",
                "row",
                IntStream.rangeClosed(1, result.getCurves().get(0).getMeasured().length)
                        .mapToObj(Integer::toString)
                        .toList(),
                Stream.concat(inputs, curves).toList());
    }

    List<String> names() {
        return result.getCoefficients().stream().map(Estimate::getName).toList();
    }
}
