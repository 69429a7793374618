package org.tervo.solver.econometric.estimate;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.tervo.base.Words;
import org.tervo.math.size.NaturalSizes;
import org.tervo.optim.fitting.ResidualFormulas;
import org.tervo.optim.fitting.SecantSlopes;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.optim.leastsquares.Qr;
import org.tervo.solver.Progress;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.sample.Observations;
import org.tervo.solver.econometric.system.Frame;

/** Equations that are estimated together. Evaluating it writes the coefficients into the frame. */
record Problem(
        List<Regression> regressions,
        Coefficients coefficients,
        Samples samples,
        StandardErrors errors,
        int mostIterations,
        Progress progress) {
    List<Specification> specifications() {
        return regressions.stream().map(Regression::specification).toList();
    }

    /** The raw residuals of each equation. */
    List<Linearization> at(double[] unknowns) {
        return regressions.stream().map(regression -> at(unknowns, regression)).toList();
    }

    Linearization at(double[] unknowns, Regression regression) {
        progress.checkpoint();
        coefficients.write(unknowns, samples.frame());
        Linearization raw = regression.linearize(coefficients, samples.frame());
        if (!raw.isFinite()) {
            SecantSlopes.fillIn(
                    raw,
                    unknowns,
                    unknown -> sizes()[coefficients.freeIndex(unknown)][0],
                    beside -> residuals(beside, regression));
            coefficients.write(unknowns, samples.frame());
        }
        return raw;
    }

    private double[] residuals(double[] unknowns, Regression regression) {
        coefficients.write(unknowns, samples.frame());
        return regression.linearize(coefficients, samples.frame()).residuals();
    }

    boolean isAutoregressive(int unknown) {
        int column = coefficients.freeColumn(unknown).id();
        return regressions.stream()
                .anyMatch(each -> each.specification().autoregressive().contains(column));
    }

    /** Its parameters are all coefficients, free or not. */
    ResidualFormulas formulas() {
        return new ResidualFormulas(
                samples.system().graph(),
                regressions.stream()
                        .mapToInt(each -> each.specification().equation().residual())
                        .toArray(),
                coefficients.size(),
                variable -> Math.max(NaturalSizes.GIVEN, coefficients.indexOf(variable)));
    }

    /** The natural sizes of all coefficients. */
    double[][] sizes() {
        return formulas().sizes(this::observed);
    }

    /** The values of a variable in the samples of the equations that read it. */
    private double[] observed(int variable) {
        Frame frame = samples.frame();
        int slot = samples.system().columns().slotOf(variable);
        DoubleStream.Builder values = DoubleStream.builder();
        for (Regression regression : regressions) {
            Observations sample = regression.sample();
            for (int row = 0; regression.reads(variable) && row < sample.size(); row++) {
                values.add(frame.cells()[frame.base(sample.period(row)) + slot]);
            }
        }
        return values.build().toArray();
    }

    List<Linearization> instrumented(double[] unknowns) {
        List<Linearization> raw = at(unknowns);
        return IntStream.range(0, raw.size())
                .mapToObj(i -> regressions.get(i).instrumented(raw.get(i)))
                .toList();
    }

    /** The raw residuals of each equation, with the instruments' fit in place of their derivatives. */
    List<Linearization> fitted(double[] unknowns) {
        return regressions.stream().map(each -> each.fitted(at(unknowns, each))).toList();
    }

    /** The residuals side by side. All equations must have the same sample. */
    static DMatrixRMaj residualMatrix(List<Linearization> parts) {
        return Matrices.transposed(
                new DMatrixRMaj(parts.stream().map(Linearization::residuals).toArray(double[][]::new)));
    }

    String subject() {
        return Words.named(
                "equation", regressions.stream().map(Regression::name).toList());
    }

    RunFailure failure(String message) {
        return new RunFailure(
                message, regressions.get(0).specification().equation().element());
    }

    RunFailure unconverged(String advice) {
        return failure("The estimation of "
                + subject()
                + " did not converge in "
                + Words.count(mostIterations, "iteration")
                + ". "
                + advice);
    }

    /** Names the coefficients that the data cannot tell apart, or that the instruments do not identify. */
    void requireIdentified(double[] unknowns) {
        Qr raw = new Qr(Linearization.stacked(at(unknowns)).jacobian());
        if (!raw.hasFullRank()) {
            List<String> names = names(raw.dependentColumns());
            String reason = names.size() == 1
                    ? names.get(0) + " has no effect, as its regressor is zero throughout."
                    : "the regressors of " + Words.all(names)
                            + " are collinear: one is a combination of the others. Drop one, or restrict their coefficients.";
            throw failure("In " + subject() + " over " + regressions.get(0).sample() + ", " + reason);
        }
        Qr projected = new Qr(Linearization.stacked(instrumented(unknowns)).jacobian());
        if (!projected.hasFullRank()) {
            int independent = regressions.stream()
                    .mapToInt(
                            regression -> regression.instruments().map(Qr::rank).orElse(0))
                    .sum();
            String reason = independent < unknowns.length
                    ? Words.count(unknowns.length, "coefficient")
                            + " need as many independent instruments, but there are " + independent
                    : "the instruments do not tell " + Words.all(names(projected.dependentColumns())) + " apart";
            throw failure("The " + subject() + (regressions.size() == 1 ? " is" : " are") + " under-identified: "
                    + reason + ".");
        }
    }

    private List<String> names(int[] unknowns) {
        return IntStream.of(unknowns)
                .mapToObj(unknown -> coefficients.freeColumn(unknown).name())
                .toList();
    }
}
