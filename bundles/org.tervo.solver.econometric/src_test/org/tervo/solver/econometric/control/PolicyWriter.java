package org.tervo.solver.econometric.control;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;

/** Writes a control problem over the periods from 1, in the units of a disguise. */
final class PolicyWriter {
    /** The error allowed in a path, as a share of its largest value. */
    private static final double ACCURACY = 1e-5;

    private final Draw draw;
    private final int periods;
    private final Exercise exercise;
    private final Map<String, Double> units = new HashMap<>();
    private final List<String> steps = new ArrayList<>();
    private final List<String> block = new ArrayList<>();

    PolicyWriter(Draw draw, int periods) {
        this.draw = draw;
        this.periods = periods;
        exercise = new Exercise(draw, "econometric");
    }

    /** Returns the formula of its plain value, as all that declare a series do. */
    String endogenous(String name) {
        units.put(name, draw.unit());
        return shifted(name, 0);
    }

    String data(String name, IntToDoubleFunction values) {
        String formula = endogenous(name);
        exercise.declare("exogenous %s = 0", name);
        for (int period = 1; period <= periods; period++) {
            set(name, period, values.applyAsDouble(period));
        }
        return formula;
    }

    String instrument(String name, double start, IntToDoubleFunction best) {
        return instrument(name, start, Double.NEGATIVE_INFINITY, best);
    }

    /** Takes its best value in each period, or NaN where that is not unique. */
    String instrument(String name, double start, double lower, IntToDoubleFunction best) {
        String formula = endogenous(name);
        exercise.declare("exogenous %s = %s", name, start * units.get(name));
        block.add("instrument " + name + (Double.isFinite(lower) ? " >= " + lower * units.get(name) : ""));
        double largest = 0;
        for (int period = 1; period <= periods; period++) {
            largest = Math.max(largest, Math.abs(best.applyAsDouble(period)));
        }
        expect(name, best, largest);
        return formula;
    }

    String shifted(String name, int shift) {
        String series = shift == 0 ? name : "%s(%+d)".formatted(name, shift);
        return "(" + series + "/" + units.get(name) + ")";
    }

    void history(String name, double value) {
        set(name, 0, value);
    }

    void set(String name, int period, double value) {
        steps.add("  %s = %s in %d".formatted(name, value * units.get(name), period));
    }

    void equation(String name, String format, Object... arguments) {
        exercise.declare("identity %1$s: %1$s = %2$s*(%3$s)", name, units.get(name), format.formatted(arguments));
    }

    void constraint(String format, Object... arguments) {
        block.add("constraint " + format.formatted(arguments));
    }

    void expect(String name, IntToDoubleFunction path, double size) {
        double unit = units.get(name);
        for (int period = 1; period <= periods && !Double.isNaN(size); period++) {
            exercise.expectWithin(
                    "series/" + name + "/" + (period - 1), path.applyAsDouble(period) * unit, ACCURACY * size * unit);
        }
    }

    Exercise minimize(String options, String format, Object... arguments) {
        String loss = format.formatted(arguments);
        block.add(
                draw.either()
                        ? "minimize " + draw.unit() + "*(" + loss + ")"
                        : "maximize -(" + loss + ")/" + draw.unit());
        return exercise.append("scenario given {\n%s\n}", String.join("\n", steps))
                .append(
                        "run best = control(over = 1..%d, scenario = given%s) {",
                        periods, options.isEmpty() ? "" : ", " + options)
                .append("  %s\n}", String.join("\n  ", draw.shuffled(block)));
    }
}
