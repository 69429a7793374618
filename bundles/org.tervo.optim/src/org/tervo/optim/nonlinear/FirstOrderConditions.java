package org.tervo.optim.nonlinear;

import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.tervo.math.normal.Vectors;

/** What the slopes at a point promise, from fresh derivatives and a method's duals. */
final class FirstOrderConditions {
    /** What curvature counts for in the objective's size, where its value and slopes vanish. */
    private static final double OF_CURVATURE = 1e-2;

    /** A variable that is within so many tolerances of a bound is on it. */
    private static final double ON_BOUND = 10;

    /**
     * Slopes and curvature that change the objective by a smaller share over a whole scale do not locate an optimum.
     */
    private static final double FLAT = 1e-9;

    /** The share of its scale within which a column may lie beside the tip of a cone. */
    private static final double HAIR = 1e-8;

    /** The probe cannot vouch for the joint moves of more columns than these. */
    private static final int MOST_TIPS = 6;

    /** The share of the scales over which curvature is measured. */
    private static final double STEP = 0.03;

    /** So small a share of the size passes any test of the gap, which spares the evaluations for the curvature. */
    private static final double NEGLIGIBLE_GAP = 1e-9;

    private final Phase phase;
    private final Derivatives at;
    private final double[] values;
    private final double[] duals;
    private final boolean defined;

    /** By how much each variable could lower the objective within its scale, to first order. */
    private final double[] falls;

    /** Each variable's slope, as a share of the terms that it is made of. */
    private final double[] shares;

    /** The objective, and the terms of the Lagrangian. */
    private double size;

    private final double objective;
    private double steepest;

    FirstOrderConditions(NonlinearProgram program, double[] values, double[] duals, double objective) {
        this.values = values;
        this.duals = duals;
        this.objective = Double.isFinite(objective) ? Math.abs(objective) : 0;
        phase = new Phase(program);
        at = new Derivatives(phase);
        defined = at.moveTo(values);
        falls = new double[phase.size];
        shares = new double[phase.size];
        size = this.objective;
        for (int variable = 0; variable < phase.size; variable++) {
            double slope = at.gradient[variable] - at.jacobian.dot(variable, duals);
            double terms = Math.abs(at.gradient[variable]) + at.jacobian.absoluteDot(variable, duals);
            double room = phase.room(variable, values[variable], -slope) - ON_BOUND * at.tolerances[variable];
            falls[variable] = Math.abs(slope) * Math.max(0, Math.min(at.scales[variable], room));
            steepest = Math.max(steepest, terms * at.scales[variable]);
            shares[variable] = slope == 0 ? 0 : Math.abs(slope) / terms;
            size += terms * Math.abs(values[variable]) / Math.sqrt(phase.size);
        }
    }

    /** At a corner, a variable on its bound has no slope to be judged by. */
    OptionalInt worstVariable(double tolerance) {
        if (!defined) {
            return OptionalInt.of(0);
        }
        boolean atCorner = phase.program.corners(values) > 0;
        double allowed = tolerance * size;
        boolean curved = false;
        int worst = -1;
        int tipsLeft = phase.program.hasKinks() ? 0 : MOST_TIPS;
        for (int variable = 0; variable < phase.size; variable++) {
            if (falls[variable] <= allowed
                    || shares[variable] <= tolerance / 10
                    || atCorner && isBesideBound(variable)) {
                continue;
            }
            if (!curved) {
                allowed = Math.max(allowed, tolerance * OF_CURVATURE * curvature());
                curved = true;
            }
            boolean excused = falls[variable] <= allowed || tipsLeft-- > 0 && isAtTip(variable);
            if (!excused && (worst < 0 || !(falls[variable] <= falls[worst]))) {
                worst = variable;
            }
        }
        return worst < 0 ? OptionalInt.empty() : OptionalInt.of(worst);
    }

    private boolean isBesideBound(int variable) {
        double room = Math.min(phase.room(variable, values[variable], 1), phase.room(variable, values[variable], -1));
        return room <= HAIR * at.scales[variable];
    }

    /** Whether a column's slope turns within a hair, as that of a distance does at 0. */
    private boolean isAtTip(int variable) {
        if (variable >= phase.columns) {
            return false;
        }
        double[] moved = values.clone();
        double slope = at.gradient[variable] - at.jacobian.dot(variable, duals);
        moved[variable] = phase.clamp(variable, values[variable] - Math.copySign(HAIR * at.scales[variable], slope));
        return moved[variable] != values[variable]
                && lagrangian(moved) > lagrangian(values) + 0.01 * HAIR * falls[variable];
    }

    boolean isFlat() {
        return steepest <= FLAT * objective && curvature() <= FLAT * objective;
    }

    double relativeGap() {
        double gap = 0;
        for (double fall : falls) {
            gap += fall;
        }
        if (!defined || gap == 0) {
            return defined ? 0 : Double.POSITIVE_INFINITY;
        }
        return gap / (gap < NEGLIGIBLE_GAP * size ? size : size + curvature());
    }

    /**
     * How much the Lagrangian bends as the columns move by their scales. It is taken from values, as second derivatives
     * near a pole would excuse any slope.
     */
    private double curvature() {
        double[] here = at.inside(values);
        double[] there = here.clone();
        double promised = 0;
        SplittableRandom random = new SplittableRandom(1);
        for (int column = 0; column < phase.columns; column++) {
            double step = STEP * at.scales[column] * random.nextDouble(0.2, 1);
            double away = here[column] < 0 ? -step : step;
            there[column] =
                    phase.clamp(column, here[column] + (phase.room(column, here[column], away) < step ? -away : away));
            promised += (there[column] - here[column]) * (at.gradient[column] - at.jacobian.dot(column, duals));
        }
        double change = lagrangian(there) - lagrangian(here);
        double bend = Math.min(Math.abs(change), Math.abs(change - promised));
        return Double.isFinite(bend) ? bend / (STEP * STEP) : 0;
    }

    private double lagrangian(double[] x) {
        double[] rows = new double[phase.rows];
        return phase.program.evaluate(x, rows) - Vectors.dot(rows, duals);
    }
}
