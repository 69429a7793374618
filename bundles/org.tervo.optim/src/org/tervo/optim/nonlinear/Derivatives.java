package org.tervo.optim.nonlinear;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tervo.math.sparse.SparseMatrix;

/** The first derivatives at a point, and the scales and tolerances that follow from them. */
final class Derivatives {
    /** How far inside its bounds a point is moved where a derivative, as that of a root, is infinite on them. */
    private static final double NUDGE = 1e-12;

    private static final double ROUNDING = 4e-15;

    /** A row whose bound and terms vanish is held only to this share of its natural size. */
    private static final double LEAST_TERMS = 1e-3;

    final SparseMatrix jacobian;
    final double[] gradient;

    /** The size of a large change of each variable. */
    final double[] scales;

    /** For a row, the residual that counts as none. For a column, the same for its excess over a bound. */
    final double[] tolerances;

    /** For a row, the sum of its terms' sizes, to first order. */
    final double[] terms;

    final Scales units;

    private final Aim aim;
    private double accuracy = 1e-11;

    Derivatives(Aim aim) {
        this.aim = aim;
        jacobian = aim.program.pattern().withLogicals();
        gradient = new double[aim.size];
        scales = new double[aim.size];
        tolerances = new double[aim.size];
        terms = new double[aim.size];
        units = new Scales(aim);
    }

    void tighten() {
        accuracy = Math.max(1e-14, accuracy / 30);
    }

    /** Returns whether they are defined at the point or right beside it. */
    boolean moveTo(double[] z) {
        for (int column = 0; column < aim.columns; column++) {
            scales[column] = units.ofColumn(column, z[column]);
            tolerances[column] = 1e-13 * Math.max(scales[column], Math.abs(z[column]));
        }
        boolean plain = aim.program.corners(z) == 0 && differentiate(z);
        if (!plain && !differentiate(inside(z)) && !differentiate(beside(z))) {
            return false;
        }
        Arrays.fill(scales, aim.columns, aim.size, 0);
        Arrays.fill(terms, 0);
        for (int column = 0; column < aim.columns; column++) {
            double scale = aim.isFixed(column) ? 0 : scales[column];
            for (int entry = jacobian.starts()[column]; entry < jacobian.starts()[column + 1]; entry++) {
                int row = aim.columns + jacobian.indices()[entry];
                double size = Math.abs(jacobian.values()[entry]);
                scales[row] = size * scale > scales[row] ? size * scale : scales[row];
                terms[row] += size * Math.abs(z[column]);
            }
        }
        for (int row = aim.columns; row < aim.size; row++) {
            scales[row] = Math.max(scales[row], 1e-8 * units.size(row, z[row]));
            double bound = Math.min(
                    Math.abs(aim.program.lower()[row]), Math.abs(aim.program.upper()[row]));
            double size = Math.max(
                    Math.abs(z[row]), bound > 0 && Double.isFinite(bound) ? bound : LEAST_TERMS * units.floor(row));
            tolerances[row] = ROUNDING * terms[row] + accuracy * Math.max(size, terms[row]);
        }
        return true;
    }

    /** The most that the objective changes over the scale of one column, to first order. */
    double steepness() {
        return IntStream.range(0, aim.columns)
                .mapToDouble(column -> aim.isFixed(column) ? 0 : Math.abs(gradient[column]) * scales[column])
                .max()
                .orElse(0);
    }

    /** The point, a hair off its bounds. */
    double[] inside(double[] z) {
        double[] moved = z.clone();
        for (int column = 0; column < aim.columns; column++) {
            if (!aim.isInside(column, z[column]) && !aim.isFixed(column)) {
                moved[column] += (z[column] > aim.lower[column] ? -NUDGE : NUDGE) * scales[column];
            }
        }
        return moved;
    }

    private double[] beside(double[] z) {
        double[] moved = inside(z);
        SplittableRandom random = new SplittableRandom(1);
        for (int column = 0; column < aim.columns; column++) {
            moved[column] += NUDGE * random.nextDouble() * scales[column];
        }
        return moved;
    }

    private boolean differentiate(double[] z) {
        aim.program.differentiate(z, gradient, jacobian.values());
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
