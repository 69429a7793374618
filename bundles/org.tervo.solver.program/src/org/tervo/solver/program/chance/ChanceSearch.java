package org.tervo.solver.program.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.tervo.math.normal.Accuracy;
import org.tervo.math.normal.Probability;
import org.tervo.math.normal.Sampling;
import org.tervo.math.size.TermSizes;
import org.tervo.optim.chance.ChanceProgram;
import org.tervo.optim.chance.FeasibleDirections;
import org.tervo.optim.chance.QuasiNewton;
import org.tervo.optim.chance.Subproblems;
import org.tervo.solver.option.Options;
import org.tervo.solver.program.common.SolveOptions;
import org.tervo.translate.program.ExpandedProgram;
import org.tervo.translate.program.Geometry;

/**
 * Solves a lifted program in rounds. Each keeps one sample, so that its probabilities are smooth: first a small one,
 * then a larger. Fresh numbers then confirm the answer; where they disagree, the sample is shifted to them and solved
 * again.
 */
final class ChanceSearch {
    /** The small sample, which brings the search near the answer and shows how large the main one must be. */
    private static final long PILOT_POINTS = 6144;

    /** Points times faces in the main sample, at the usual tolerance. An error in its slopes costs only its square. */
    private static final double MOST_WORK = 8e6;

    /** The error allowed in a probability. Levels are seldom stated to more than three digits. */
    private static final double USUAL_TOLERANCE = 1e-4;

    private static final int MOST_CONFIRMATIONS = 8;

    /**
     * The share of the objective's terms by which an answer may be off, whatever the sample: ten times
     * {@link #SAMPLED_PRECISION}.
     */
    private static final double OBJECTIVE_TOLERANCE = 1e-7;

    /** The same where those terms are 0, as a share of the objective's natural size. */
    private static final double LEAST_ALLOWANCE = 1e-11;

    /** The share of its tolerance by which a reliable plan's probability may differ unheeded. */
    private static final double NEGLIGIBLE = 1e-2;

    /** An answer may be off by what so many times a probability's tolerance is worth. */
    private static final double TOLERANCES = 10;

    /**
     * The error of a sample falls about as its points to this power: between the 0.5 of random points and the 1 of an
     * ideal lattice.
     */
    private static final double ERROR_DECAY = 0.7;

    /**
     * A round ends once a step would gain less than its precision, in the blocks' scores. The pilot sample is no more
     * exact than this.
     */
    private static final double PILOT_PRECISION = 1e-4;

    /** Of the further round that feasible directions take on the main sample, as they converge slowly. */
    private static final double APPROACH_PRECISION = 1e-6;

    /** Of the last round. It is far below the error of any sample, and so adds nothing to that. */
    private static final double SAMPLED_PRECISION = 1e-8;

    /**
     * Of the last round if all probabilities and their slopes are computed without sampling, so that only rounding
     * limits it.
     */
    private static final double EXACT_PRECISION = 1e-12;

    /** The zigzag of feasible directions is not followed to a finer precision. */
    private static final double FINEST_DIRECTIONS = 1e-10;

    /**
     * For the quasi-Newton searches that only start or judge feasible directions, and do not count against the run's
     * limit.
     */
    private static final int AUXILIARY_ITERATIONS = 500;

    /**
     * A price below this share of the objective, or a miss below this share of the level, is left over from the steps'
     * programs. It matters where a probability is exact, and so has no error to hide in.
     */
    private static final double ROUNDING = 1e-9;

    private final Lifting lifting;
    private final ChanceProgram program;
    private final Sampling sampling;
    private final Accuracy[] accuracies;
    private final QuasiNewton newton;
    private final Optional<FeasibleDirections> directions;
    private final int mostIterations;
    private List<BlockSample> samples = List.of();
    private int iterations;
    private boolean jammed;

    /**
     * Where it ended.
     *
     * @param x the method's point
     * @param best the quasi-Newton method's solution on the same sample, which gives the prices and judges the point
     * @param confirmed whether the fresh probabilities bear the sample out
     */
    record Outcome(double[] x, QuasiNewton.Solution best, List<Probability> fresh, boolean confirmed) {}

    ChanceSearch(
            Lifting lifting,
            Options options,
            Subproblems subproblems,
            Sampling sampling,
            ChanceProgram.Watcher watcher) {
        this.lifting = lifting;
        this.sampling = sampling;
        program = lifting.lifted();
        accuracies = program.blocks().stream()
                .map(block -> Accuracy.of(options.find(SolveOptions.PROBABILITY_TOLERANCE)
                        .orElse(Math.min(USUAL_TOLERANCE, Math.min(block.level(), 1 - block.level()) / 100))))
                .toArray(Accuracy[]::new);
        boolean classic = options.find(SolveOptions.METHOD)
                .filter(SolveOptions.FEASIBLE_DIRECTIONS::equals)
                .isPresent();
        newton = new QuasiNewton(program, subproblems, classic ? (x, objective, reliable) -> {} : watcher);
        directions = classic ? Optional.of(new FeasibleDirections(program, subproblems, watcher)) : Optional.empty();
        mostIterations = options.find(SolveOptions.MAX_ITERATIONS).orElse(classic ? 3000 : 500);
    }

