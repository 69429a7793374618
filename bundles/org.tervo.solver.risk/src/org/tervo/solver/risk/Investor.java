package org.tervo.solver.risk;

import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import org.tervo.base.InputException;
import org.tervo.base.Numbers;
import org.tervo.language.LoadedModel;
import org.tervo.language.Places;
import org.tervo.language.syntax.BuiltIns;
import org.tervo.math.expression.Graph;
import org.tervo.model.core.Reference;
import org.tervo.model.investment.Capital;
import org.tervo.model.investment.Utility;
import org.tervo.translate.Bindings;
import org.tervo.translate.Constants;
import org.tervo.translate.Instance;
import org.tervo.translate.Timeless;
import org.tervo.translate.Translator;

/**
 * A utility of changes to the capital, normalised so that it is 0 with a slope of 1 at no change.
 *
 * @param aversion minus its second derivative there
 * @param ruin the loss, as a negative change, from which on it is undefined
 * @param peak the gain past which it falls
 */
record Investor(DoubleUnaryOperator utility, double aversion, double ruin, double peak) {
    private static final double ENDLESS = Double.POSITIVE_INFINITY;

    /** @throws InputException if the model does not say enough, or the utility does not rise at the capital */
    static Investor of(Constants constants) {
        LoadedModel model = constants.model();
        Utility written = model.all(Utility.class).stream()
                .findFirst()
                .orElseThrow(() -> new InputException(
                        Places.ofName(model.root()),
                        "The investor has no utility. Add a statement such as 'utility log'."));
        String family = Objects.requireNonNullElse(written.getFamily(), "");
        if (family.equals("linear") || family.equals("exponential")) {
            double a = family.equals("linear") ? 0 : constants.number(written.getValue(), Bindings.NONE);
            return new Investor(change -> a == 0 ? change : -Math.expm1(-a * change) / a, a, -ENDLESS, ENDLESS);
        }
        double capital = model.all(Capital.class).stream()
                .flatMap(own -> constants.sets().instances(own).stream())
                .mapToDouble(constants::value)
                .findFirst()
                .orElseThrow(() -> new InputException(
                        Places.ofName(written),
                        "This utility depends on what the investor owns. Add a statement such as 'capital 30'."));
        if (family.equals("log")) {
            require(
                    capital > 0,
                    written,
                    "A logarithm needs a positive capital, but it is " + Numbers.brief(capital) + ".");
            return new Investor(change -> capital * Math.log1p(change / capital), 1 / capital, -capital, ENDLESS);
        }
        if (family.equals("quadratic")) {
            double room = constants.number(written.getValue(), Bindings.NONE) - capital;
            require(
                    room > 0,
                    written,
                    "A quadratic utility must peak above the capital of " + Numbers.brief(capital) + ".");
            return new Investor(change -> change - change * change / (2 * room), 1 / room, -ENDLESS, room);
        }
        return ofFormula(constants, written, capital);
    }

    private static Investor ofFormula(Constants constants, Utility written, double capital) {
        Graph graph = new Graph();
        int node = new Translator(constants, graph, new Timeless() {
                    @Override
                    public int node(Reference use, Instance instance, int shift) {
                        throw Timeless.noNumber(use, instance);
                    }

                    @Override
                    public OptionalInt named(Reference use) {
                        return use.getName().equals(BuiltIns.WEALTH)
                                ? OptionalInt.of(graph.variable(0))
                                : OptionalInt.empty();
                    }
                })
                .node(written.getValue(), Bindings.NONE, 0);
        UtilityFormula formula = new UtilityFormula(graph, node, capital);
        require(
                formula.risesAtCapital(),
                written,
                "A utility must be defined and rise with wealth at the capital of "
                        + Numbers.brief(capital)
                        + ", but its slope there is "
                        + Numbers.brief(formula.slopeAfter(0))
                        + ".");
        return new Investor(formula::ofChange, formula.aversion(), formula.ruin(), formula.peak());
    }

    private static void require(boolean met, Utility written, String fault) {
        if (!met) {
            throw new InputException(Places.of(written), fault);
        }
    }
}
