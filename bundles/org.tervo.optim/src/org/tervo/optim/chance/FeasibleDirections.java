package org.tervo.optim.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.tervo.math.normal.Vectors;
import org.tervo.math.sparse.SparseMatrix;
import org.tervo.optim.linear.LinearProgram;
import org.tervo.optim.linear.LinearSolution;

/**
 * Prékopa's method as Deák ran it: Zoutendijk's second procedure. A linear program finds the direction that best lowers
 * the objective while it leaves the curved constraints, and the step goes along it as far as is feasible. Each linear
 * program starts from the basis of the one before. The program may have no nonlinear equation.
 */
public final class FeasibleDirections {
    /** Deák ends a phase only when three points in a row are close. */
    private static final int CLOSE_STEPS = 3;

    /**
     * By how much a curved row, whose unit is near 1, may miss its bound: rounding alone must not refuse a step along
     * it.
     */
    private static final double SLACK = 1e-11;

    /** A row with less risk than this says nothing of how far its decisions may move. */
    private static final double LEAST_SPAN = 1e-9;

    /** The box bounds a direction. Over half a standard deviation, the tangent of a score is still a fair guide. */
    private static final double LARGEST_BOX = 0.5;

    /** A smaller box would come near the simplex method's own tolerance. */
    private static final double SMALLEST_BOX = 1e-6;

    /**
     * Bisection finds the step to this share. Each halving costs a probability, and the next step makes up the rest.
     */
    private static final double STEP_PRECISION = 0.02;

    /** A direction that allows a smaller share of itself is blocked, and the box shrinks instead. */
    private static final double SHORTEST_STEP = 1e-4;

    private final ChanceProgram program;
    private final Subproblems subproblems;
    private final ChanceProgram.Watcher watcher;
    private final BitSet limits = new BitSet();
    private List<LinearSolution.Standing> basis = List.of();

    /** Where a phase ended. */
    public record Solution(double[] x, int iterations) {}

    public FeasibleDirections(ChanceProgram program, Subproblems subproblems, ChanceProgram.Watcher watcher) {
        this.program = program;
        this.subproblems = subproblems;
        this.watcher = watcher;
        program.blocks().forEach(block -> Arrays.stream(block.limitColumns()).forEach(limits::set));
    }

    /**
     * One phase, from a point that satisfies the rows and reaches the levels. So does every later point, and none costs
     * more.
     */
    public Solution solve(double[] start, QuasiNewton.Aim aim) {
        double[] x = start;
        double box = LARGEST_BOX;
        int iteration = 0;
        for (int close = 0; close < CLOSE_STEPS && iteration < aim.mostIterations(); iteration++) {
            List<ScoreModel> models = new ArrayList<>();
            for (ChanceProgram.Block block : program.blocks()) {
                ScoreModel model = new ScoreModel(block);
                model.moveTo(x, aim.probabilities().at(models.size(), x, true));
                models.add(model);
            }
            LinearProgram linear = Subproblems.linearised(
                    new Extended(
                            program.base(),
                            models.stream().map(model -> model.tangent(0)).toList(),
                            false),
                    Arrays.copyOf(x, x.length + 1));
            double worth = worth(linear, spans(linear, x));
            LinearSolution found = subproblems.simplex(directionProgram(linear, x, box), basis);
            if (found.outcome() != LinearSolution.Outcome.OPTIMAL) {
                break;
            }
            basis = found.basis();
            double[] direction = Arrays.copyOf(found.values(), x.length);
            double length = lineSearch(x, direction, aim.probabilities(), ratioTest(linear, direction));
            double before = program.objective(x);
            x = along(x, direction, length);
            box = Math.max(SMALLEST_BOX, Math.min(LARGEST_BOX, box * Math.max(0.5, Math.min(2, 2 * length))));
            close = before - program.objective(x) <= aim.precision() * worth ? close + 1 : 0;
            watcher.reached(x, program.objective(x), true);
        }
        return new Solution(x, iteration);
    }

    /**
     * How far each column may move before the picture changes: its own size, or what shifts a limit by one standard
     * deviation if that is less.
     */
    private double[] spans(LinearProgram linear, double[] x) {
        SparseMatrix matrix = linear.matrix();
        double[] perLimit = new double[linear.rows()];
        limits.stream().forEach(column -> matrix.addColumn(column, 1, perLimit));
        double[] spans = new double[x.length];
        for (int column = 0; column < x.length; column++) {
            spans[column] = limits.get(column) ? 1 : Math.max(1, Math.abs(x[column]));
            for (int entry = matrix.starts()[column]; entry < matrix.starts()[column + 1]; entry++) {
                int row = matrix.indices()[entry];
                double span = Math.abs(perLimit[row] / matrix.values()[entry]);
                if (row < program.rows() && span > LEAST_SPAN && span < spans[column]) {
                    spans[column] = span;
                }
            }
        }
        return spans;
    }

    /** About what the objective changes by as all columns move by their spans. */
    private static double worth(LinearProgram linear, double[] spans) {
        double worth = Double.MIN_NORMAL;
        for (int column = 0; column < spans.length; column++) {
            worth += Math.abs(linear.cost()[column]) * spans[column];
        }
        return worth;
    }

