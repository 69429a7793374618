package org.tervo.solver.econometric.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.LUDecomposition_F64;
import org.tervo.math.expression.Gradient;
import org.tervo.math.ints.IntList;
import org.tervo.math.sparse.MinimumDegree;
import org.tervo.math.sparse.SparseLu;
import org.tervo.math.sparse.SparsePattern;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.optim.leastsquares.Qr;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.sample.Observations;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.NodeProgram;
import org.tervo.solver.econometric.system.PeriodView;

/**
 * The Gaussian log-likelihood of a whole model with the covariance concentrated out: the sum of log |det J| over the
 * periods, less T/2 log det S. J holds the slopes of all equations in the current endogenous variables.
 */
final class Likelihood {
    /** Minus infinity, without a gradient, outside its domain. */
    record Point(double value, double[] gradient) {}

    /** The derivative of an entry of J by a coefficient. */
    private record Curvature(int row, int column, int coefficient) {}

    private final Problem problem;
    private final EquationSystem system;
    private final Observations sample;
    private final List<Curvature> curvatures = new ArrayList<>();
    private final IntList rows = new IntList();
    private final IntList columns = new IntList();
    private final int[] places;
    private final NodeProgram program;
    private final SparseLu lu;
    private final int[] nodes;

    Likelihood(Problem problem) {
        this.problem = problem;
        system = problem.samples().system();
        sample = problem.regressions().get(0).sample();
        SparsePattern.Builder entries = new SparsePattern.Builder(system.size());
        IntList slopes = new IntList();
        IntList second = new IntList();
        for (int row = 0; row < system.size(); row++) {
            Gradient gradient =
                    new Gradient(system.graph(), system.equation(row).residual(), variable -> variable < system.size());
            for (int i = 0; i < gradient.size(); i++) {
                entries.add(row, gradient.variable(i));
                rows.add(row);
                columns.add(gradient.variable(i));
                slopes.add(gradient.derivative(i));
                Gradient byCoefficients = new Gradient(
                        system.graph(),
                        gradient.derivative(i),
                        variable -> problem.coefficients().indexOf(variable) >= 0);
                for (int j = 0; j < byCoefficients.size(); j++) {
                    curvatures.add(new Curvature(row, gradient.variable(i), byCoefficients.variable(j)));
                    second.add(byCoefficients.derivative(j));
                }
            }
        }
        places = new int[slopes.size()];
        SparsePattern pattern = entries.build(places);
        nodes = IntStream.concat(IntStream.of(slopes.toArray()), IntStream.of(second.toArray()))
                .toArray();
        program = new NodeProgram(system, nodes);
        lu = new SparseLu(pattern, MinimumDegree.order(pattern), problem.progress()::checkpoint);
    }

    /** Whether J is the same whatever the endogenous variables are. */
    boolean isLinear() {
        return IntStream.of(system.graph().variablesUnder(nodes)).noneMatch(variable -> variable < system.size());
    }

    Point at(double[] unknowns) {
        List<Linearization> parts = problem.at(unknowns);
        DMatrixRMaj residuals = Problem.residualMatrix(parts);
        if (!parts.stream().allMatch(Linearization::isFinite) || !new Qr(residuals).hasFullRank()) {
            return new Point(Double.NEGATIVE_INFINITY, new double[0]);
        }
        Whitening whitening = Whitening.of(problem, parts);
        Linearization white = whitening.apply(parts);
        double[] gradient =
                Matrices.scaled(-1, Matrices.transposeTimes(white.jacobian(), new DMatrixRMaj(white.residuals()))).data;
        double value =
                sample.size() * (logDeterminant(whitening.weights()) - parts.size() * (1 + Math.log(2 * Math.PI)) / 2);
        for (int row = 0; row < sample.size(); row++) {
            int period = sample.period(row);
            if (!factor(period)) {
                return new Point(Double.NEGATIVE_INFINITY, new double[0]);
            }
            value += lu.logDeterminant();
            addTrace(gradient);
        }
        return new Point(value, gradient);
    }

