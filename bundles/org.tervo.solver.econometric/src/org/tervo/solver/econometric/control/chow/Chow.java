package org.tervo.solver.econometric.control.chow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tervo.model.results.ControlResult;
import org.tervo.model.results.FeedbackRule;
import org.tervo.model.results.ResultsFactory;
import org.tervo.optim.nonlinear.Grg;
import org.tervo.solver.Annotations;
import org.tervo.solver.Progress;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Stopped;
import org.tervo.solver.econometric.control.problem.ControlProblem;
import org.tervo.solver.econometric.control.problem.Formulas;
import org.tervo.solver.econometric.control.problem.Horizon;
import org.tervo.solver.econometric.control.problem.PolicyEvaluation;
import org.tervo.solver.econometric.period.Effort;
import org.tervo.solver.econometric.period.PeriodSolver;
import org.tervo.solver.econometric.scenario.Setting;
import org.tervo.solver.econometric.shocks.Shocks;
import org.tervo.solver.econometric.simulate.Experiment;
import org.tervo.solver.econometric.simulate.SimulationOptions;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.Columns;
import org.tervo.solver.econometric.system.Frame;

/**
 * Chow's method (1975, 1981): simulate, linearise, find the best linear rule by a Riccati recursion, and repeat. Each
 * new path is simulated under its rule, which keeps it near the old one, and its step is damped until the loss falls.
 */
public final class Chow {
    /** Of the line search. */
    private static final int MOST_TRIALS = 30;

    /** A matrix over so many states takes 200 MB, and each period needs several. */
    private static final int MOST_STATES = 5000;

    /**
     * A loss that falls to 0 has no size of its own to judge a decrease by, so it counts as at least this share of the
     * first.
     */
    private static final double VANISHED = 1e-8;

    /** A decrease below this share of the loss, some fifty rounding errors, cannot be seen by simulating. */
    private static final double ROUNDING = 1e-14;

    /**
     * A step within this share of the parabola's minimum gains all but a hundredth of what that would, and is not worth
     * another simulation.
     */
    private static final double NEAR_BEST = 0.1;

    /** The parabola is trusted up to so many times the step that it was fitted to. */
    private static final double MOST_EXTRAPOLATION = 4;

    private final ControlProblem problem;
    private final Horizon horizon;
    private final Setting setting;
    private final Frame path;
    private final Optional<Shocks> shocks;
    private final boolean seesShocks;
    private final Progress progress;
    private final Formulas formulas;
    private final States states;
    private final PeriodSolver solver;
    private final PolicyEvaluation evaluation;
    private Riccati last;
    private double loss;
    private double previousDecrease;
    private final double[][] steps;
    private int iterations;

    /**
     * The experiment's frame must hold a solved path, which the method improves in place.
     *
     * @param shocks those that the expected loss is under; nothing if they are unknown
     * @throws RunFailure if the model has leads, or too many lags
     */
    public Chow(
            ControlProblem problem,
            Experiment experiment,
            Optional<Shocks> shocks,
            boolean seesShocks,
            Progress progress) {
        this.problem = problem;
        this.shocks = shocks;
        this.seesShocks = seesShocks;
        this.progress = progress;
        horizon = problem.horizon();
        setting = experiment.setting();
        path = setting.frame();
        formulas = new Formulas(
                horizon,
                problem.loss(),
                Arrays.stream(shocks.orElse(Shocks.NONE).addFactors()).boxed().collect(Collectors.toSet()));
        states = new States(horizon, formulas);
        if (experiment.looksAhead()) {
            throw new RunFailure("Chow's method cannot handle leads. Use method = grg.", null);
        }
        if (states.size() > MOST_STATES) {
            throw new RunFailure(
                    "With " + states.size()
                            + " lagged values, the model is too large for the dense matrices of Chow's method. Use method = grg.",
                    null);
        }
        solver = new PeriodSolver(horizon.system, SimulationOptions.DEFAULT_CONTROLS, new Effort(progress));
        evaluation = new PolicyEvaluation(horizon);
        steps = new double[horizon.stages()][];
        last = new Riccati(problem, formulas, states);
    }

    public int iterations() {
        return iterations;
    }

    /**
     * Iterates until no step lowers the loss by more than the square of the tolerance, as a share. Returns false if the
     * iterations run out first. It may be called again after the path has changed.
     */
    public boolean run(double tolerance, int mostIterations, Grg.Watcher watcher) {
        loss = lossOf(path);
        double first = Math.abs(loss);
        for (; ; iterations++) {
            watcher.reached(iterations, loss, true);
            last = new Riccati(problem, formulas, states)
                    .sweep(path, shocks.orElse(Shocks.NONE), seesShocks, progress::checkpoint);
            // Near a minimum, the gain is the square of the slope.
            if (last.predictedDecrease <= tolerance * tolerance * Math.max(Math.abs(loss), VANISHED * first)) {
                return true;
            }
            if (iterations >= mostIterations) {
                return false;
            }
            if (!advance()) {
                return true;
            }
        }
    }

