package org.tervo.solver.econometric;

import java.util.Locale;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;

/** Writes a generated econometric model, with each equation in units and a form of its own. */
final class Economy {
    private final Draw draw;
    private final Exercise exercise;

    Economy(Draw draw) {
        this.draw = draw;
        exercise = new Exercise(draw, "econometric");
    }

    /** Takes {@code left = right}, with {@code %s} for each number. */
    Economy equation(String label, String format, Object... numbers) {
        String[] sides = String.format(Locale.ROOT, format, numbers).split(" = ");
        double unit = draw.either() ? draw.unit() : 1;
        if (draw.either() && draw.either()) {
            exercise.declare("equation %s: 0 = %s*(%s - (%s))", label, unit, sides[0], sides[1]);
        } else {
            exercise.declare("equation %s: %s*(%s) = %s*(%s)", label, unit, sides[0], unit, sides[1]);
        }
        return this;
    }

    /** An equation as it is written, whose add-factor has known units. */
    Economy verbatim(String label, String format, Object... numbers) {
        exercise.declare("equation " + label + ": " + format, numbers);
        return this;
    }

    Economy exogenous(String name, double value) {
        exercise.declare("exogenous %s = %s", name, value);
        return this;
    }

    /** A step that gives a poor first guess in some disguises, and nothing in the others. */
    String guess(String name, double value, String periods) {
        String start = draw.start(value);
        return start.isEmpty() ? "" : name + start.replace("start", "=") + " in " + periods + ";";
    }

    /** Takes the scenario's steps between semicolons, and the task up to its last option. */
    Exercise run(String task, String steps, Object... numbers) {
        String lines = String.format(Locale.ROOT, steps, numbers).replace(';', '\n');
        return exercise.append("scenario story {\n%s\n}", lines).append("run main = %s, scenario = story)", task);
    }
}
