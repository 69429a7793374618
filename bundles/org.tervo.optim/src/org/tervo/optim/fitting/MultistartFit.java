package org.tervo.optim.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tervo.optim.leastsquares.LevenbergMarquardt.Solution;
import org.tervo.optim.leastsquares.Qr;

/**
 * Fits from the given starts and from others that the formulas and data suggest, and keeps the best end. Starts that
 * lead to a proper minimum choose it, unless another fits far better.
 */
public final class MultistartFit {
    /** A minimum that the given starts chose yields to one with this share of its sum. */
    private static final double DECISIVE = 0.5;

    /** Sums of squares that differ by a smaller share count as equal. */
    private static final double TIE = 1e-7;

    /** Parameters that move the residuals by a smaller share of their norm have no effect. */
    private static final double NO_EFFECT = 1e-12;

    private static final int SCOUTING_ITERATIONS = 60;
    private static final int DRAWS_A_PARAMETER = 80;
    private static final int FEWEST_ROUNDS = 2;
    private static final int MOST_ROUNDS = 8;
    private static final int DESCENTS = 6;

    /** The search is so many times smaller if the given starts have led to a proper minimum. */
    private static final int SECOND_OPINION = 3;

    /** Bounds the draws times the rows times the square of the number of parameters. */
    private static final double WORK = 2e7;

    /** Among equal fits, a negative parameter counts as much as so many factors of e in size. */
    private static final double NEGATIVE_ODDITY = 100;

    private static final double LEAST_ODDITY = 0.1;

    private final LocalFit local;
    private final List<Parameter> parameters;
    private final VariableProjection projection;
    private final StartSampler sampler;

    /**
     * The end of a fit.
     *
     * @param leftStart whether the given starts led to a worse end, which was dropped
     * @param lower a point with a lower sum of squares that was passed over, because it is no minimum or the given
     *     starts chose another
     * @param isFlat whether no start led to a point at which any parameter has an effect
     */
    public record Outcome(Solution solution, boolean leftStart, Optional<Solution> lower, boolean isFlat) {
        /** Of a search that has passed nothing over. */
        public static Outcome of(Solution solution) {
            return new Outcome(solution, false, Optional.empty(), false);
        }
    }

    public MultistartFit(LocalFit local) {
        this.local = local;
        parameters = local.parameters();
        projection = new VariableProjection(local.residuals(), parameters);
        sampler = new StartSampler(local.residuals(), parameters, projection);
    }

    /**
     * Fits.
     *
     * @param guesses at least one point within the bounds, with the given starts and plain numbers in place of the
     *     others
     */
    public Outcome run(List<double[]> guesses) {
        double[] first = guesses.get(0);
        if (local.mostIterations() == 0 || projection.nonlinear().length == 0) {
            double[] start = local.mostIterations() == 0 ? first : projection.completed(first);
            return Outcome.of(local.from(start));
        }
        for (int i : projection.nonlinear()) {
            if (!parameters.get(i).hasStart()) {
                return withoutStarts(guesses);
            }
        }
        return fromStarts(first);
    }

    private Outcome fromStarts(double[] start) {
        boolean whole = parameters.stream().allMatch(Parameter::hasStart);
        Solution own = local.from(whole ? start : scout(start).point());
        boolean proper = isProper(own);
        List<Solution> ends = new ArrayList<>(List.of(own));
        if (whole && !proper) {
            ends.add(scout(start));
        }
        if (proper) {
            scoutRound(SECOND_OPINION, Optional.empty(), ends);
        }
        if (!proper || best(ends, false) != own) {
            scoutDraws(ends);
        }
        Solution best = best(ends, false);
        if (best == own) {
            return new Outcome(own, false, Optional.empty(), isFlat(own));
        }
        best = local.from(best.point());
        boolean decisive = best.at().sumOfSquares() < DECISIVE * own.at().sumOfSquares();
        if (proper && !(decisive && best.converged())) {
            return new Outcome(own, false, Optional.of(best), false);
        }
        return new Outcome(best, own.converged() && beats(best, own), Optional.empty(), isFlat(best));
    }

    private Outcome withoutStarts(List<double[]> guesses) {
        List<Solution> ends = new ArrayList<>();
        for (double[] guess : guesses) {
            ends.add(local.descend(guess, SCOUTING_ITERATIONS));
        }
        ends.add(scout(sampler.natural()));
        scoutDraws(ends);
        Solution best = local.from(best(ends, true).point());
        ends.removeIf(end -> !isProper(end));
        if (!best.converged() && !ends.isEmpty()) {
            Solution second = local.from(best(ends, true).point());
            if (second.converged()
                    && best.at().sumOfSquares() >= DECISIVE * second.at().sumOfSquares()) {
                return new Outcome(second, false, Optional.of(best).filter(other -> beats(other, second)), false);
            }
        }
        return new Outcome(best, false, Optional.empty(), isFlat(best));
    }