    /**
     * Adds the rules, the expected loss, and a warning where the instruments are not settled. It must follow
     * {@link #run}.
     */
    public void describe(ControlResult result) {
        Columns columns = horizon.system.columns();
        IntStream.range(0, states.size()).forEach(state -> result.getStates()
                .add(columns.get(states.columns[state]).key() + "(-" + states.lags[state] + ")"));
        Arrays.stream(seesShocks ? shocks.orElse(Shocks.NONE).addFactors() : new int[0])
                .forEach(addFactor -> result.getStates()
                        .add(Feedback.SHOCK + columns.get(addFactor).name()));
        List<String> idle = new ArrayList<>();
        for (int i = 0; i < horizon.instruments.size(); i++) {
            int instrument = i;
            result.getRules().add(rule(instrument, result.getStates().size()));
            String periods = horizon.periods(stage -> last.rules[stage].idle().get(instrument));
            if (!periods.isEmpty()) {
                idle.add(horizon.instruments.get(i).name() + " in " + periods);
            }
        }
        if (!idle.isEmpty()) {
            result.getWarnings()
                    .add("The loss does not settle "
                            + String.join("; ", idle)
                            + " (C'HC is singular): alone or together they have no effect"
                            + " on it there, so they were moved no more than needed. A"
                            + " small cost on each instrument would settle them.");
        }
        double sense = horizon.policy.sense();
        double random = shocks.isPresent() ? last.randomLoss : Double.NaN;
        result.getMeasures()
                .addAll(List.of(
                        Annotations.value("expected_loss", null, sense * (loss + random)),
                        Annotations.value("deterministic_loss", null, sense * loss),
                        Annotations.value("random_loss", null, sense * random + 0.0)));
    }

    private FeedbackRule rule(int instrument, int width) {
        Column column = horizon.instruments.get(instrument).column().orElseThrow();
        double[] gains = new double[horizon.stages() * (1 + width)];
        Arrays.fill(gains, Double.NaN);
        for (int stage = 0; stage < horizon.stages(); stage++) {
            int place = Arrays.binarySearch(last.rules[stage].instruments(), instrument);
            if (place >= 0) {
                double[] own = last.rules[stage].gains()[place];
                System.arraycopy(own, 0, gains, stage * (1 + width) + 1, width);
                gains[stage * (1 + width)] = path.get(horizon.period(stage), column.id())
                        - Feedback.answer(own, 0, states.read(path, horizon.period(stage)));
            }
        }
        FeedbackRule rule = ResultsFactory.eINSTANCE.createFeedbackRule();
        rule.setName(column.key());
        rule.setElement(column.symbol());
        rule.setGains(gains);
        return rule;
    }

    /**
     * The linearisation misses the model's curvature, so plain steps can zigzag for hundreds of iterations. Each
     * therefore keeps a share of the one before, as in Fletcher and Reeves's conjugate gradients, unless that fails.
     */
    private boolean advance() {
        double carry = iterations > 1 && last.predictedDecrease < previousDecrease
                ? last.predictedDecrease / previousDecrease
                : 0;
        previousDecrease = last.predictedDecrease;
        for (double share : carry > 0 ? new double[] {carry, 0} : new double[] {0}) {
            for (int stage = 0; stage < steps.length; stage++) {
                double[] own = last.rules[stage].steps();
                double[] before = steps[stage];
                steps[stage] = IntStream.range(0, own.length)
                        .mapToDouble(i -> own[i] + (share == 0 ? 0 : share * before[i]))
                        .toArray();
            }
            if (lineSearch()) {
                return true;
            }
        }
        return false;
    }

    /**
     * Overwrites the path with a better one along the steps, and returns whether it found one. Where the whole step
     * falls far from the predicted decrease, it takes the minimum of a parabola through the losses.
     */
    private boolean lineSearch() {
        double noise = ROUNDING * Math.abs(loss);
        double share = 1;
        for (int trial = 0; trial < MOST_TRIALS && share * last.predictedDecrease > noise; trial++) {
            Optional<Frame> next = simulate(share);
            double gain = loss - next.map(this::lossOf).orElse(Double.NaN);
            double best = share * share * last.predictedDecrease / (2 * share * last.predictedDecrease - gain);
            if (gain > 0) {
                Optional<Frame> other = Math.abs(best / share - 1) < NEAR_BEST
                        ? Optional.empty()
                        : simulate(best > 0 ? Math.min(best, MOST_EXTRAPOLATION * share) : MOST_EXTRAPOLATION * share);
                Frame chosen =
                        other.filter(found -> lossOf(found) < loss - gain).orElse(next.orElseThrow());
                IntStream.range(0, horizon.stages()).forEach(stage -> path.copyRow(chosen, horizon.period(stage)));
                loss = lossOf(path);
                return true;
            }
            share = Double.isNaN(gain) ? share / 3 : Math.max(share / 10, best);
        }
        return false;
    }

    /** Nothing if the model cannot be solved so. */
    private Optional<Frame> simulate(double share) {
        Frame next = path.copy();
        for (int stage = 0; stage < horizon.stages(); stage++) {
            int period = horizon.period(stage);
            Riccati.Rule rule = last.rules[stage];
            double[] drift = states.read(next, period);
            double[] before = states.read(path, period);
            Arrays.setAll(drift, state -> drift[state] - before[state]);
            for (int i = 0; i < rule.instruments().length; i++) {
                int column = horizon.instruments.get(rule.instruments()[i]).series();
                next.set(
                        period,
                        column,
                        path.get(period, column)
                                + share * steps[stage][i]
                                + Feedback.answer(rule.gains()[i], 0, drift));
            }
            try {
                solver.solve(next, period, setting.regime(period));
            } catch (Stopped stopped) {
                throw stopped;
            } catch (RunFailure tooFar) {
                return Optional.empty();
            }
        }
        return Optional.of(next);
    }

    private double lossOf(Frame frame) {
        evaluation.take(frame);
        return horizon.policy.sense() * evaluation.objective();
    }
}