    int iterations() {
        return iterations;
    }

    /** Whether the feasible directions ended short of the optimum, and were helped on. */
    boolean hasJammed() {
        return jammed;
    }

    QuasiNewton newton() {
        return newton;
    }

    double tolerance(int block) {
        return accuracies[block].absolute();
    }

    /**
     * Searches from a start over the lifted columns, which it leaves unchanged. A start that is far from reliable needs
     * a round more, as a sample suits only the points near its own.
     */
    Outcome solve(double[] start, boolean reliable) {
        double[] x = start;
        for (int pilot = reliable ? 1 : 0; pilot < 2; pilot++) {
            x = lifting.tightened(x);
            resample(x, block -> PILOT_POINTS);
            x = improve(x, PILOT_PRECISION).x();
        }
        double[] planned = lifting.tightened(x);
        double[] errors = new double[accuracies.length];
        Arrays.setAll(errors, block -> probability(block, planned, false).error());
        resample(planned, block -> mainPoints(block, errors[block]));
        x = directions.isPresent() ? improve(planned, APPROACH_PRECISION).x() : planned;
        return improveUntilConfirmed(x, isExactAt(planned) ? EXACT_PRECISION : SAMPLED_PRECISION);
    }

    private Outcome improveUntilConfirmed(double[] start, double precision) {
        double[] x = start;
        for (int attempt = 1; ; attempt++) {
            Outcome found = finished(improve(x, precision));
            x = found.x();
            List<Probability> fresh = estimates(x, sampling.derived(attempt));
            List<BlockSample> shifted = new ArrayList<>();
            boolean confirmed = true;
            for (int block = 0; block < fresh.size(); block++) {
                double miss =
                        fresh.get(block).value() - probability(block, x, false).value();
                confirmed &= agrees(block, found.best(), fresh.get(block), miss);
                shifted.add(samples.get(block).shifted(miss));
            }
            QuasiNewton.Outcome outcome = found.best().outcome();
            boolean converged = outcome == QuasiNewton.Outcome.SETTLED || outcome == QuasiNewton.Outcome.UNREACHABLE;
            if (confirmed || !converged || attempt == MOST_CONFIRMATIONS) {
                return new Outcome(x, found.best(), fresh, confirmed);
            }
            samples = shifted;
        }
    }

    private List<Probability> estimates(double[] x, Sampling numbers) {
        List<Probability> estimates = new ArrayList<>();
        for (int block = 0; block < accuracies.length; block++) {
            estimates.add(BlockSample.estimate(lifting.actual(block, x), x, accuracies[block], false, numbers));
        }
        return estimates;
    }

    private boolean isExactAt(double[] x) {
        for (BlockSample sample : samples) {
            Geometry geometry = sample.geometry();
            if (!geometry.polyhedron(x).isExact() || geometry.shapes().length > 0) {
                return false;
            }
        }
        return true;
    }

    /** What the objective rises by for each unit of a block's probability. */
    double price(int block, Outcome outcome) {
        double level = program.blocks().get(block).level();
        return outcome.best().prices()[block] / level / -Math.log(level);
    }

    /** The least difference in the objective that counts. */
    double rounding(Outcome outcome) {
        ExpandedProgram scaled = lifting.program();
        int objective = scaled.objective().node();
        double terms = new TermSizes(scaled.graph(), objective)
                        .moveTo(i -> outcome.x()[i])
                        .size(objective)
                - Math.abs(scaled.objective().parts().constant());
        return LEAST_ALLOWANCE + OBJECTIVE_TOLERANCE * Math.max(0, terms);
    }

    /** By how much a settled search's objective may miss the optimum. */
    double allowance(Outcome outcome) {
        double allowed = rounding(outcome);
        for (int block = 0; block < accuracies.length; block++) {
            allowed += price(block, outcome) * TOLERANCES * tolerance(block);
        }
        return allowed;
    }

    /** Whether a probability is the block's level, as far as the sample can tell. */
    boolean isNear(int block, double probability) {
        return probability - program.blocks().get(block).level() <= TOLERANCES * tolerance(block);
    }

    /**
     * A block's probability for some decisions alone: on the last sample if the lifting holds for them, and else less
     * the error of an estimate of its own.
     */
    double probabilityOfPlan(int block, double[] x) {
        Geometry geometry = lifting.geometries().get(block);
        if (geometry.suits(x) && lifting.rowsWithRiskBelow(0, x).equals(lifting.riskless())) {
            double[] limits = geometry.limits(geometry.margins(x));
            return samples.get(block).value(x, limits, false).value();
        }
        Probability own = BlockSample.estimate(lifting.actual(block, x), x, accuracies[block], false, sampling);
        return own.value() - own.error();
    }

