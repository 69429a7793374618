package org.tervo.optim.nonlinear;

/** Values of all variables, with the objective there and what each row's function exceeds its variable by. */
final class Point {
    final double[] z;
    final double[] residuals;
    double objective;

    Point(int variables, int rows) {
        z = new double[variables];
        residuals = new double[rows];
    }

    void set(Point other) {
        System.arraycopy(other.z, 0, z, 0, z.length);
        System.arraycopy(other.residuals, 0, residuals, 0, residuals.length);
        objective = other.objective;
    }
}
