package org.tervo.solver.econometric;

import java.util.Arrays;
import java.util.List;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;
import org.tervo.contract.Family;
import org.tervo.contract.SolverContract;
import org.tervo.math.normal.Vectors;
import org.tervo.solver.Solver;
import org.tervo.solver.econometric.unitroot.UnitRootSolver;

/** Without lags the regression has one regressor beside its constant, and so its t value has a closed form. */
class UnitRootContractTest extends SolverContract {
    private static final int CHANGES = 40;
    private static final double ACCURACY = 1e-6;

    @Override
    protected List<Solver> solvers() {
        return List.of(new UnitRootSolver());
    }

    @Override
    protected List<Family> families() {
        return List.of(
                new Family("random walk", draw -> autoregression(draw, 1, 0)),
                new Family("stationary", draw -> autoregression(draw, 0.3, 0)),
                new Family("far from 0", draw -> autoregression(draw, 0.8, 1e7)));
    }

    private static double[] centred(double[] values) {
        double mean = Arrays.stream(values).sum() / values.length;
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    private static Exercise autoregression(Draw draw, double root, double level) {
        double unit = draw.unit();
        StringBuilder table = new StringBuilder("year,x\n1980," + unit * level + "\n");
        double[] levels = new double[CHANGES];
        double[] changes = new double[CHANGES];
        double value = 0;
        for (int t = 1; t <= CHANGES; t++) {
            double next = root * value + draw.between(-1, 1);
            levels[t - 1] = value;
            changes[t - 1] = next - value;
            table.append(1980 + t).append(',').append(unit * (level + next)).append('\n');
            value = next;
        }
        double[] x = centred(levels);
        double[] y = centred(changes);
        double slope = Vectors.dot(x, y) / Vectors.dot(x, x);
        double variance = (Vectors.dot(y, y) - slope * Vectors.dot(x, y)) / (CHANGES - 2);
        return new Exercise(draw, "econometric")
                .declare("data \"d.csv\"")
                .table("d.csv", table.toString())
                .append("run r = unit_root(of = [x], lags = 0)")
                .expectWithin("tests/x/statistic", slope / Math.sqrt(variance / Vectors.dot(x, x)), ACCURACY)
                .expectWithin("tests/x/root", 1 + slope, ACCURACY);
    }
}
