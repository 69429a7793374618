package org.tervo.solver.econometric.estimate;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.distribution.RealDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.tervo.data.PeriodRange;
import org.tervo.model.results.EquationFit;
import org.tervo.model.results.Estimate;
import org.tervo.model.results.EstimationResult;
import org.tervo.model.results.ResultsFactory;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.optim.leastsquares.Qr;
import org.tervo.solver.Annotations;
import org.tervo.solver.econometric.system.NodeProgram;
import org.tervo.solver.econometric.system.SystemEquation;

/** Fills a result from fits whose estimates are all in the frame. */
record EstimationReport(Samples samples, Method method, Optional<PeriodRange> split, EstimationResult result) {
    private static final ResultsFactory MAKE = ResultsFactory.eINSTANCE;

    void add(List<Fit> fits) {
        result.setMethod(method.word());
        result.getPeriods().addAll(samples.data().labels());
        Map<Integer, Estimate> estimates = new TreeMap<>();
        Map<Regression, EquationFit> equations = new TreeMap<>(
                Comparator.comparingInt(regression -> regression.specification().number()));
        for (Fit fit : fits) {
            List<Linearization> parts = fit.problem().at(fit.unknowns());
            addEstimates(fit, estimates);
            IntStream.range(0, parts.size())
                    .forEach(i -> equations.put(
                            fit.problem().regressions().get(i),
                            equation(fit.problem().regressions().get(i), parts.get(i))));
        }
        result.getCoefficients().addAll(estimates.values());
        result.getEquations().addAll(equations.values());
        equations.forEach((one, fit) -> result.getCovariance()
                .add(Annotations.series(
                        one.name(),
                        fit.getElement(),
                        equations.entrySet().stream()
                                .mapToDouble(other -> meanProduct(one, fit, other.getKey(), other.getValue()))
                                .toArray())));
        result.getMeasures()
                .add(Annotations.value(
                        "iterations",
                        null,
                        fits.stream().mapToInt(Fit::iterations).max().orElse(0)));
    }

    private static void addEstimates(Fit fit, Map<Integer, Estimate> estimates) {
        Coefficients coefficients = fit.problem().coefficients();
        double[] values = coefficients.expand(fit.unknowns());
        double[] errors = coefficients.freeCount() == 0
                ? new double[values.length]
                : Qr.columnLengths(Matrices.transposed(Matrices.times(coefficients.slopes(), fit.factor())));
        RealDistribution distribution = Double.isFinite(fit.degreesOfFreedom())
                ? new TDistribution(fit.degreesOfFreedom())
                : new NormalDistribution();
        for (int i = 0; i < values.length; i++) {
            Estimate estimate = MAKE.createEstimate();
            estimate.setName(coefficients.column(i).name());
            estimate.setElement(coefficients.column(i).symbol());
            estimate.setValue(values[i] + 0.0);
            estimate.setStandardError(errors[i]);
            estimate.setProbability(
                    errors[i] > 0
                            ? 2 * distribution.cumulativeProbability(-Math.abs(values[i] / errors[i]))
                            : Double.NaN);
            estimates.put(coefficients.column(i).id(), estimate);
        }
    }

    /** Its two sides are given wherever the data allow, past the sample too. */
    private EquationFit equation(Regression regression, Linearization at) {
        SystemEquation equation = regression.specification().equation();
        PeriodRange data = samples.data();
        NodeProgram sides = new NodeProgram(samples.system(), equation.left(), equation.right());
        EquationFit fit = MAKE.createEquationFit();
        fit.setName(equation.name());
        fit.setElement(equation.element());
        fit.setSample(regression.sample().toString());
        fit.setActual(new double[data.size()]);
        fit.setFitted(new double[data.size()]);
        for (int row = 0; row < data.size(); row++) {
            fit.getActual()[row] = sides.evaluate(samples.frame(), data.first() + row);
            fit.getFitted()[row] = sides.value(1);
        }
        regression.specification().coefficients().forEach(column -> fit.getCoefficients()
                .add(samples.system().columns().get(column).name()));
        double[] left = IntStream.rangeClosed(
                        regression.sample().first(), regression.sample().last())
                .mapToDouble(period -> sides.evaluate(samples.frame(), period))
                .toArray();
        new EquationStatistics(regression, at, left)
                .all(split, method != Method.FIML)
                .forEach((name, value) -> fit.getStatistics().add(Annotations.value(name, null, value)));
        return fit;
    }

    /** Over the periods that both samples hold. */
    private double meanProduct(Regression one, EquationFit first, Regression other, EquationFit second) {
        PeriodRange data = samples.data();
        return IntStream.range(0, data.size())
                .filter(row -> one.sample().contains(data.first() + row)
                        && other.sample().contains(data.first() + row))
                .mapToDouble(row -> (first.getActual()[row] - first.getFitted()[row])
                        * (second.getActual()[row] - second.getFitted()[row]))
                .average()
                .orElse(Double.NaN);
    }
}
