package org.tervo.solver.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.tervo.math.size.NaturalSizes;
import org.tervo.optim.fitting.Parameter;
import org.tervo.optim.fitting.ResidualFormulas;
import org.tervo.translate.fit.Curves;
import org.tervo.translate.program.ExpandedProgram;

/**
 * A fit's variables, with what its formulas and data say of them.
 *
 * @param kinked whether one can move a formula across a kink or a jump
 */
record Unknowns(List<Parameter> parameters, boolean kinked) {
    static Unknowns of(Curves curves) {
        int count = curves.parameters().size();
        int[] residuals = curves.parts().stream()
                .mapToInt(part -> curves.graph().subtract(part.formula(), part.measured()))
                .toArray();
        ResidualFormulas formulas = new ResidualFormulas(
                curves.graph(), residuals, count, variable -> variable < count ? variable : NaturalSizes.GIVEN);
        double[][] sizes = formulas.sizes(variable -> curves.data()[variable - count]);
        List<BitSet> moves = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            moves.add(new BitSet());
            moves.get(i).set(i);
        }
        BitSet linear = formulas.linearAmong(moves);
        List<Parameter> parameters = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            ExpandedProgram.Column column = curves.parameters().get(i);
            parameters.add(new Parameter(column.lower(), column.upper(), column.start(), linear.get(i), sizes[i]));
        }
        return new Unknowns(parameters, formulas.hasKinks());
    }

    boolean areLinear() {
        return parameters.stream().allMatch(Parameter::linear);
    }

    boolean allHaveStarts() {
        return parameters.stream().noneMatch(parameter -> Double.isNaN(parameter.start()));
    }

    double[] lower() {
        return parameters.stream().mapToDouble(Parameter::lower).toArray();
    }

    double[] upper() {
        return parameters.stream().mapToDouble(Parameter::upper).toArray();
    }

    /** The given starts; for the others 1, or a point between the bounds where 1 is not. */
    double[] guess() {
        return parameters.stream().mapToDouble(Unknowns::guess).toArray();
    }

    private static double guess(Parameter parameter) {
        if (!Double.isNaN(parameter.start())) {
            return parameter.confine(parameter.start());
        }
        if (parameter.lower() < 1 && parameter.upper() > 1) {
            return 1;
        }
        if (Double.isInfinite(parameter.lower())) {
            return parameter.upper() - 1;
        }
        return Double.isInfinite(parameter.upper())
                ? parameter.lower() + 1
                : (parameter.lower() + parameter.upper()) / 2;
    }
}