    /** The points times faces that one probability of a block costs. */
    double work(int block) {
        Geometry geometry = lifting.geometries().get(block);
        return geometry.faces() <= 2 ? 0 : (double) samples.get(block).points() * geometry.faces();
    }

    /** By how much the sample may fall short of each block's true score at the optimum. */
    double[] margins(Outcome outcome) {
        double[] margins = new double[accuracies.length];
        for (int block = 0; block < margins.length; block++) {
            double level = program.blocks().get(block).level();
            double sampled = probability(block, outcome.best().x(), false).error()
                    - samples.get(block).offset();
            double error = Math.max(sampled, outcome.fresh().get(block).error());
            margins[block] = error / level / -Math.log(level);
        }
        return margins;
    }

    /** Takes the quasi-Newton point where the zigzag of feasible directions has died out early. */
    private Outcome finished(Outcome ended) {
        QuasiNewton.Solution best = ended.best();
        if (best.outcome() != QuasiNewton.Outcome.SETTLED || iterations >= mostIterations) {
            return ended;
        }
        double shortBy = program.objective(ended.x()) - program.objective(best.x());
        if (shortBy <= Math.max(rounding(ended), allowance(ended) / TOLERANCES)) {
            return ended;
        }
        jammed = true;
        return new Outcome(lifting.cleaned(best.x()), best, List.of(), false);
    }

    /** One round on the present samples. Its outcome has no fresh probabilities yet. */
    private Outcome improve(double[] start, double precision) {
        if (directions.isPresent()) {
            return byDirections(directions.get(), start, precision);
        }
        QuasiNewton.Solution best = newton.solve(start, aim(precision, false));
        iterations += best.iterations();
        return new Outcome(lifting.cleaned(best.x()), best, List.of(), false);
    }

    /** The quasi-Newton method finds them a reliable start, and judges their end. */
    private Outcome byDirections(FeasibleDirections method, double[] start, double precision) {
        QuasiNewton.Solution reliable = newton.solve(start, aim(precision, true));
        if (reliable.outcome() != QuasiNewton.Outcome.SETTLED) {
            return new Outcome(reliable.x(), reliable, List.of(), false);
        }
        double coarser = precision < FINEST_DIRECTIONS ? FINEST_DIRECTIONS : Math.sqrt(precision) / 100;
        FeasibleDirections.Solution found = method.solve(reliable.x(), aim(coarser, false));
        iterations += found.iterations();
        double[] x = lifting.tightened(found.x());
        QuasiNewton.Solution best =
                newton.solve(x, new QuasiNewton.Aim(this::probability, precision, AUXILIARY_ITERATIONS, false));
        boolean unbounded = best.outcome() == QuasiNewton.Outcome.UNBOUNDED;
        return new Outcome(unbounded ? lifting.cleaned(best.x()) : x, best, List.of(), false);
    }

    /** A block that does not bind need only be reached, and one that is out of reach only be missed. */
    private boolean agrees(int block, QuasiNewton.Solution best, Probability fresh, double miss) {
        double level = program.blocks().get(block).level();
        boolean binds = best.outcome() == QuasiNewton.Outcome.SETTLED
                && best.prices()[block] > ROUNDING * Math.abs(program.objective(best.x()));
        double unheeded = fresh.value() >= level ? NEGLIGIBLE * tolerance(block) : 0;
        return Math.abs(miss) <= fresh.error() + ROUNDING * level + unheeded
                || !binds && fresh.value() - fresh.error() >= level && best.outcome() == QuasiNewton.Outcome.SETTLED;
    }

    private QuasiNewton.Aim aim(double precision, boolean reliableOnly) {
        return new QuasiNewton.Aim(
                this::probability,
                precision,
                reliableOnly ? AUXILIARY_ITERATIONS : Math.max(0, mostIterations - iterations),
                reliableOnly);
    }

    private Probability probability(int block, double[] x, boolean withGradient) {
        return samples.get(block)
                .value(
                        x,
                        Arrays.stream(program.blocks().get(block).limitColumns())
                                .mapToDouble(column -> x[column])
                                .toArray(),
                        withGradient);
    }

    /** As many as bring the pilot's error down to the tolerance, within the work allowed. */
    private long mainPoints(int block, double pilotError) {
        Geometry geometry = lifting.geometries().get(block);
        double most = MOST_WORK
                * Math.max(1, Math.sqrt(USUAL_TOLERANCE / tolerance(block)))
                / Math.max(1, geometry.faces())
                / (1 + geometry.shapes().length);
        return (long) Math.max(
                PILOT_POINTS, Math.min(most, PILOT_POINTS * Math.pow(pilotError / tolerance(block), 1 / ERROR_DECAY)));
    }

    private void resample(double[] x, IntToLongFunction points) {
        samples = blocks().mapToObj(block -> BlockSample.at(
                        lifting.geometries().get(block), x, accuracies[block], points.applyAsLong(block), sampling))
                .toList();
    }

    private IntStream blocks() {
        return IntStream.range(0, program.blocks().size());
    }
}
