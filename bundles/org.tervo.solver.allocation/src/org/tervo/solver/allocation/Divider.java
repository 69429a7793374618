package org.tervo.solver.allocation;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tervo.base.Numbers;
import org.tervo.math.normal.Vectors;
import org.tervo.model.results.AllocationResult;
import org.tervo.model.results.Division;
import org.tervo.model.results.ResultsFactory;
import org.tervo.optim.game.Game;
import org.tervo.optim.game.Nucleolus;
import org.tervo.solver.Progress;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.option.Options;
import org.tervo.translate.allocation.Pool;

/** Applies the rules to one pool, and checks that each one's shares add up. */
final class Divider {
    /**
     * By what share of their sizes the shares may miss the total. It lets a thousand panels of the integral each use up
     * their tolerance.
     */
    private static final double ADDS_UP = 1e-9;

    /**
     * They may also miss by this share of the function's terms, some fifty rounding errors, which counts where the
     * terms cancel.
     */
    private static final double ROUNDING = 1e-14;

    /**
     * Marginal amounts on two sides of the quantities that differ by more than this share are on a kink. Over so short
     * a way, smooth ones differ by about {@link #ASIDE}.
     */
    private static final double TIED = 1e-6;

    /**
     * The share by which the quantities are moved at random to break a tie: thousands of rounding errors, yet too
     * little to show in a slope.
     */
    private static final double ASIDE = 1e-12;

    /**
     * The share by which they are moved back. It is ten times {@link #ASIDE}, so that both sides lie before a kink at
     * the quantities.
     */
    private static final double BEFORE = 1e-11;

    /** A sum below this share of its terms is rounding error, and nothing may be divided by it. */
    private static final double CANCELLED = 1e-13;

    private final Pool pool;
    private final Options options;
    private final Progress progress;
    private final AllocationResult result;
    private final CharacteristicFunction worths;
    private final double[] quantities;
    private final double total;
    private Optional<Game> game = Optional.empty();

    Divider(Pool pool, Request request, Progress progress, AllocationResult result) {
        this.pool = pool;
        this.progress = progress;
        this.result = result;
        options = request.options();
        worths = new CharacteristicFunction(pool, request.threads(), progress);
        quantities = pool.quantities();
        total = worths.total();
    }

    CharacteristicFunction worths() {
        return worths;
    }

    double total() {
        return total;
    }

    Shape shape() {
        return new Shape(pool, worths.function(), progress::checkpoint);
    }

    /** Nothing if there are too many members. */
    Optional<Game> game() {
        if (game.isEmpty() && quantities.length <= Rule.MOST_ENUMERATED) {
            game = Optional.of(worths.game());
        }
        return game;
    }

    /**
     * Returns shares that add up to the total, and adds the rule's warnings to the result. The rule must apply to the
     * pool.
     *
     * @throws RunFailure if the rule gives no shares here
     */
    Division divide(Rule rule) {
        Division division = ResultsFactory.eINSTANCE.createDivision();
        division.setName(rule.word());
        division.setObjection(Double.NaN);
        division.setErrors(new double[0]);
        switch (rule) {
            case AUMANN_SHAPLEY -> byPrices(division, aumannShapley());
            case MARGINAL -> byPrices(division, marginal());
            case PROPORTIONAL -> byShares(division, proportional());
            case SHAPLEY ->
                byShares(
                        division,
                        game().map(all -> Vectors.times(worths.sense(), all.shapley()))
                                .orElseGet(() -> sampled(division)));
            default -> byShares(division, nucleolus());
        }
        double sum = Arrays.stream(division.getShares()).sum();
        double size = Math.abs(total)
                + Arrays.stream(division.getShares()).map(Math::abs).sum();
        if (!(Math.abs(sum - total) <= ADDS_UP * size + ROUNDING * worths.termSize())) {
            throw new RunFailure(
                    "The shares add up to "
                            + Numbers.rounded(sum, 12)
                            + ", not to "
                            + Numbers.rounded(total, 12)
                            + "; the function may have a pole, or no finite slope.",
                    pool.source());
        }
        return division;
    }

    private double[] proportional() {
        double sum = nonzero(Arrays.stream(quantities).sum(), Vectors.norm(quantities), "The quantities");
        return Vectors.times(total / sum, quantities);
    }