    /** The residuals' derivatives with the endogenous variables at their solution without disturbances. */
    List<Linearization> atReducedForm(double[] unknowns) {
        List<Linearization> parts = problem.at(unknowns);
        Frame frame = problem.samples().frame();
        List<Linearization> reduced = parts.stream()
                .map(part -> new Linearization(part.residuals(), part.jacobian().createLike()))
                .toList();
        for (int row = 0; row < sample.size(); row++) {
            int period = sample.period(row);
            double[] change = new double[system.size()];
            for (int i = 0; i < parts.size(); i++) {
                change[problem.regressions().get(i).specification().number()] =
                        parts.get(i).residuals()[row];
            }
            factor(period);
            lu.solve(change, change);
            Frame solved = frame.window(system, sample.span());
            IntStream.range(0, change.length)
                    .forEach(column -> solved.set(period, column, solved.get(period, column) - change[column]));
            for (int i = 0; i < parts.size(); i++) {
                Linearization atSolution = problem.regressions().get(i).linearize(problem.coefficients(), solved);
                CommonOps_DDRM.insert(
                        atSolution.rows(row, row + 1).jacobian(), reduced.get(i).jacobian(), row, 0);
            }
        }
        return reduced;
    }

    /** Why the likelihood has no value at the frame's coefficients. */
    RunFailure fault() {
        for (int row = 0; row < sample.size(); row++) {
            int period = sample.period(row);
            PeriodView view = problem.samples().view(period);
            program.evaluate(problem.samples().frame(), period);
            for (int i = 0; i < nodes.length; i++) {
                if (!Double.isFinite(program.value(i))) {
                    return view.failure(
                            "the Jacobian of the model, which fiml needs, " + view.whyUndefined(nodes[i]), null);
                }
            }
        }
        return problem.failure("fiml needs a model that determines all its endogenous variables, but at the"
                + " starting estimates its Jacobian is singular.");
    }

    private boolean factor(int period) {
        program.evaluate(problem.samples().frame(), period);
        double[] entries = new double[places.length];
        for (int i = 0; i < places.length; i++) {
            boolean finite = Double.isFinite(program.value(i));
            if (!finite && feedsBack(i, period)) {
                return false;
            }
            entries[places[i]] = finite ? program.value(i) : 0;
        }
        return lu.factor(entries);
    }

    /**
     * Whether an entry of J lies on a loop of entries that are not 0. No other affects the determinant, as the infinite
     * slope of k^0.3 does not where k is held at 0.
     */
    private boolean feedsBack(int entry, int period) {
        BitSet reached = new BitSet();
        reached.set(columns.get(entry));
        for (int before = 0; before < reached.cardinality(); ) {
            before = reached.cardinality();
            for (int i = 0; i < places.length; i++) {
                if (reached.get(rows.get(i)) && program.value(i) != 0 && !isIdle(i, period)) {
                    reached.set(columns.get(i));
                }
            }
        }
        return reached.get(rows.get(entry)) && !isIdle(entry, period);
    }

    /** Whether an entry has no value although its variable does not move its equation at all. */
    private boolean isIdle(int entry, int period) {
        if (!Double.isNaN(program.value(entry))) {
            return false;
        }
        Frame frame = problem.samples().frame();
        int residual = system.equation(rows.get(entry)).residual();
        int column = columns.get(entry);
        double value = frame.get(period, column);
        double before = problem.samples().view(period).evaluate(residual).value(residual);
        frame.set(period, column, value == 0 ? 1 : 2 * value);
        double after = problem.samples().view(period).evaluate(residual).value(residual);
        frame.set(period, column, value);
        return after == before;
    }

    /** The derivative of log |det J| is the trace of the inverse of J times the derivative of J. */
    private void addTrace(double[] gradient) {
        double[] inverseColumn = new double[system.size()];
        int solvedFor = -1;
        for (int i = 0; i < curvatures.size(); i++) {
            Curvature curvature = curvatures.get(i);
            if (curvature.row() != solvedFor) {
                solvedFor = curvature.row();
                Arrays.fill(inverseColumn, 0);
                inverseColumn[solvedFor] = 1;
                lu.solve(inverseColumn, inverseColumn);
            }
            // A curvature without a value belongs to an entry that cannot affect the determinant.
            double bend = program.value(places.length + i);
            if (Double.isFinite(bend)) {
                problem.coefficients()
                        .chain(curvature.coefficient(), inverseColumn[curvature.column()] * bend, gradient, 0);
            }
        }
    }

    private static double logDeterminant(DMatrixRMaj matrix) {
        LUDecomposition_F64<DMatrixRMaj> factors = DecompositionFactory_DDRM.lu();
        factors.decompose(matrix.copy());
        DMatrixRMaj upper = factors.getUpper(Matrices.empty());
        return IntStream.range(0, matrix.numRows)
                .mapToDouble(i -> Math.log(Math.abs(upper.get(i, i))))
                .sum();
    }
}
