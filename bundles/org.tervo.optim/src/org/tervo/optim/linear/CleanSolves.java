package org.tervo.optim.linear;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.tervo.math.sparse.SparseMatrix;
import org.tervo.math.sparse.SparseVector;

/**
 * Solves with a vertex's basis, and tells a small number from the rounding error of a zero. The error of each entry is
 * estimated by disturbing each equation at random, in proportion to its terms (Kenney and Laub's small-sample
 * estimate), so no unit enters.
 */
final class CleanSolves {
    /** About a hundred roundings. */
    private static final double ROUNDING = 3e-14;

    /** The factors drop small entries; a power of two lifts all of them above that. */
    private static final double LIFT = 0x1p200;

    private static final int SOLVES = 3;
    private static final int SAMPLES = 3;

    private final Vertex vertex;
    private final SparseMatrix matrix;
    private final SparseVector work;
    private final SplittableRandom random = new SplittableRandom(1);

    CleanSolves(Vertex vertex) {
        this.vertex = vertex;
        matrix = vertex.matrix;
        work = new SparseVector(vertex.rows);
    }

    /**
     * Computes the basic variables from the others. One that only rounding keeps from 0 or from a bound is put there.
     */
    double[] values(double[] nonbasic, double[] lower, double[] upper) {
        double[] values = nonbasic.clone();
        double[] correction = {};
        for (int round = 0; round < SOLVES; round++) {
            double[] missed = new double[vertex.rows];
            for (int variable = 0; variable < vertex.size; variable++) {
                if (values[variable] != 0) {
                    matrix.addColumn(variable, values[variable], missed);
                }
            }
            correction = solve(vertex.lu::solve, missed);
            for (int position = 0; position < vertex.rows; position++) {
                values[vertex.basic[position]] -= correction[position];
            }
        }
        double[] terms = new double[vertex.rows];
        for (int variable = 0; variable < vertex.size; variable++) {
            for (int entry = matrix.starts()[variable]; entry < matrix.starts()[variable + 1]; entry++) {
                terms[matrix.indices()[entry]] += Math.abs(matrix.values()[entry] * values[variable]);
            }
        }
        double[] errors = errors(vertex.lu::solve, terms, correction);
        for (int position = 0; position < vertex.rows; position++) {
            int variable = vertex.basic[position];
            double inside = Math.abs(values[variable]) <= errors[position] ? 0 : values[variable];
            inside = Math.max(lower[variable], Math.min(upper[variable], inside));
            if (Math.abs(inside - values[variable]) <= errors[position]) {
                values[variable] = inside;
            }
        }
        return values;
    }

    /** The reduced costs for some costs. One that only rounding keeps from 0 is 0. */
    double[] reducedCosts(double[] cost) {
        double[] duals = new double[vertex.rows];
        double[] correction = {};
        double[] ofBasic = new double[vertex.rows];
        for (int round = 0; round < SOLVES; round++) {
            for (int position = 0; position < vertex.rows; position++) {
                int variable = vertex.basic[position];
                ofBasic[position] = cost[variable] - matrix.dot(variable, duals);
            }
            correction = solve(vertex.lu::solveTransposed, ofBasic);
            for (int row = 0; row < vertex.rows; row++) {
                duals[row] += correction[row];
            }
        }
        Arrays.setAll(ofBasic, position -> terms(vertex.basic[position], cost, duals));
        double[] errors = errors(vertex.lu::solveTransposed, ofBasic, correction);
        double[] reducedCosts = new double[vertex.size];
        for (int variable = 0; variable < vertex.size; variable++) {
            double reduced = cost[variable] - matrix.dot(variable, duals);
            double error = ROUNDING * terms(variable, cost, duals) + matrix.absoluteDot(variable, errors);
            if (!vertex.isBasic(variable) && Math.abs(reduced) > error) {
                reducedCosts[variable] = reduced;
            }
        }
        return reducedCosts;
    }

    private double terms(int variable, double[] cost, double[] duals) {
        return Math.abs(cost[variable]) + matrix.absoluteDot(variable, duals);
    }

    /** What the last correction still changed is error too. */
    private double[] errors(Consumer<SparseVector> solver, double[] terms, double[] correction) {
        double[] errors = new double[vertex.rows];
        double[] disturbance = new double[vertex.rows];
        for (int sample = 0; sample < SAMPLES; sample++) {
            for (int i = 0; i < terms.length; i++) {
                disturbance[i] = ROUNDING * terms[i] * random.nextDouble(-1, 1);
            }
            double[] effect = solve(solver, disturbance);
            for (int i = 0; i < errors.length; i++) {
                errors[i] += Math.abs(effect[i]) + Math.abs(correction[i]);
            }
        }
        return errors;
    }

    private double[] solve(Consumer<SparseVector> solver, double[] rightSide) {
        work.clear();
        for (int i = 0; i < vertex.rows; i++) {
            work.values[i] = LIFT * rightSide[i];
        }
        work.relist();
        solver.accept(work);
        double[] solution = new double[vertex.rows];
        for (int i = 0; i < vertex.rows; i++) {
            boolean cancelled = Math.abs(work.values[i]) <= SparseVector.CANCELLED;
            solution[i] = cancelled ? 0 : work.values[i] / LIFT;
        }
        return solution;
    }
}
