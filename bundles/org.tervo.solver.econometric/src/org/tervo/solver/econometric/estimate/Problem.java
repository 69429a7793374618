package org.tervo.solver.econometric.estimate;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.tervo.base.Words;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.optim.leastsquares.Qr;
import org.tervo.solver.Progress;
import org.tervo.solver.RunFailure;

/** Equations that are estimated together. Evaluating it writes the coefficients into the frame. */
record Problem(
        List<Regression> regressions,
        Coefficients coefficients,
        Samples samples,
        int mostIterations,
        Progress progress) {
    static Problem of(
            List<Regression> regressions, Samples samples, int mostIterations, Progress progress) {
        return new Problem(
                regressions,
                new Coefficients(
                        samples.system(),
                        regressions.stream().map(Regression::specification).toList()),
                samples,
                mostIterations,
                progress);
    }

    /** The raw residuals of each equation. */
    List<Linearization> at(double[] unknowns) {
        progress.checkpoint();
        coefficients.write(unknowns, samples.frame());
        return regressions.stream()
                .map(regression -> regression.linearize(coefficients, samples.frame()))
                .toList();
    }

    List<Linearization> instrumented(double[] unknowns) {
        List<Linearization> raw = at(unknowns);
        return IntStream.range(0, raw.size())
                .mapToObj(i -> regressions.get(i).instrumented(raw.get(i)))
                .toList();
    }

    /** The residuals side by side. All equations must have the same sample. */
    static DMatrixRMaj residualMatrix(List<Linearization> parts) {
        return Matrices.transposed(
                new DMatrixRMaj(
                        parts.stream().map(Linearization::residuals).toArray(double[][]::new)));
    }

    String subject() {
        return Words.named("equation", regressions.stream().map(Regression::name).toList());
    }

    RunFailure failure(String message) {
        return new RunFailure(message, regressions.get(0).specification().equation().element());
    }

    RunFailure unconverged(String advice) {
        return failure(
                "The estimation of "
                        + subject()
                        + " did not converge in "
                        + Words.count(mostIterations, "iteration")
                        + ". "
                        + advice);
    }

    /**
     * Names the coefficients that the data cannot tell apart, or that the instruments do not
     * identify.
     */
    void requireIdentified(double[] unknowns) {
        Qr raw = new Qr(Linearization.stacked(at(unknowns)).jacobian());
        if (!raw.hasFullRank()) {
            List<String> names = names(raw.dependentColumns());
            throw failure(
                    "In "
                            + subject()
                            + " over "
                            + regressions.get(0).sample()
                            + ", "
                            + (names.size() == 1
                                    ? names.get(0)
                                            + " has no effect, as its regressor is zero throughout."
                                    : "the regressors of "
                                            + Words.all(names)
                                            + " are collinear: one is a combination of the others."
                                            + " Drop one, or restrict their coefficients."));
        }
        Qr projected = new Qr(Linearization.stacked(instrumented(unknowns)).jacobian());
        if (!projected.hasFullRank()) {
            int independent =
                    regressions.stream()
                            .mapToInt(
                                    regression -> regression.instruments().map(Qr::rank).orElse(0))
                            .sum();
            throw failure(
                    "The "
                            + subject()
                            + (regressions.size() == 1 ? " is" : " are")
                            + " under-identified: "
                            + (independent < unknowns.length
                                    ? Words.count(unknowns.length, "coefficient")
                                            + " need as many independent instruments, but there are"
                                            + " "
                                            + independent
                                            + "."
                                    : "the instruments do not tell "
                                            + Words.all(names(projected.dependentColumns()))
                                            + " apart."));
        }
    }

    private List<String> names(int[] unknowns) {
        return IntStream.of(unknowns)
                .mapToObj(unknown -> coefficients.freeColumn(unknown).name())
                .toList();
    }
}