    private double[] aumannShapley() {
        worths.fixed();
        AumannShapley found = AumannShapley.of(pool.graph(), pool.function(), quantities, progress::checkpoint);
        found.undefinedAt().ifPresent(share -> {
            throw worths.undefined(
                    "At " + Numbers.brief(share) + " of the quantities", Vectors.times(share, quantities));
        });
        if (found.tied()) {
            throw new RunFailure(
                    "The way to the quantities runs along a kink, where members tie in a min, max,"
                            + " abs or if, so there are no unique prices.",
                    pool.source());
        }
        if (found.jumps()) {
            result.getWarnings()
                    .add("The function jumps on the way to the quantities. Aumann-Shapley gives"
                            + " each jump to the members that trigger it, in proportion to"
                            + " their part in the trigger.");
        }
        return found.prices();
    }

    /** On a kink, the slopes are those on the way to it. */
    private double[] marginal() {
        double[] slopes = shape().gradient(quantities);
        if (worths.function().switches.length > 0) {
            SplittableRandom random = new SplittableRandom(1);
            double[] aside = Arrays.stream(quantities)
                    .map(quantity -> ASIDE * quantity * random.nextDouble(-1, 1))
                    .toArray();
            double[] before = Vectors.times(1 - BEFORE, quantities);
            slopes = shape().gradient(Vectors.difference(before, aside));
            Vectors.add(1, aside, before);
            if (Vectors.norm(amounts(Vectors.difference(slopes, shape().gradient(before))))
                    > TIED * Vectors.norm(amounts(slopes))) {
                throw new RunFailure(
                        "Members tie in a min, max, abs or if at the quantities, so there are no"
                                + " unique marginal amounts.",
                        pool.source());
            }
        }
        double[] amounts = amounts(slopes);
        return Vectors.times(
                (total - worths.fixed())
                        / nonzero(Arrays.stream(amounts).sum(), Vectors.norm(amounts), "The marginal amounts"),
                slopes);
    }

    private double[] sampled(Division division) {
        CharacteristicFunction.Sample sample =
                worths.sampleShapley(options.get(AllocationSolver.ORDERS) / 2, options.get(AllocationSolver.SEED));
        division.setErrors(sample.errors());
        return sample.shares();
    }

    private double[] nucleolus() {
        Nucleolus nucleolus = new Nucleolus(game().orElseThrow(), progress::checkpoint);
        if (!nucleolus.hasImputations()) {
            result.getWarnings()
                    .add("The members do better alone than all together, so no division is"
                            + " acceptable to each. The nucleolus shown is the prenucleolus,"
                            + " which does not ask that.");
        }
        return Vectors.times(worths.sense(), nucleolus.shares());
    }

    /** The prices divide all but the fixed part. */
    private void byPrices(Division division, double[] prices) {
        double[] shares = amounts(prices);
        double fixed = worths.fixed();
        boolean equal = fixed == 0 || options.get(AllocationSolver.FIXED).equals("equal");
        double sum = equal
                ? shares.length
                : nonzero(total - fixed, Vectors.norm(shares), "The shares without the fixed part");
        Arrays.setAll(shares, member -> shares[member] + fixed * (equal ? 1 : shares[member]) / sum);
        division.setShares(shares);
        division.setPrices(prices);
    }

    private void byShares(Division division, double[] shares) {
        division.setShares(Arrays.stream(shares).map(share -> share + 0.0).toArray());
        division.setPrices(IntStream.range(0, pool.source().isTabulated() ? 0 : shares.length)
                .mapToDouble(member -> shares[member] / quantities[member])
                .toArray());
    }

    private double[] amounts(double[] prices) {
        return IntStream.range(0, prices.length)
                .mapToDouble(member -> quantities[member] == 0 ? 0 : prices[member] * quantities[member])
                .toArray();
    }

    private double nonzero(double sum, double size, String what) {
        if (!(Math.abs(sum) > CANCELLED * size)) {
            throw new RunFailure(
                    what
                            + (Double.isFinite(size) ? " add up to 0" : " are not finite")
                            + ", so nothing can be divided in proportion to them.",
                    pool.source());
        }
        return sum;
    }
}
