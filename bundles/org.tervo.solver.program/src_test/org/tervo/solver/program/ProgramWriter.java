package org.tervo.solver.program;

import java.util.ArrayList;
import java.util.List;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;

/** Writes a program that is stated in plain units in the units of a disguise. */
public final class ProgramWriter {
    /** The error allowed in a value, as a share of it. */
    private static final double ACCURACY = 1e-5;

    private final Draw draw;
    private final Exercise exercise;

    public ProgramWriter(Draw draw) {
        this.draw = draw;
        exercise = new Exercise(draw, "program");
    }

    /** Declares a variable of at least 0, and returns the formula of its plain value. */
    public String positive(String name, double best) {
        return variable(name, 0, Double.POSITIVE_INFINITY, best, best);
    }

    public String free(String name, double best) {
        return variable(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, best, best);
    }

    /** Takes its optimal value, or NaN if that is not unique, and a typical one. */
    public String variable(String name, double lower, double upper, double best, double typical) {
        double unit = draw.unit();
        exercise.declare(
                "var %s%s%s%s",
                name,
                Double.isFinite(lower) ? " >= " + lower * unit : "",
                Double.isFinite(upper) ? " <= " + upper * unit : "",
                draw.start(typical * unit));
        if (!Double.isNaN(best)) {
            double size = Math.max(Math.abs(best), Math.abs(typical));
            exercise.expectWithin("values/" + name, best * unit, ACCURACY * size * unit);
        }
        return unit == 1 ? name : draw.either() ? "(" + name + "/" + unit + ")" : "(" + 1 / unit + "*" + name + ")";
    }

    public void constraint(Object left, String relation, Object right) {
        double unit = draw.unit();
        if (draw.either()) {
            exercise.declare("constraint %s*(%s - (%s)) %s 0", unit, left, right, relation);
        } else {
            exercise.declare("constraint %s*(%s) %s %s*(%s)", unit, left, relation, unit, right);
        }
    }

    /** The terms of a sum, in the disguise's order. */
    public String sum(List<String> terms) {
        return "(" + String.join(" + ", draw.shuffled(terms)) + ")";
    }

    /** The sum of some formulas, each with its weight. */
    public String weighted(double[] weights, List<String> formulas) {
        List<String> terms = new ArrayList<>();
        for (int i = 0; i < weights.length; i++) {
            terms.add(weights[i] + "*" + formulas.get(i));
        }
        return sum(terms);
    }

    public Exercise maximize(String format, Object... arguments) {
        return minimize("-(" + format + ")", arguments);
    }

    public Exercise minimize(String format, Object... arguments) {
        String loss = format.formatted(arguments);
        return draw.either()
                ? exercise.declare("minimize %s*(%s)", draw.unit(), loss)
                : exercise.declare("maximize -(%s)/%s", loss, draw.unit());
    }
}
