package org.tervo.solver.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.tervo.base.Words;
import org.tervo.math.normal.Vectors;
import org.tervo.model.results.Estimate;
import org.tervo.model.results.FitResult;
import org.tervo.model.results.ResultsFactory;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Qr;
import org.tervo.optim.leastsquares.Spectrum;
import org.tervo.solver.Annotations;
import org.tervo.translate.fit.Curves;
import org.tervo.translate.program.ExpandedProgram;

/** The standard errors, intervals and correlations of fitted parameters, from the linearisation at the fit. */
final class Uncertainty {
    /**
     * A combination of the scaled parameters that changes the fit so much less than the strongest changes nothing. In
     * J'J its square is below the machine precision.
     */
    private static final double IDENTIFIED = 1e-9;

    /**
     * A parameter is identified if this share of its square lies in the identified combinations, which leaves it a part
     * of at most 1e-5 in the others.
     */
    private static final double WHOLE = 1 - 1e-10;

    /** Of Student's quantile, a pure number near 2: finer than the digits that are shown. */
    private static final double QUANTILE_ACCURACY = 1e-12;

    private Uncertainty() {}

    /**
     * A parameter on a bound counts as given. One that the data cannot identify gets no standard error, and a warning.
     */
    static void report(Curves curves, double[] point, Linearization at, FitResult result) {
        List<ExpandedProgram.Column> parameters = curves.parameters();
        int size = point.length;
        int[] free = IntStream.range(0, size)
                .filter(i -> point[i] > parameters.get(i).lower()
                        && point[i] < parameters.get(i).upper())
                .toArray();
        double[] lengths = Qr.columnLengths(at.jacobian());
        Spectrum spectrum = Spectrum.of(at, free, lengths);
        int[] strong = spectrum.above(IDENTIFIED);
        int freedom = at.residuals().length - strong.length;
        double variance = freedom > 0 ? at.sumOfSquares() / freedom : Double.NaN;
        double[] inverse = inverse(spectrum, free, lengths);
        double[] errors = IntStream.range(0, size)
                .mapToDouble(i -> Math.sqrt(variance * inverse[i * size + i]))
                .toArray();
        TDistribution student = new TDistribution(Math.max(1, freedom), QUANTILE_ACCURACY);
        for (int i = 0; i < size; i++) {
            Estimate estimate = ResultsFactory.eINSTANCE.createEstimate();
            estimate.setName(parameters.get(i).name());
            estimate.setElement(parameters.get(i).source());
            estimate.setValue(point[i]);
            estimate.setStandardError(errors[i]);
            estimate.setProbability(
                    errors[i] > 0 ? 2 * student.cumulativeProbability(-Math.abs(point[i] / errors[i])) : Double.NaN);
            result.getCoefficients().add(estimate);
        }
        result.setMargins(Vectors.times(student.inverseCumulativeProbability(0.975), errors));
        result.setCorrelations(IntStream.range(0, inverse.length)
                .mapToDouble(cell -> inverse[cell]
                        / Math.sqrt(inverse[cell / size * (size + 1)])
                        / Math.sqrt(inverse[cell % size * (size + 1)]))
                .toArray());
        result.getMeasures()
                .addAll(List.of(
                        Annotations.value("degrees_of_freedom", null, freedom),
                        Annotations.value("standard_error", null, Math.sqrt(variance))));
        warn(
                Arrays.stream(free)
                        .filter(i -> Double.isNaN(inverse[i * (size + 1)]))
                        .mapToObj(curves::name)
                        .toList(),
                IntStream.range(0, size)
                        .filter(i -> Arrays.binarySearch(free, i) < 0
                                && parameters.get(i).lower() < parameters.get(i).upper())
                        .mapToObj(curves::name)
                        .toList(),
                freedom,
                result.getWarnings());
    }

    /** Of J'J, row by row over all parameters; NaN for those that are not free, or not identified. */
    private static double[] inverse(Spectrum spectrum, int[] free, double[] lengths) {
        int size = lengths.length;
        int[] strong = spectrum.above(IDENTIFIED);
        int[] known = IntStream.range(0, free.length)
                .filter(i -> squaredPart(spectrum, strong, i) > WHOLE)
                .toArray();
        double[] inverse = DoubleStream.generate(() -> Double.NaN)
                .limit((long) size * size)
                .toArray();
        for (int i : known) {
            for (int j : known) {
                inverse[free[i] * size + free[j]] =
                        scaledInverse(spectrum, strong, i, j) / lengths[free[i]] / lengths[free[j]];
            }
        }
        return inverse;
    }

    private static double squaredPart(Spectrum spectrum, int[] axes, int parameter) {
        return Arrays.stream(axes)
                .mapToDouble(axis -> Math.pow(spectrum.axes()[axis][parameter], 2))
                .sum();
    }

    /** One entry of the pseudo-inverse over some axes, for a Jacobian whose columns have the length 1. */
    private static double scaledInverse(Spectrum spectrum, int[] axes, int i, int j) {
        double[][] vectors = spectrum.axes();
        return Arrays.stream(axes)
                .mapToDouble(axis -> vectors[axis][i] * vectors[axis][j] / Math.pow(spectrum.values()[axis], 2))
                .sum();
    }

    private static void warn(List<String> unidentified, List<String> bound, int freedom, List<String> warnings) {
        if (!unidentified.isEmpty()) {
            warnings.add("The data cannot identify "
                    + Words.all(unidentified)
                    + ": "
                    + (unidentified.size() == 1
                            ? "it has no effect on the fit here. Its value is arbitrary."
                            : "other values of them fit as well. Fix one, or write the formula with fewer."));
        }
        if (!bound.isEmpty()) {
            warnings.add("The fit ends on the bounds of "
                    + Words.all(bound)
                    + ". The standard errors of the others take that as given.");
        }
        if (freedom == 0) {
            warnings.add("There are no more observations than parameters, so the fit is exact and has no"
                    + " standard errors.");
        }
    }
}
