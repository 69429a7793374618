package org.tervo.optim.nonlinear;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tervo.math.sparse.SparseMatrix;

/** The first derivatives at a point, and the scales and tolerances that follow from them. */
final class Derivatives {
    /** How far inside its bounds a point is moved where a derivative, as that of a root, is infinite on them. */
    private static final double NUDGE = 1e-12;

    /** The error of a row as a share of its terms: about twenty roundings. */
    private static final double ROUNDING = 4e-15;

    /** A row whose bound and terms vanish is held only to this share of its natural size. */
    private static final double LEAST_TERMS = 1e-3;

    /**
     * The share of its size to which a row is held: a thousand times finer than the default tolerance, so that
     * residuals do not blur the line search.
     */
    private static final double FIRST_ACCURACY = 1e-11;

    /** Tightening ends here, just above rounding. */
    private static final double FINEST_ACCURACY = 1e-14;

    /** The share of its size by which a column may pass a bound: some hundred roundings of a solve with the basis. */
    private static final double BOUND_TOLERANCE = 1e-13;

    /**
     * The share of its size that is the scale of a row whose slopes vanish. Others divide by it, so it must not be 0.
     */
    private static final double LEAST_ROW_SCALE = 1e-8;

    final SparseMatrix jacobian;
    final double[] gradient;

    /** The size of a large change of each variable. */
    final double[] scales;

    /** For a row, the residual that counts as none. For a column, the same for its excess over a bound. */
    final double[] tolerances;

    /** For a row, the sum of its terms' sizes, to first order. */
    final double[] terms;

    final Scales units;

    private final Phase phase;
    private double accuracy = FIRST_ACCURACY;

    Derivatives(Phase phase) {
        this.phase = phase;
        jacobian = phase.program.pattern().withLogicals();
        gradient = new double[phase.size];
        scales = new double[phase.size];
        tolerances = new double[phase.size];
        terms = new double[phase.size];
        units = new Scales(phase);
    }

    void tighten() {
        accuracy = Math.max(FINEST_ACCURACY, accuracy / 30);
    }

    /**
     * Overwrites all derivatives, scales and tolerances. Returns whether they are defined at the point or right beside
     * it; if not, they are of no use.
     */
    boolean moveTo(double[] z) {
        for (int column = 0; column < phase.columns; column++) {
            scales[column] = units.ofColumn(column, z[column]);
            tolerances[column] = BOUND_TOLERANCE * Math.max(scales[column], Math.abs(z[column]));
        }
        boolean plain = phase.program.corners(z) == 0 && differentiate(z);
        if (!plain && !differentiate(inside(z)) && !differentiate(beside(z))) {
            return false;
        }
        Arrays.fill(scales, phase.columns, phase.size, 0);
        Arrays.fill(terms, 0);
        for (int column = 0; column < phase.columns; column++) {
            double scale = phase.isFixed(column) ? 0 : scales[column];
            for (int entry = jacobian.starts()[column]; entry < jacobian.starts()[column + 1]; entry++) {
                int row = phase.columns + jacobian.indices()[entry];
                double size = Math.abs(jacobian.values()[entry]);
                scales[row] = size * scale > scales[row] ? size * scale : scales[row];
                terms[row] += size * Math.abs(z[column]);
            }
        }
        for (int row = phase.columns; row < phase.size; row++) {
            scales[row] = Math.max(scales[row], LEAST_ROW_SCALE * units.size(row, z[row]));
            double bound = Math.min(
                    Math.abs(phase.program.lower()[row]), Math.abs(phase.program.upper()[row]));
            double size = Math.max(
                    Math.abs(z[row]), bound > 0 && Double.isFinite(bound) ? bound : LEAST_TERMS * units.floor(row));
            tolerances[row] = ROUNDING * terms[row] + accuracy * Math.max(size, terms[row]);
        }
        return true;
    }

    /** The most that the objective changes over the scale of one column, to first order. */
    double steepness() {
        return IntStream.range(0, phase.columns)
                .mapToDouble(column -> phase.isFixed(column) ? 0 : Math.abs(gradient[column]) * scales[column])
                .max()
                .orElse(0);
    }

    /** The point, a hair off its bounds. */
    double[] inside(double[] z) {
        double[] moved = z.clone();
        for (int column = 0; column < phase.columns; column++) {
            if (!phase.isInside(column, z[column]) && !phase.isFixed(column)) {
                moved[column] += (z[column] > phase.lower[column] ? -NUDGE : NUDGE) * scales[column];
            }
        }
        return moved;
    }

    private double[] beside(double[] z) {
        double[] moved = inside(z);
        SplittableRandom random = new SplittableRandom(1);
        for (int column = 0; column < phase.columns; column++) {
            moved[column] += NUDGE * random.nextDouble() * scales[column];
        }
        return moved;
    }

    private boolean differentiate(double[] z) {
        phase.program.differentiate(z, gradient, jacobian.values());
        double poison = 0;
        for (double value : gradient) {
            poison += 0 * value;
        }
        for (double value : jacobian.values()) {
            poison += 0 * value;
        }
        return poison == 0;
    }
}
