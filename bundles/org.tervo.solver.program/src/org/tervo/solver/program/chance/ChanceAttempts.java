package org.tervo.solver.program.chance;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.tervo.optim.chance.QuasiNewton;
import org.tervo.solver.program.chance.Lifting.Place;
import org.tervo.translate.program.Geometry;

/**
 * Searches a program with chance blocks, and again wherever the answer calls for it: with a row held riskless whose
 * risk vanished, with a riskless row set free, with faces merged that met, and from any better point that probing
 * finds.
 */
final class ChanceAttempts {
    private static final int MOST_RESTARTS = 4;
    private static final int MOST_RELEASES = 8;

    /** Below the limit of any face that has a probability: the normal tail underflows near 38 deviations. */
    private static final double HOPELESS = -40;

    /**
     * One search.
     *
     * @param beaten whether probing found a better point, from which no search succeeded
     */
    record Attempt(Lifting lifting, ChanceSearch search, ChanceSearch.Outcome outcome, boolean beaten) {
        boolean isSettled() {
            return outcome.best().outcome() == QuasiNewton.Outcome.SETTLED && outcome.confirmed();
        }

        boolean isSuited() {
            return lifting.geometries().stream().allMatch(geometry -> geometry.suits(outcome.x()));
        }

        /** Infinite if it has no feasible point to show. */
        double objective() {
            if (outcome.best().outcome() == QuasiNewton.Outcome.UNBOUNDED) {
                return Double.NEGATIVE_INFINITY;
            }
            return isSettled() ? lifting.lifted().objective(outcome.x()) : Double.POSITIVE_INFINITY;
        }
    }

    private final SimplePlans plans;
    private final Function<Lifting, ChanceSearch> searches;

    ChanceAttempts(SimplePlans plans, Function<Lifting, ChanceSearch> searches) {
        this.plans = plans;
        this.searches = searches;
    }

    /**
     * The best that is found from a start that meets the constraints.
     *
     * @param loose the row-by-row plan. A row that has a risk there may be worth one
     */
    Attempt from(SimplePlans.Found start, boolean reliable, SimplePlans.Found loose) {
        Attempt best = pursue(start.lifting().riskless(), start.x(), reliable);
        if (plans.lifting().hasChosenRisks() && loose.isSolved() && mayBeatFrom(loose, best)) {
            best = better(best, pursue(loose.lifting().riskless(), loose.x(), false));
        }
        List<Place> held = best.lifting().riskless().stream()
                .filter(place -> !loose.lifting().riskless().contains(place))
                .sorted(Comparator.comparing(Place::block).thenComparing(Place::row))
                .limit(MOST_RELEASES)
                .toList();
        for (Place place : held) {
            Set<Place> others = new HashSet<>(best.lifting().riskless());
            others.remove(place);
            Lifting freer = plans.lifting().with(others, Geometry::new);
            SimplePlans.Found risky = plans.exactly(freer, SimplePlans.Rule.ROW_BY_ROW, loose.x());
            if (risky.isSolved() && risky.objective() < best.objective()) {
                best = better(best, pursue(others, risky.x(), false));
            }
        }
        return best;
    }

    /** A second start doubles the work, so a sampled block gets one only if there is a reason. */
    private static boolean mayBeatFrom(SimplePlans.Found loose, Attempt best) {
        boolean cheap = best.lifting().geometries().stream().allMatch(each -> each.faces() <= 2);
        boolean otherRows = !best.lifting().riskless().equals(loose.lifting().riskless());
        return loose.objective() < toBeat(best) && (cheap || otherRows || !best.isSettled());
    }

    private static Attempt better(Attempt first, Attempt second) {
        return second.objective() < toBeat(first) ? second : first;
    }

    private static double toBeat(Attempt attempt) {
        return attempt.objective() - (attempt.isSettled() ? attempt.search().rounding(attempt.outcome()) : 0);
    }

    private Attempt pursue(Set<Place> riskless, double[] start, boolean reliable) {
        Attempt last = search(riskless, start, reliable);
        for (int restart = 0; last.objective() > Double.NEGATIVE_INFINITY; restart++) {
            Optional<Attempt> reshaped = restart < MOST_RESTARTS ? reshape(last) : Optional.empty();
            if (reshaped.isPresent()) {
                last = reshaped.get();
                continue;
            }
            Optional<double[]> better = last.isSettled() ? new ChanceProbe(last).betterPoint() : Optional.empty();
            if (better.isEmpty()) {
                break;
            }
            Lifting lifting = last.lifting();
            Set<Place> still = lifting.rowsWithRiskBelow(0, better.get());
            Attempt next = restart < MOST_RESTARTS ? search(still, better.get(), true) : last;
            if (!(next.objective() < last.objective())) {
                return new Attempt(lifting, last.search(), last.outcome(), true);
            }
            last = next;
        }
        return last;
    }

    /** Searches again if the point has left the ground on which its lifting was right. */
    private Optional<Attempt> reshape(Attempt last) {
        Lifting lifting = last.lifting();
        double[] x = last.outcome().x();
        Set<Place> vanishing = lifting.rowsWithRiskBelow(SimplePlans.VANISHING, x);
        if (!lifting.riskless().containsAll(vanishing)) {
            Lifting held = lifting.with(vanishing, Geometry::new);
            for (SimplePlans.Rule rule : List.of(SimplePlans.Rule.BONFERRONI, SimplePlans.Rule.ROW_BY_ROW)) {
                SimplePlans.Found plan = plans.exactly(held, rule, x);
                if (plan.isSolved()) {
                    return Optional.of(search(vanishing, plan.x(), rule == SimplePlans.Rule.BONFERRONI))
                            .filter(Attempt::isSettled);
                }
            }
        }
        return last.isSuited() ? mergeFaces(last) : Optional.of(search(lifting.riskless(), x, false));
    }

    /** The probability has a kink where two faces meet, as when both hold only one risky asset. */
    private Optional<Attempt> mergeFaces(Attempt last) {
        Lifting lifting = last.lifting();
        if (!lifting.hasChosenRisks()) {
            return Optional.empty();
        }
        double[] x = last.outcome().x();
        Lifting merged = lifting.with(lifting.riskless(), event -> Geometry.mergedAt(event, x));
        if (merged.lifted().columns() >= lifting.lifted().columns()) {
            return Optional.empty();
        }
        Attempt next = search(merged, x, false);
        boolean asGood = next.isSettled() && next.isSuited() && toBeat(next) <= last.objective();
        return asGood ? Optional.of(next) : Optional.empty();
    }

    private Attempt search(Set<Place> riskless, double[] start, boolean reliable) {
        Lifting lifting = plans.lifting().hasChosenRisks()
                ? plans.lifting().with(riskless, event -> Geometry.around(event, start))
                : plans.lifting();
        return search(lifting, start, reliable);
    }

    private Attempt search(Lifting lifting, double[] start, boolean reliable) {
        ChanceSearch search = searches.apply(lifting);
        double[] x = lifting.tightened(lifting.withLimits(start, HOPELESS));
        return new Attempt(lifting, search, search.solve(x, reliable), false);
    }
}
