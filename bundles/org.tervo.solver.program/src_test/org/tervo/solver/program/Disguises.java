package org.tervo.solver.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tervo.contract.Draw;

/** Writes sums over the variables x0, x1 and so on, each of which has a unit of its own. */
public final class Disguises {
    private Disguises() {}

    public static double[] units(Draw draw, int count) {
        double[] units = new double[count];
        Arrays.setAll(units, i -> draw.unit());
        return units;
    }

    /** Takes the coefficients of the plain model, the variables' units and the unit of the sum. */
    public static String sum(Draw draw, double[] coefficients, double[] units, double unit) {
        List<String> terms = new ArrayList<>();
        for (int i = 0; i < coefficients.length; i++) {
            if (coefficients[i] != 0) {
                terms.add("(" + coefficients[i] * unit / units[i] + ")*x" + i);
            }
        }
        return String.join(" + ", draw.shuffled(terms));
    }
}