    /** Minimise y, where the objective's slope is at most y, and each curved row gains its own scale times -y. */
    private LinearProgram directionProgram(LinearProgram linear, double[] x, double box) {
        int columns = x.length;
        double[] spans = spans(linear, x);
        int rows = linear.rows();
        SparseMatrix byRows = linear.matrix().transposed();
        SparseMatrix.Builder matrix = new SparseMatrix.Builder();
        double[] lower = Arrays.copyOf(linear.lower(), columns + rows + 2);
        double[] upper = Arrays.copyOf(linear.upper(), columns + rows + 2);
        for (int row = 0; row < rows; row++) {
            double scale = 0;
            for (int entry = byRows.starts()[row]; entry < byRows.starts()[row + 1]; entry++) {
                if (byRows.indices()[entry] < columns) {
                    matrix.add(byRows.indices()[entry], byRows.values()[entry]);
                    scale += Math.abs(byRows.values()[entry]) * spans[byRows.indices()[entry]];
                }
            }
            int variable = columns + 1 + row;
            if (isCurved(row)) {
                matrix.add(columns, Math.abs(lower[variable]) < Math.abs(upper[variable]) ? scale : -scale);
            }
            matrix.endColumn();
        }
        IntStream.range(0, columns)
                .filter(column -> linear.cost()[column] != 0)
                .forEach(column -> matrix.add(column, linear.cost()[column]));
        matrix.add(columns, -worth(linear, spans));
        matrix.endColumn();
        for (int variable = 0; variable < lower.length; variable++) {
            double reach = variable >= columns ? Double.POSITIVE_INFINITY : box * reachPerBox(variable, x);
            lower[variable] = Math.max(-reach, Math.min(0, lower[variable]));
            upper[variable] = Math.min(reach, Math.max(0, upper[variable]));
        }
        lower[columns] = Double.NEGATIVE_INFINITY;
        lower[lower.length - 1] = Double.NEGATIVE_INFINITY;
        double[] cost = new double[columns + 1];
        cost[columns] = 1;
        return new LinearProgram(matrix.build(columns + 1).transposed(), cost, lower, upper);
    }

    /** A limit moves in standard deviations. A decision moves by its size, or by far more if the rows are linear. */
    private double reachPerBox(int column, double[] x) {
        if (limits.get(column)) {
            return 1;
        }
        return (program.nonlinear().isEmpty() ? 100 : 1) * Math.max(1, Math.abs(x[column]));
    }

    /** The step to the first linear bound. */
    private double ratioTest(LinearProgram linear, double[] direction) {
        double[] moves = Arrays.copyOf(direction, linear.lower().length);
        double[] ofRows = new double[linear.rows()];
        IntStream.range(0, direction.length)
                .forEach(column -> linear.matrix().addColumn(column, direction[column], ofRows));
        IntStream.range(0, ofRows.length)
                .filter(row -> !isCurved(row))
                .forEach(row -> moves[linear.columns() + row] = ofRows[row]);
        return IntStream.range(0, moves.length)
                .filter(variable -> moves[variable] != 0)
                .mapToDouble(variable -> Math.max(
                        1, (moves[variable] > 0 ? linear.upper() : linear.lower())[variable] / moves[variable]))
                .reduce(8, Math::min);
    }

    /** Halves its way to the border, and stops short where the objective turns up before it. */
    private double lineSearch(
            double[] x, double[] direction, ChanceProgram.Probabilities probabilities, double longest) {
        DoublePredicate good = length -> isFalling(along(x, direction, length), direction)
                && isFeasible(along(x, direction, length), probabilities);
        double inside = 0;
        double outside = longest;
        if (good.test(longest)) {
            return longest;
        }
        while (outside - inside > STEP_PRECISION * outside && outside > SHORTEST_STEP) {
            double middle = (inside + outside) / 2;
            if (good.test(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    private boolean isFalling(double[] x, double[] direction) {
        double[] gradient = new double[x.length];
        program.base()
                .differentiate(x, gradient, new double[program.base().pattern().entries()]);
        return Vectors.dot(gradient, direction) < 0;
    }

    private boolean isFeasible(double[] x, ChanceProgram.Probabilities probabilities) {
        double[] rows = new double[program.rows()];
        if (!Double.isFinite(program.base().evaluate(x, rows))) {
            return false;
        }
        for (int row = 0; row < rows.length; row++) {
            boolean holds = rows[row] >= program.base().lower()[x.length + row] - SLACK
                    && rows[row] <= program.base().upper()[x.length + row] + SLACK;
            if (isCurved(row) && !holds) {
                return false;
            }
        }
        for (int block = 0; block < program.blocks().size(); block++) {
            if (!(probabilities.at(block, x, false).value()
                    >= program.blocks().get(block).level())) {
                return false;
            }
        }
        return true;
    }

    private boolean isCurved(int row) {
        return row >= program.rows() || program.nonlinear().get(row);
    }

    private static double[] along(double[] x, double[] direction, double length) {
        double[] moved = x.clone();
        Vectors.add(length, direction, moved);
        return moved;
    }
}