    /** Draws in rounds, and in more of them while the best end is no proper minimum. */
    private void scoutDraws(List<Solution> ends) {
        int rounds = Math.min(MOST_ROUNDS, affordableDraws(ends.get(0)) / wantedDraws());
        scoutRound(1, Optional.empty(), ends);
        for (int round = 1; round < rounds; round++) {
            Solution best = best(ends, false);
            if (round >= FEWEST_ROUNDS && isProper(best)) {
                return;
            }
            // One of two peaks may be right already, so every other round builds on the best end.
            boolean builds = round % 2 == 1 && projection.nonlinear().length > 1;
            scoutRound(1, builds ? Optional.of(best.point()) : Optional.empty(), ends);
        }
    }

    private void scoutRound(int economy, Optional<double[]> kept, List<Solution> ends) {
        int affordable = Math.max(DESCENTS, affordableDraws(ends.get(0)));
        int draws = Math.min(wantedDraws(), affordable) / economy;
        for (double[] start : sampler.best(Math.min(DESCENTS / economy, draws / 2), draws, kept)) {
            ends.add(scout(start));
        }
    }

    private int wantedDraws() {
        return DRAWS_A_PARAMETER * projection.nonlinear().length;
    }

    private int affordableDraws(Solution any) {
        return (int) (WORK / any.at().residuals().length / Math.pow(parameters.size(), 2));
    }

    /** A short descent, without any check. */
    private Solution scout(double[] start) {
        int iterations = Math.min(SCOUTING_ITERATIONS, local.mostIterations());
        return local.descend(projection.descend(start, iterations), SCOUTING_ITERATIONS / 6);
    }

    /** Of equal ends, a converged one; then the plainest, if asked, or else the first. */
    private Solution best(List<Solution> ends, boolean plainest) {
        Solution best = ends.get(0);
        for (Solution end : ends) {
            boolean preferred = end.converged() == best.converged()
                    ? plainest && oddity(end) < oddity(best) - LEAST_ODDITY
                    : end.converged();
            if (beats(end, best) || preferred && !beats(best, end)) {
                best = end;
            }
        }
        return best;
    }

    private static boolean beats(Solution one, Solution other) {
        if (!one.at().isFinite() || !other.at().isFinite()) {
            return one.at().isFinite();
        }
        // Huge terms that cancel blur a sum of squares, but must not make a bad end unbeatable.
        double blurred = LocalFit.toBeat(other);
        boolean exact = blurred == 0 && LocalFit.toBeat(one) == 0;
        double sum = other.at().sumOfSquares();
        double toBeat = exact && isProper(other) ? 0 : Math.max(blurred, DECISIVE * sum);
        return one.at().sumOfSquares() < (1 - TIE) * toBeat;
    }

    /** Tells a width from its negative, and a frequency from its aliases. */
    private double oddity(Solution end) {
        double oddity = 0;
        for (int i : projection.nonlinear()) {
            Parameter parameter = parameters.get(i);
            double value = end.point()[i];
            oddity += Math.abs(Math.log(parameter.scaleAt(value) / parameter.sizes()[0]));
            oddity += value < 0 ? NEGATIVE_ODDITY : 0;
        }
        return oddity;
    }

    /** Where only conditions hold the parameters, or a bound holds one, slopes of 0 are natural. */
    private boolean isFlat(Solution end) {
        for (int i = 0; i < parameters.size(); i++) {
            if (!parameters.get(i).isInside(end.point()[i])) {
                return false;
            }
        }
        double norm = Math.sqrt(end.at().sumOfSquares());
        double[] lengths = Qr.columnLengths(end.at().jacobian());
        double effect = 0;
        for (int i = 0; i < lengths.length; i++) {
            effect += lengths[i]
                    * Math.max(Math.abs(end.point()[i]), parameters.get(i).sizes()[0]);
        }
        boolean stepwise = local.kinked() && projection.nonlinear().length == parameters.size();
        return effect < NO_EFFECT * norm && !stepwise;
    }

    /** A minimum at which the data determine every parameter, unlike a plateau. */
    private static boolean isProper(Solution end) {
        return end.converged() && new Qr(end.at().jacobian()).hasFullRank();
    }
}
