package org.tervo.optim.linear;

import org.tervo.math.sparse.SparseVector;

/**
 * How far one number of a program can move before the optimal basis changes. For a column it is the cost; for a row,
 * the bound at which it stands, or else the nearer one. The arrays run over the columns and then the rows.
 */
public record Ranging(double[] from, double[] to) {
    /** In the scaled program. The simplex methods take a smaller entry for a zero, so it limits no range either. */
    private static final double SMALLEST_PIVOT = 1e-9;

    /** Takes an optimal solution, and something to call often that may throw. */
    public static Ranging of(LinearProgram program, LinearSolution solution, Runnable checkpoint) {
        Scaling scaling = Scaling.of(program);
        Vertex vertex = new Vertex(scaling.apply(program), solution.basis());
        vertex.computeValues();
        vertex.computeReducedCosts();
        Ranging ranging = new Ranging(new double[vertex.size], new double[vertex.size]);
        for (int variable = 0; variable < vertex.size; variable++) {
            checkpoint.run();
            boolean column = variable < program.columns();
            Change change = column ? ofCost(vertex, variable) : ofBound(vertex, variable);
            double unit = column ? scaling.costUnit() / scaling.units()[variable] : scaling.units()[variable];
            double now = (column ? vertex.cost : vertex.values)[variable];
            ranging.from[variable] = unit * (now + change.least);
            ranging.to[variable] = unit * (now + change.most);
        }
        return ranging;
    }

    /** The changes that keep some quantities from turning negative. */
    private static final class Change {
        private double least = Double.NEGATIVE_INFINITY;
        private double most = Double.POSITIVE_INFINITY;

        void keep(double quantity, double slope) {
            if (slope > SMALLEST_PIVOT) {
                least = Math.max(least, -Math.max(0, quantity) / slope);
            } else if (slope < -SMALLEST_PIVOT) {
                most = Math.min(most, -Math.max(0, quantity) / slope);
            }
        }
    }

    private static Change ofCost(Vertex vertex, int variable) {
        Change change = new Change();
        if (!vertex.isBasic(variable)) {
            keepResting(vertex, variable, 1, change);
            return change;
        }
        vertex.row.compute(vertex.lu, vertex.positionOf[variable]);
        SparseVector entries = vertex.row.entries;
        for (int i = 0; i < entries.count; i++) {
            keepResting(vertex, entries.indices[i], -entries.values[entries.indices[i]], change);
        }
        return change;
    }

    private static void keepResting(Vertex vertex, int variable, double slope, Change change) {
        if (vertex.isFree(variable)) {
            change.keep(0, slope);
            change.keep(0, -slope);
        } else {
            change.keep(-vertex.dualInfeasibility(variable), vertex.moves[variable] * slope);
        }
    }

    private static Change ofBound(Vertex vertex, int row) {
        Change change = new Change();
        double range = vertex.upper[row] - vertex.lower[row];
        if (vertex.isBasic(row)) {
            double side = vertex.upper[row] - vertex.values[row] < vertex.values[row] - vertex.lower[row] ? 1 : -1;
            change.keep(0, side);
            change.keep(0, range == 0 ? -side : 0);
            return change;
        }
        change.keep(range, -vertex.moves[row]);
        vertex.solveColumn(row);
        for (int i = 0; i < vertex.column.count; i++) {
            int position = vertex.column.indices[i];
            int variable = vertex.basic[position];
            change.keep(vertex.values[variable] - vertex.lower[variable], -vertex.column.values[position]);
            change.keep(vertex.upper[variable] - vertex.values[variable], vertex.column.values[position]);
        }
        return change;
    }
}
