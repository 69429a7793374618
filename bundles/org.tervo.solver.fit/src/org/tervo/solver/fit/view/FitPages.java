package org.tervo.solver.fit.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.math.normal.Vectors;
import org.tervo.model.results.Curve;
import org.tervo.model.results.FitResult;
import org.tervo.model.results.ResultsFactory;
import org.tervo.model.results.Series;
import org.tervo.report.ResultPage;
import org.tervo.report.picture.Figure;
import org.tervo.report.picture.Plane;

/** A fit and its residuals, against its input if it has just one, else against the fitted values. */
record FitPages(FitResult result) {
    private static final int MOST_CURVES = 6;
    private static final int MOST_DOTS = 5000;

    List<ResultPage> all() {
        FitTables sheets = new FitTables(result);
        return Stream.of(
                        new ResultPage(sheets.parameters().titled("Fit"), names -> Optional.of(plot(false)), true),
                        new ResultPage(sheets.rows().titled("Residuals"), names -> Optional.of(plot(true)), true),
                        ResultPage.withoutChart(sheets.correlations()),
                        ResultPage.withoutChart(sheets.minima()))
                .filter(page -> !page.sheet().rows().isEmpty())
                .toList();
    }

    private Figure plot(boolean ofResiduals) {
        Optional<Series> input =
                result.getInputs().size() == 1 ? Optional.of(result.getInputs().get(0)) : Optional.empty();
        List<Plane.Curve> lines = new ArrayList<>();
        List<Plane.Dots> dots = new ArrayList<>();
        DoubleStream.Builder heights = DoubleStream.builder();
        for (Curve curve : curves()) {
            double[] across = input.map(Series::getValues).orElse(curve.getFitted());
            int stride = 1 + across.length / MOST_DOTS;
            int[] rows = IntStream.range(0, across.length)
                    .filter(row -> row % stride == 0 && !Double.isNaN(curve.getFitted()[row] + across[row]))
                    .boxed()
                    .sorted(Comparator.comparingDouble(row -> across[row]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            UnaryOperator<double[]> shown = values ->
                    Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
            double[] model = ofResiduals ? new double[rows.length] : shown.apply(curve.getFitted());
            double[] measured =
                    ofResiduals ? Vectors.difference(curve.getMeasured(), curve.getFitted()) : curve.getMeasured();
            dots.add(new Plane.Dots(curve.getName(), shown.apply(across), shown.apply(measured), lines.size(), false));
            lines.add(new Plane.Curve(
                    new Plane.Named(ofResiduals ? "" : "fitted", Plane.through(shown.apply(across), model)),
                    ofResiduals,
                    false));
            DoubleStream.concat(
                            Arrays.stream(model),
                            Arrays.stream(dots.get(dots.size() - 1).up()))
                    .forEach(heights);
        }
        return new Plane(
                ofResiduals ? "Measured less fitted" : "Measured and fitted",
                input.map(Series::getName).orElse("fitted"),
                ofResiduals ? "residual" : "",
                Plane.around(
                        dots.stream()
                                .flatMapToDouble(own -> Arrays.stream(own.across()))
                                .toArray(),
                        heights.build().toArray()),
                Plane.NO_REGION,
                lines,
                dots);
    }

    /** Without a table there is one row, and the observations together make one curve. */
    private List<Curve> curves() {
        if (result.getCurves().get(0).getFitted().length > 1
                || !result.getInputs().isEmpty()) {
            return result.getCurves().stream().limit(MOST_CURVES).toList();
        }
        Curve all = ResultsFactory.eINSTANCE.createCurve();
        all.setName("measured");
        all.setMeasured(result.getCurves().stream()
                .flatMapToDouble(curve -> Arrays.stream(curve.getMeasured()))
                .toArray());
        all.setFitted(result.getCurves().stream()
                .flatMapToDouble(curve -> Arrays.stream(curve.getFitted()))
                .toArray());
        return List.of(all);
    }
}
