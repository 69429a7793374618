package org.tervo.solver.program.search;

import java.util.Arrays;
import java.util.Optional;
import org.tervo.math.size.Yardstick;
import org.tervo.math.sparse.SparseMatrix;
import org.tervo.optim.nonlinear.Grg;
import org.tervo.optim.nonlinear.NonlinearProgram;
import org.tervo.optim.search.Cube;
import org.tervo.optim.search.LocalSearch;
import org.tervo.optim.search.Spot;
import org.tervo.solver.Progress;
import org.tervo.solver.program.common.Report;

/**
 * A program over its scaled box, as a search sees it. It counts the objective's values; a gradient counts as one for
 * each variable.
 */
final class SearchProblem implements NonlinearProgram {
    /**
     * Puts every point that misses a constraint behind those that meet all, and leaves room to multiply by the
     * violation without overflow.
     */
    private static final double INFEASIBLE = 1e200;

    /** Stricter than the report, which measures by the terms at the point and not by natural sizes. */
    private static final double FEASIBLE = Report.FEASIBLE / 10;

    private final NonlinearProgram functions;
    private final Cube cube;
    private final int columns;
    private final double constant;
    private final Progress progress;
    private long evaluations;

    SearchProblem(Report report, Progress progress) {
        this.progress = progress;
        functions = report.functions();
        columns = report.program().columns().size();
        constant = report.sense() * report.program().objective().parts().constant();
        cube = new Cube(Arrays.copyOf(report.lower(), columns), Arrays.copyOf(report.upper(), columns));
    }

    Cube cube() {
        return cube;
    }

    long evaluations() {
        return evaluations;
    }

    static boolean isFeasible(Spot spot) {
        return spot.value() < INFEASIBLE;
    }

    /**
     * The objective to minimise at a feasible point of the cube; at any other, a huge number that grows with the
     * violation.
     */
    double merit(double[] point) {
        double[] rows = new double[pattern().rows()];
        double objective = evaluate(cube.toBox(point), rows) + constant;
        double worst = 0;
        for (int row = 0; row < rows.length; row++) {
            double inside = Math.max(lower()[columns + row], Math.min(upper()[columns + row], rows[row]));
            double size = sizes()[columns + row];
            worst = Math.max(worst, Yardstick.distance(rows[row], inside, size, () -> size));
        }
        return worst <= FEASIBLE || !Double.isFinite(objective) ? objective : INFEASIBLE * (1 + worst);
    }

    double[] slopes(Spot spot) {
        double[] gradient = new double[columns];
        differentiate(cube.toBox(spot.at()), gradient, new double[pattern().entries()]);
        return cube.gradient(gradient);
    }

    LocalSearch.End byGrg(Spot start) {
        Grg.Solution solution = new Grg(
                        this,
                        new Grg.Controls(
                                Grg.Hessian.EXACT,
                                Grg.Controls.DEFAULT.mostDense(),
                                Grg.Controls.DEFAULT.tolerance(),
                                500 + 20 * columns,
                                Grg.Controls.DEFAULT.watcher(),
                                progress::checkpoint))
                .solve(cube.toBox(start.at()));
        Spot end = Spot.of(cube.toCube(solution.values()), this::merit);
        return new LocalSearch.End(end, isFeasible(end) && solution.outcome() == Grg.Outcome.STATIONARY);
    }

    @Override
    public SparseMatrix pattern() {
        return functions.pattern();
    }

    @Override
    public double[] lower() {
        return functions.lower();
    }

    @Override
    public double[] upper() {
        return functions.upper();
    }

    @Override
    public double[] sizes() {
        return functions.sizes();
    }

    @Override
    public int corners(double[] x) {
        return functions.corners(x);
    }

    @Override
    public double evaluate(double[] x, double[] rows) {
        progress.checkpoint();
        evaluations++;
        return functions.evaluate(x, rows);
    }

    @Override
    public void differentiate(double[] x, double[] gradient, double[] jacobian) {
        evaluations += columns;
        functions.differentiate(x, gradient, jacobian);
    }

    @Override
    public Optional<Curvature> curvature(double[] x, double weight, double[] duals) {
        return functions.curvature(x, weight, duals);
    }
}
