package org.tervo.solver.fit.view;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Numbers;
import org.tervo.diagram.Declarations;
import org.tervo.diagram.Readings;
import org.tervo.diagram.ResultView;
import org.tervo.diagram.Viewpoint;
import org.tervo.math.normal.Vectors;
import org.tervo.model.results.Curve;
import org.tervo.model.results.Estimate;
import org.tervo.model.results.FitResult;
import org.tervo.model.results.ResultsPackage;
import org.tervo.model.results.Value;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.json.JsonOutput;
import org.tervo.report.moved.MovedTables;
import org.tervo.solver.stored.Lengths;

/** The parameters with their uncertainty, and the curves beside the measurements. */
@Component(service = ResultView.class)
public final class FitView implements ResultView<FitResult>, MovedTables {
    @Override
    public EClass resultClass() {
        return ResultsPackage.Literals.FIT_RESULT;
    }

    @Override
    public Class<?> tables() {
        return FitTables.class;
    }

    @Override
    public List<Sheet> sheets(FitResult result) {
        return new FitTables(result).all();
    }

    @Override
    public List<Value> headline(FitResult result) {
        return Stream.<Value>concat(result.getMeasures().stream().limit(1), result.getCoefficients().stream())
                .toList();
    }

    @Override
    public void writeFields(FitResult result, JsonOutput json) {
        json.name("method").text(result.getMethod());
        json.name("coefficients")
                .byName(result.getCoefficients(), estimate -> json.object(() -> writeEstimate(result, estimate, json)));
        json.name("fitted").byName(result.getCurves(), curve -> json.numbers(curve.getFitted()));
        new FitTables(result).localMinima().write(json);
    }

    @Override
    public List<ResultPage> pages(FitResult result, Viewpoint viewpoint) {
        return new FitPages(result).all();
    }

    @Override
    public Readings readings(FitResult result, Viewpoint viewpoint) {
        Map<String, Readings.Note> notes = new HashMap<>();
        Declarations.bySymbol(result.getCoefficients())
                .forEach((key, family) -> notes.put(key, new Readings.Note(uncertainty(family), Readings.Stress.NONE)));
        Declarations.bySymbol(result.getCurves())
                .forEach((key, curves) -> notes.put(key, new Readings.Note(misfit(curves), Readings.Stress.NONE)));
        return Declarations.readings(viewpoint, result.getCoefficients().stream(), notes);
    }

    @Override
    public boolean isWhole(FitResult result) {
        if (result.getCurves().isEmpty()) {
            return false;
        }
        int size = result.getCoefficients().size();
        int rows = Lengths.of(result.getCurves().get(0).getFitted());
        return Lengths.are(size, result.getMargins())
                && Lengths.are(size * size, result.getCorrelations())
                && result.getInputs().stream().allMatch(input -> Lengths.are(rows, input.getValues()))
                && result.getCurves().stream()
                        .allMatch(curve -> Lengths.are(rows, curve.getMeasured(), curve.getFitted()))
                && new FitTables(result).localMinima().areWhole();
    }

    private static void writeEstimate(FitResult result, Estimate estimate, JsonOutput json) {
        List<String> names = new FitTables(result).names();
        int number = result.getCoefficients().indexOf(estimate);
        double margin = result.getMargins()[number];
        json.name("value").number(estimate.getValue());
        json.name("std_error").number(estimate.getStandardError());
        json.name("p").number(estimate.getProbability());
        json.name("interval").numbers(new double[] {estimate.getValue() - margin, estimate.getValue() + margin});
        int from = number * names.size();
        json.name("correlations")
                .byName(names, Arrays.copyOfRange(result.getCorrelations(), from, from + names.size()));
    }

    private static String uncertainty(List<Estimate> family) {
        if (family.stream().anyMatch(estimate -> Double.isNaN(estimate.getStandardError()))) {
            return "no standard error";
        }
        return family.size() == 1 ? "± " + Numbers.rounded(family.get(0).getStandardError(), 3) : "";
    }

    private static String misfit(List<Curve> curves) {
        double meanSquare = curves.stream()
                .map(curve -> Vectors.difference(curve.getMeasured(), curve.getFitted()))
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(residual -> residual * residual)
                .average()
                .orElse(0);
        return "rms error " + Numbers.rounded(Math.sqrt(meanSquare), 3);
    }
}
