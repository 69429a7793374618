package org.tervo.optim.nonlinear;

import java.util.Arrays;
import org.tervo.math.normal.Vectors;
import org.tervo.math.sparse.SparseMatrix;
import org.tervo.optim.linear.LinearProgram;

/** A linear program, seen as a nonlinear one. */
public record LinearFunctions(LinearProgram program) implements NonlinearProgram {
    @Override
    public SparseMatrix pattern() {
        return program.matrix();
    }

    @Override
    public double[] lower() {
        return program.lower();
    }

    @Override
    public double[] upper() {
        return program.upper();
    }

    @Override
    public double evaluate(double[] x, double[] rows) {
        Arrays.fill(rows, 0);
        for (int column = 0; column < program.columns(); column++) {
            program.matrix().addColumn(column, x[column], rows);
        }
        return Vectors.dot(program.cost(), x);
    }

    @Override
    public void differentiate(double[] x, double[] gradient, double[] jacobian) {
        System.arraycopy(program.cost(), 0, gradient, 0, program.columns());
        System.arraycopy(
                program.matrix().values(), 0, jacobian, 0, program.matrix().entries());
    }
}
