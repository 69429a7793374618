package org.tervo.optim.linear;

import java.util.Arrays;
import org.tervo.math.basis.BasisLu;
import org.tervo.math.sparse.SparseMatrix;
import org.tervo.math.sparse.SparseVector;

/** A row of the tableau over the nonbasic variables. It keeps the matrix by rows, their entries first in each. */
final class PivotRow {
    /** Once the row of the inverse is this dense, products with the columns cost less than scattering the rows. */
    private static final double BY_COLUMNS_FROM = 0.4;

    /** Below this density, listing the entries as they arise costs less than a pass over all of them afterwards. */
    private static final double SPARSE = 0.1;

    /** The row of the basis's inverse. */
    final SparseVector weights;

    final SparseVector entries;
    private final SparseMatrix columns;
    private final SparseMatrix rows;
    private final int[] nonbasicEnds;
    private final boolean[] basic;

    PivotRow(SparseMatrix columns) {
        this.columns = columns;
        rows = columns.transposed();
        weights = new SparseVector(columns.rows());
        entries = new SparseVector(columns.columns());
        nonbasicEnds = Arrays.copyOfRange(rows.starts(), 1, columns.rows() + 1);
        basic = new boolean[columns.columns()];
    }

    /** Overwrites the weights and the entries with those of a position in the basis. */
    void compute(BasisLu lu, int position) {
        lu.solveLeaving(position, weights);
        entries.clear();
        if (weights.count > BY_COLUMNS_FROM * columns.rows()) {
            for (int variable = 0; variable < basic.length; variable++) {
                double entry = basic[variable] ? 0 : columns.dot(variable, weights.values);
                if (entry != 0) {
                    entries.values[variable] = entry;
                    entries.indices[entries.count++] = variable;
                }
            }
        } else {
            addRows();
        }
    }

    void setBasic(int variable, boolean now) {
        if (basic[variable] == now) {
            return;
        }
        basic[variable] = now;
        int[] indices = rows.indices();
        double[] values = rows.values();
        for (int entry = columns.starts()[variable]; entry < columns.starts()[variable + 1]; entry++) {
            int row = columns.indices()[entry];
            int place = now ? rows.starts()[row] : nonbasicEnds[row];
            while (indices[place] != variable) {
                place++;
            }
            int border = now ? --nonbasicEnds[row] : nonbasicEnds[row]++;
            indices[place] = indices[border];
            values[place] = values[border];
            indices[border] = variable;
            values[border] = columns.values()[entry];
        }
    }

    private void addRows() {
        int[] indices = rows.indices();
        double[] values = rows.values();
        double[] sums = entries.values;
        boolean sparse = entries.isSparserThan(SPARSE);
        for (int i = 0; i < weights.count; i++) {
            int row = weights.indices[i];
            double weight = weights.values[row];
            int end = nonbasicEnds[row];
            if (sparse) {
                for (int place = rows.starts()[row]; place < end; place++) {
                    entries.add(indices[place], weight * values[place]);
                }
            } else {
                for (int place = rows.starts()[row]; place < end; place++) {
                    sums[indices[place]] += weight * values[place];
                }
            }
        }
        if (!sparse) {
            entries.relist();
        }
    }
}
