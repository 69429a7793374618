package org.tervo.solver.econometric.estimate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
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
import org.tervo.solver.econometric.system.EarlierEstimates;
import org.tervo.solver.econometric.system.NodeProgram;
import org.tervo.solver.econometric.system.SystemEquation;

/** Fills a result from fits whose estimates are all in the frame. */
record EstimationReport(Estimator estimator, Optional<PeriodRange> split, EstimationResult result) {
    private static final ResultsFactory MAKE = ResultsFactory.eINSTANCE;

    void add(List<Fit> fits, EarlierEstimates held) {
        result.setMethod(estimator.method().word());
        result.setErrors(estimator.errors().kind().word());
        result.getPeriods().addAll(estimator.samples().data().labels());
        Map<Integer, Estimate> estimates = new TreeMap<>();
        held.byColumn().forEach((column, estimate) -> estimates.put(column, heldCopy(estimate, held.run())));
        Map<Regression, EquationFit> equations = new TreeMap<>(
                Comparator.comparingInt(regression -> regression.specification().number()));
        for (Fit fit : fits) {
            addEstimates(fit, estimates);
            RestrictionTests restrictions = new RestrictionTests(fit.problem(), estimator);
            for (Regression regression : fit.problem().regressions()) {
                EquationFit equation = equation(regression);
                addStatistics(fit, regression, equation);
                equation.getRestrictions().addAll(restrictions.of(regression.specification()));
                equations.put(regression, equation);
            }
        }
        result.getCoefficients().addAll(estimates.values());
        result.getEquations().addAll(equations.values());
        addCovariance(equations);
        int iterations = fits.stream().mapToInt(Fit::iterations).max().orElse(0);
        result.getMeasures().add(Annotations.value("iterations", null, iterations));
        if (estimator.errors().kind() == StandardErrors.Kind.NEWEY_WEST) {
            result.getMeasures()
                    .add(Annotations.value("lags", null, estimator.errors().lags()));
        }
    }

    /** The result carries the held estimates too, so that a later run finds all in one place. */
    private static Estimate heldCopy(Estimate earlier, String run) {
        Estimate copy = EcoreUtil.copy(earlier);
        if (copy.getHeldFrom() == null) {
            copy.setHeldFrom(run);
        }
        return copy;
    }

    private void addCovariance(Map<Regression, EquationFit> equations) {
        Map<EquationFit, double[]> residuals = new LinkedHashMap<>();
        equations.forEach((regression, fit) -> residuals.put(fit, residualsInSample(regression, fit)));
        residuals.forEach((fit, own) -> {
            double[] row = residuals.values().stream()
                    .mapToDouble(other -> meanProduct(own, other))
                    .toArray();
            result.getCovariance().add(Annotations.series(fit.getName(), fit.getElement(), row));
        });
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
    private EquationFit equation(Regression regression) {
        Samples samples = estimator.samples();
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
        IntStream.of(regression.sample().gaps()).forEach(period -> fit.getGaps().add(data.label(period)));
        return fit;
    }

    private void addStatistics(Fit fit, Regression regression, EquationFit equation) {
        Samples samples = estimator.samples();
        Linearization at = fit.problem().at(fit.unknowns(), regression);
        NodeProgram side = new NodeProgram(
                samples.system(), regression.specification().equation().left());
        double[] left = new double[regression.sample().size()];
        Arrays.setAll(
                left, row -> side.evaluate(samples.frame(), regression.sample().period(row)));
        EquationStatistics statistics = new EquationStatistics(regression, ownColumns(at), left);
        Map<String, Double> figures = statistics.all(split, estimator.method() != Method.FIML);
        equation.getTests().addAll(statistics.tests(estimator.method()));
        equation.getFirstStages().addAll(FirstStages.of(fit.problem(), regression, at));
        equation.getFirstStages().forEach(stage -> figures.merge("first_stage_f", stage.getValue(), Math::min));
        figures.forEach((name, value) -> equation.getStatistics().add(Annotations.value(name, null, value)));
    }

    /** The slopes by the coefficients of other equations are 0, and would only cost time. */
    private static Linearization ownColumns(Linearization at) {
        double[] lengths = Qr.columnLengths(at.jacobian());
        int[] own =
                IntStream.range(0, lengths.length).filter(i -> lengths[i] > 0).toArray();
        return new Linearization(at.residuals(), Matrices.columns(at.jacobian(), own));
    }

    /** One for each period of the data; NaN outside the sample. */
    private double[] residualsInSample(Regression regression, EquationFit fit) {
        int first = estimator.samples().data().first();
        double[] residuals = new double[fit.getActual().length];
        for (int row = 0; row < residuals.length; row++) {
            residuals[row] = regression.sample().contains(first + row)
                    ? fit.getActual()[row] - fit.getFitted()[row]
                    : Double.NaN;
        }
        return residuals;
    }

    /** Over the periods that both samples hold. */
    private static double meanProduct(double[] one, double[] other) {
        double sum = 0;
        int count = 0;
        for (int row = 0; row < one.length; row++) {
            if (!Double.isNaN(one[row]) && !Double.isNaN(other[row])) {
                sum += one[row] * other[row];
                count++;
            }
        }
        return sum / count;
    }
}
