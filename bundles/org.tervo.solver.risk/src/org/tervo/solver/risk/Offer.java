package org.tervo.solver.risk;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.InputException;
import org.tervo.base.Numbers;
import org.tervo.base.Spelling;
import org.tervo.base.Words;
import org.tervo.data.Table;
import org.tervo.language.Places;
import org.tervo.math.normal.Vectors;
import org.tervo.model.core.Expression;
import org.tervo.model.core.ListLiteral;
import org.tervo.model.core.Parameter;
import org.tervo.model.core.Reference;
import org.tervo.model.core.TextLiteral;
import org.tervo.model.investment.Prospect;
import org.tervo.translate.Constants;
import org.tervo.translate.Instance;

/**
 * One prospect, with its numbers.
 *
 * @param price NaN if none is asked
 */
record Offer(String name, Prospect source, Return gain, double price) {
    /** By so much the probabilities may miss 1. Fractions such as 1/3 pass, but not 0.333. */
    private static final double ADDS_UP = 1e-9;

    /** @throws InputException at the first fault */
    static List<Offer> allOf(Constants constants) {
        List<Offer> offers = constants.model().all(Prospect.class).stream()
                .flatMap(prospect -> constants.sets().instances(prospect).stream()
                        .map(instance -> new Reader(constants, prospect, instance).offer()))
                .toList();
        if (offers.isEmpty()) {
            throw new InputException(
                    Places.ofName(constants.model().root()),
                    "There is nothing to assess. Add a statement such as 'prospect mill ~"
                            + " uniform(8, 18) price 10'.");
        }
        return offers;
    }

    private record Reader(Constants constants, Prospect prospect, Instance instance) {
        Offer offer() {
            double discount = Math.exp(-number(prospect.getDelay(), 0) * number(prospect.getRate(), 0));
            require(discount > 0 && Double.isFinite(discount), "its discount factor is " + Numbers.brief(discount));
            return new Offer(
                    instance.name(), prospect, distribution(discount), number(prospect.getPrice(), Double.NaN));
        }

        private Return distribution(double discount) {
            String kind = prospect.getDistribution();
            if (kind.equals("discrete") || kind.equals("sample")) {
                return kind.equals("sample") ? sample(discount) : discrete(discount);
            }
            double[] given = prospect.getArguments().stream()
                    .mapToDouble(argument -> constants.evaluate(instance, argument))
                    .toArray();
            double[] amounts = Vectors.times(discount, given);
            double last = amounts[amounts.length - 1];
            if (kind.endsWith("normal")) {
                require(last >= 0, "its deviation is negative");
                Return.Gaussian gaussian = kind.equals("normal")
                        ? new Return.Gaussian(amounts[0], last, false)
                        : new Return.Gaussian(given[0] + Math.log(discount), given[1], true);
                require(
                        Double.isFinite(gaussian.variance()),
                        "its variance is too large to compute; mu and sigma are those of the logarithm");
                return last > 0 ? gaussian : certain(gaussian.mean());
            }
            require(amounts[0] <= amounts[1] && amounts[1] <= last, "its arguments must be in rising order");
            return amounts[0] == last
                    ? certain(last)
                    : new Return.Trapezoid(amounts[0], amounts[amounts.length - 2], amounts[1], last);
        }

        private Return discrete(double discount) {
            double[] amounts = list(prospect.getArguments().get(0));
            double[] weights = list(prospect.getArguments().get(1));
            double sum = Arrays.stream(weights).sum();
            require(
                    amounts.length == weights.length,
                    "it has " + Words.count(amounts.length, "return") + " but probabilities for " + weights.length);
            require(Arrays.stream(weights).allMatch(weight -> weight >= 0), "a probability is negative");
            require(
                    Math.abs(sum - 1) <= ADDS_UP,
                    "its probabilities add up to " + Numbers.rounded(sum, 10) + ", not to 1");
            return new Return.Discrete(
                    IntStream.range(0, amounts.length)
                            .filter(i -> weights[i] > 0)
                            .mapToDouble(i -> discount * amounts[i])
                            .toArray(),
                    Arrays.stream(weights).filter(weight -> weight > 0).toArray());
        }

        /** Empty cells are passed over, as columns may differ in length. */
        private Return sample(double discount) {
            TextLiteral path = (TextLiteral) prospect.getArguments().get(0);
            Table table = constants.model().inputs().table(path);
            int column = Spelling.inAnyCase(prospect.getColumn(), table.header())
                    .map(table.header()::indexOf)
                    .orElse(-1);
            if (column < 0) {
                throw new InputException(
                        Places.of(path),
                        path.getValue()
                                + " has no column '"
                                + prospect.getColumn()
                                + "'."
                                + Spelling.hint(prospect.getColumn(), table.header()));
            }
            double[] amounts = IntStream.range(0, table.rowCount())
                    .mapToDouble(row -> discount * table.number(row, column))
                    .filter(amount -> !Double.isNaN(amount))
                    .toArray();
            require(amounts.length > 0, "its column has no numbers");
            return new Return.Discrete(
                    amounts,
                    Arrays.stream(amounts).map(amount -> 1.0 / amounts.length).toArray());
        }

        private double[] list(Expression written) {
            if (written instanceof Reference family && family.getTarget() instanceof Parameter) {
                return constants.sets().instances(family).stream()
                        .mapToDouble(constants::value)
                        .toArray();
            }
            if (written instanceof ListLiteral list) {
                return list.getItems().stream()
                        .mapToDouble(item -> constants.number(item, instance.bindings()))
                        .toArray();
            }
            throw new InputException(
                    Places.of(written), "Expected a list such as [-4, 6], or the name of an indexed parameter.");
        }

        private double number(@Nullable Expression written, double fallback) {
            return written == null ? fallback : constants.evaluate(instance, written);
        }

        private void require(boolean met, String fault) {
            if (!met) {
                throw new InputException(
                        Places.ofName(prospect), instance.name() + " has no distribution: " + fault + ".");
            }
        }

        private static Return certain(double amount) {
            return new Return.Discrete(new double[] {amount}, new double[] {1});
        }
    }
}
