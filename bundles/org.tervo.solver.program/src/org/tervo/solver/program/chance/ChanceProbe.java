package org.tervo.solver.program.chance;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.tervo.math.normal.Gauss;
import org.tervo.math.size.TermSizes;
import org.tervo.translate.program.ExpandedProgram;
import org.tervo.translate.program.Geometry;

/**
 * Looks for a better plan near a search's answer, by the values of the formulas and probabilities alone. A move takes
 * one decision a step, lets others mend the constraints that this breaks, and lets one more make up the objective; it
 * succeeds if the blocks are then as reliable as before.
 */
final class ChanceProbe {
    /** As shares of a decision's size. */
    private static final double[] STEPS = {1, 0.3, 0.1, 0.03, 1e-2, 1e-3, 1e-4};

    private static final int MOST_MOVES = 400;

    /** Moves times the nodes of the program's graph, beyond which a large one is probed less. */
    private static final double MOST_FORMULA_WORK = 2e6;

    /** Points times faces, over all probabilities that are sampled. */
    private static final double MOST_SAMPLING_WORK = 4e6;

    private static final int MOST_REPAIRS = 4;

    /**
     * A constraint may be missed by this share of its terms, beyond what the answer misses. That is some hundred
     * rounding errors, too little to buy a better objective.
     */
    private static final double ROUNDING = 1e-13;

    /** A secant step aims a little past the target, or a curved objective would only creep up to it. */
    private static final double OVERSHOOT = 1.01;

    private final Lifting lifting;
    private final ChanceSearch search;
    private final ExpandedProgram program;
    private final double[] answer;
    private final double[] lower;
    private final double[] upper;
    private final TermSizes at;
    private final double[] excused;
    private final double target;
    private final double[] reached;
    private final SplittableRandom random = new SplittableRandom(1);
    private double work;

    ChanceProbe(ChanceAttempts.Attempt attempt) {
        lifting = attempt.lifting();
        search = attempt.search();
        program = lifting.program();
        answer = Arrays.copyOf(attempt.outcome().x(), program.columns().size());
        lower = program.lower();
        upper = program.upper();
        int[] formulas = new int[program.lines().size() + 1];
        formulas[0] = program.objective().node();
        for (int line = 0; line < program.lines().size(); line++) {
            formulas[line + 1] = program.lines().get(line).formula().node();
        }
        at = new TermSizes(program.graph(), formulas).moveTo(i -> answer[i]);
        excused = new double[program.lines().size()];
        Arrays.setAll(excused, line -> Math.abs(excess(line)) + ROUNDING * at.size(formulas[line + 1]));
        target = minimand() - 2 * search.allowance(attempt.outcome());
        reached = new double[lifting.geometries().size()];
        Arrays.fill(reached, Double.NaN);
    }

    /** The decisions of a plan that is better by more than the search's accuracy allows. */
    Optional<double[]> betterPoint() {
        double moves = Math.min(MOST_MOVES, MOST_FORMULA_WORK / program.graph().size());
        boolean nothingToImprove = program.goal().isEmpty() || answer.length == 0;
        for (int move = 0; !nothingToImprove && move < moves && work < MOST_SAMPLING_WORK; move++) {
            double[] x = answer.clone();
            int column = random.nextInt(x.length);
            double step = STEPS[move % STEPS.length] * (random.nextBoolean() ? 1 : -1);
            shift(x, column, step * size(column));
            if (repair(x) && isReliable(x)) {
                return Optional.of(x);
            }
        }
        return Optional.empty();
    }

    /**
     * Overwrites the point by secant steps, each along one decision. Returns whether it then meets the constraints and
     * the target.
     */
    private boolean repair(double[] x) {
        for (int repair = 0; repair <= MOST_REPAIRS; repair++) {
            at.moveTo(i -> x[i]);
            int line = 0;
            while (line < excused.length && Math.abs(excess(line)) <= excused[line]) {
                line++;
            }
            boolean ofObjective = line == excused.length;
            if (ofObjective && minimand() <= target) {
                return true;
            }
            ExpandedProgram.Formula formula = ofObjective
                    ? program.objective()
                    : program.lines().get(line).formula();
            int[] columns = program.graph().variablesUnder(formula.node());
            if (columns.length == 0) {
                return false;
            }
            double wanted = ofObjective ? sense() * OVERSHOOT * (target - minimand()) : -excess(line);
            double before = at.value(formula.node());
            int column = columns[random.nextInt(columns.length)];
            double nudge = STEPS[STEPS.length - 1] * size(column);
            at.moveTo(i -> i == column ? x[i] + nudge : x[i]);
            double step = wanted * nudge / (at.value(formula.node()) - before);
            if (Double.isFinite(step)) {
                shift(x, column, step);
            }
        }
        return false;
    }

    private boolean isReliable(double[] x) {
        for (int block = 0; block < reached.length; block++) {
            Geometry geometry = lifting.actual(block, x);
            double least = Gauss.quantile(geometry.event().level());
            if (!Arrays.stream(geometry.margins(x)).allMatch(margin -> margin >= least)) {
                return false;
            }
        }
        for (int block = 0; block < reached.length; block++) {
            if (Double.isNaN(reached[block])) {
                reached[block] = probability(block, answer);
            }
            double level = program.events().get(block).level();
            // A sample that is too hopeful at the answer is as much so near it.
            boolean binds = search.isNear(block, reached[block]);
            if (!(probability(block, x) >= (binds ? reached[block] : level))) {
                return false;
            }
        }
        return true;
    }

    private double probability(int block, double[] x) {
        work += search.work(block);
        return search.probabilityOfPlan(block, x);
    }

    private void shift(double[] x, int column, double step) {
        x[column] = Math.max(lower[column], Math.min(upper[column], x[column] + step));
    }

    private double size(int column) {
        return Math.max(1, Math.abs(answer[column]));
    }

    /** By how much a line is above its bounds, or with a minus, below. */
    private double excess(int line) {
        ExpandedProgram.Line row = program.lines().get(line);
        double value = at.value(row.formula().node()) - row.formula().parts().constant();
        return value - Math.max(row.lower(), Math.min(row.upper(), value));
    }

    private double minimand() {
        return sense() * at.value(program.objective().node());
    }

    private double sense() {
        return program.maximizes() ? -1 : 1;
    }
}
