package org.tervo.solver.econometric.estimate;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.tervo.math.expression.Gradient;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.optim.leastsquares.Qr;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.sample.Observations;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.NodeProgram;
import org.tervo.solver.econometric.system.PeriodView;
import org.tervo.solver.econometric.system.SystemEquation;

/** One equation over its sample: its residuals with their derivatives, and the span of its instruments. */
final class Regression {
    private final Specification specification;
    private final Samples samples;
    private final Observations sample;
    private final int[] columns;
    private final NodeProgram program;
    private final Optional<Qr> instruments;
    private final int[] nodes;
    private final BitSet variables = new BitSet();

    Regression(Specification specification, Samples samples, Observations sample) {
        this.specification = specification;
        this.samples = samples;
        this.sample = sample;
        EquationSystem system = samples.system();
        int residual = specification.equation().residual();
        Gradient gradient = new Gradient(system.graph(), residual, specification.coefficients()::contains);
        columns = IntStream.range(0, gradient.size()).map(gradient::variable).toArray();
        nodes = IntStream.concat(
                        IntStream.of(residual),
                        IntStream.range(0, gradient.size()).map(gradient::derivative))
                .toArray();
        program = new NodeProgram(system, nodes);
        IntStream.of(system.graph().variablesUnder(residual)).forEach(variables::set);
        instruments =
                specification.instruments().isEmpty() ? Optional.empty() : Optional.of(new Qr(instrumentValues()));
    }

    Specification specification() {
        return specification;
    }

    String name() {
        return specification.name();
    }

    Observations sample() {
        return sample;
    }

    Optional<Qr> instruments() {
        return instruments;
    }

    boolean reads(int variable) {
        return variables.get(variable);
    }

    /** At the coefficients that the frame holds. */
    Linearization linearize(Coefficients coefficients, Frame frame) {
        double[] residuals = new double[sample.size()];
        DMatrixRMaj jacobian = new DMatrixRMaj(sample.size(), coefficients.freeCount());
        for (int row = 0; row < residuals.length; row++) {
            residuals[row] = program.evaluate(frame, sample.period(row));
            for (int i = 0; i < columns.length; i++) {
                coefficients.chain(columns[i], program.value(i + 1), jacobian.data, row * jacobian.numCols);
            }
        }
        return new Linearization(residuals, jacobian);
    }

    /** What its estimator looks at: with instruments, only the part that they explain. */
    Linearization instrumented(Linearization raw) {
        return instruments.map(raw::projected).orElse(raw);
    }

    /** The same residuals, with the instruments' fit in place of their derivatives. */
    Linearization fitted(Linearization raw) {
        if (instruments.isEmpty()) {
            return raw;
        }
        Qr span = instruments.get();
        return new Linearization(raw.residuals(), Matrices.times(span.basis(), span.project(raw.jacobian())));
    }

    /**
     * The first period that cannot be evaluated at the frame's coefficients, or in which no branch applies.
     *
     * @param raw its residuals there, with secants in place of slopes whose formula fails
     */
    Optional<RunFailure> fault(Linearization raw) {
        SystemEquation equation = specification.equation();
        NodeProgram applies = new NodeProgram(samples.system(), equation.applies());
        for (int row = 0; row < sample.size(); row++) {
            int period = sample.period(row);
            PeriodView view = samples.view(period);
            program.evaluate(samples.frame(), period);
            boolean undefined = !raw.rows(row, row + 1).isFinite();
            for (int i = 0; undefined && i < nodes.length; i++) {
                if (!Double.isFinite(program.value(i))) {
                    String subject = (i == 0 ? "equation " : "a slope of equation ") + name();
                    return Optional.of(view.failure(subject + " " + view.whyUndefined(nodes[i]), equation.element()));
                }
            }
            if (applies.evaluate(samples.frame(), period) == 0) {
                return Optional.of(view.failure(
                        "no branch of equation " + name() + " applies, so it has no residual. Narrow its sample",
                        equation.element()));
            }
        }
        return Optional.empty();
    }

    private DMatrixRMaj instrumentValues() {
        int[] all = specification.instruments().stream().mapToInt(node -> node).toArray();
        NodeProgram values = new NodeProgram(samples.system(), all);
        DMatrixRMaj matrix = new DMatrixRMaj(sample.size(), all.length);
        for (int row = 0; row < sample.size(); row++) {
            values.evaluate(samples.frame(), sample.period(row));
            for (int i = 0; i < all.length; i++) {
                if (!Double.isFinite(values.value(i))) {
                    PeriodView view = samples.view(sample.period(row));
                    throw view.failure(
                            "an instrument of equation " + name() + " " + view.whyUndefined(all[i]),
                            specification.equation().element());
                }
                matrix.set(row, i, values.value(i));
            }
        }
        return matrix;
    }
}
