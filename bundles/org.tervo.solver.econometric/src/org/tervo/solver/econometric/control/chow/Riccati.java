package org.tervo.solver.econometric.control.chow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tervo.solver.econometric.control.problem.ControlProblem;
import org.tervo.solver.econometric.control.problem.Formulas;
import org.tervo.solver.econometric.shocks.Shocks;
import org.tervo.solver.econometric.stacked.Slopes;
import org.tervo.solver.econometric.system.Frame;

/**
 * One backward pass of Chow's recursion around a path: the best linear rule for each period, and the decrease of the
 * loss that it predicts.
 */
final class Riccati {
    /**
     * The best change of one period's instruments.
     *
     * @param gains by instrument: on the states, and then on the shocks
     * @param idle the instruments that share in a direction which leaves the loss as it is
     */
    record Rule(int[] instruments, double[] steps, double[][] gains, double[][] inverse, BitSet idle) {}

    final Rule[] rules;

    /** By how much the loss would fall if the model were linear. */
    double predictedDecrease;

    /** What the shocks add to the expected loss under the rules. */
    double randomLoss;

    private final ControlProblem problem;
    private final Formulas formulas;
    private final States states;
    private final IntPredicate free;
    private final boolean solving;

    /** The last period first. */
    private final List<LinearPeriod> periods = new ArrayList<>();

    private final InstrumentCurvature inverse;

    /** The loss from the next period on, to second order in its states. */
    private double[][] curvature;

    private double[] slopes;

    Riccati(ControlProblem problem, Formulas formulas, States states) {
        this(problem, formulas, states, column -> true, false);
    }

    /** Keeps what {@link #solve} needs, for some of the problem's columns. */
    static Riccati over(ControlProblem problem, States states, IntPredicate free, Frame path) {
        return new Riccati(problem, problem.formulas(), states, free, true).sweep(path, Shocks.NONE, false, () -> {});
    }

    private Riccati(ControlProblem problem, Formulas formulas, States states, IntPredicate free, boolean solving) {
        this.free = free;
        this.solving = solving;
        this.problem = problem;
        this.formulas = formulas;
        this.states = states;
        rules = new Rule[problem.horizon().stages()];
        curvature = new double[states.size()][states.size()];
        slopes = new double[states.size()];
        inverse = new InstrumentCurvature(problem.horizon(), problem.sizes().ofSeries, solving);
    }

    /**
     * Linearises around a solved path, fills in the rules from the last period back, and returns this. Call it once, as
     * it adds to its sums.
     *
     * @throws RunFailure if a period cannot be linearised, or its loss has no minimum
     */
    Riccati sweep(Frame path, Shocks shocks, boolean seesShocks, Runnable checkpoint) {
        double[] memory = formulas.slopes.newRegisters();
        for (int stage = rules.length - 1; stage >= 0; stage--) {
            checkpoint.run();
            formulas.slopes.evaluate(path, problem.horizon().period(stage), memory, true);
            double[][] form = new double[states.outputs()][states.outputs()];
            double[] linear = new double[states.outputs()];
            addFuture(form, linear);
            addLoss(stage, memory, form, linear);
            LinearPeriod period = new LinearPeriod(problem, formulas, states, stage, memory, shocks.addFactors(), free);
            if (solving) {
                periods.add(period);
            }
            double[][] byInputs = period.pullBack(form);
            double[] gradient = period.pullBack(linear);
            rules[stage] = minimize(stage, period.instruments, byInputs, gradient, size(form, path, stage), path);
            addShocks(byInputs, rules[stage], shocks, seesShocks);
        }
        return this;
    }

    /**
     * The inverse of the loss's Hessian in the instruments times a vector, whose entries go period by period. Only a
     * recursion that {@link #over} made can do this.
     */
    double[] solve(double[] vector) {
        double[] solution = new double[vector.length];
        double[] ahead = new double[states.size()];
        int at = vector.length;
        for (int stage = rules.length - 1; stage >= 0; stage--) {
            Rule rule = rules[stage];
            int count = rule.instruments().length;
            double[] byOutputs = new double[states.outputs()];
            for (int state = 0; state < ahead.length; state++) {
                byOutputs[states.source(state)] = ahead[state];
            }
            double[] gradient = periods.get(rules.length - 1 - stage).pullBack(byOutputs);
            System.arraycopy(gradient, count, ahead, 0, ahead.length);
            at -= count;
            for (int k = 0; k < count; k++) {
                double net = gradient[k] - vector[at + k];
                for (int i = 0; i < count; i++) {
                    solution[at + i] -= rule.inverse()[i][k] * net;
                }
                for (int state = 0; state < ahead.length; state++) {
                    ahead[state] += rule.gains()[k][state] * net;
                }
            }
        }
        double[] drift = new double[states.size()];
        for (int stage = 0; stage < rules.length; stage++) {
            int count = rules[stage].instruments().length;
            double[] inputs = new double[count + drift.length];
            for (int i = 0; i < count; i++, at++) {
                solution[at] += Feedback.answer(rules[stage].gains()[i], 0, drift);
                inputs[i] = solution[at];
            }
            System.arraycopy(drift, 0, inputs, count, drift.length);
            drift = periods.get(rules.length - 1 - stage).next(inputs);
        }
        return solution;
    }

    private void addFuture(double[][] form, double[] linear) {
        int[] sources = IntStream.range(0, states.size()).map(states::source).toArray();
        for (int i = 0; i < sources.length; i++) {
            linear[sources[i]] = slopes[i];
            for (int j = 0; j < sources.length; j++) {
                form[sources[i]][sources[j]] = curvature[i][j];
            }
        }
    }

    private void addLoss(int stage, double[] memory, double[][] form, double[] linear) {
        Slopes all = formulas.slopes;
        for (int factor = 0; factor < 2 * problem.loss().terms.size(); factor++) {
            double weight = problem.loss().terms.get(factor / 2).weights()[stage];
            int own = formulas.ofTerm(0) + factor;
            int other = formulas.ofTerm(0) + (factor ^ 1);
            for (int i = all.first(own); weight != 0 && i < all.first(own + 1); i++) {
                int output = states.output(all.column(i), -all.shift(i));
                linear[output] += weight * all.value(memory, i) * all.residual(memory, other);
                for (int j = all.first(other); j < all.first(other + 1); j++) {
                    form[output][states.output(all.column(j), -all.shift(j))] +=
                            weight * all.value(memory, i) * all.value(memory, j);
                }
            }
        }
    }

    /** The most that the loss curves over the size of one current value; far less than this is rounding error. */
    private double size(double[][] form, Frame path, int stage) {
        double most = 0;
        for (int i = 0; i < states.current.length; i++) {
            int series = states.current[i];
            double scale = Math.max(
                    problem.sizes().ofSeries[series],
                    Math.abs(path.get(problem.horizon().period(stage), series)));
            double curved = Math.abs(form[i][i]) * scale * scale;
            most = Double.isFinite(curved) ? Math.max(most, curved) : most;
        }
        return most;
    }

    /**
     * Eliminates the period's instruments from a quadratic form in its inputs. What is left overwrites the curvature
     * and the slopes, for the period before.
     */
    private Rule minimize(int stage, int[] instruments, double[][] form, double[] gradient, double size, Frame path) {
        int count = instruments.length;
        BitSet idle = new BitSet();
        double[][] inverted = inverse.invert(stage, instruments, form, size, path, idle);
        double[] steps = new double[count];
        double[][] gains = new double[count][gradient.length - count];
        for (int i = 0; i < count; i++) {
            for (int k = 0; k < count; k++) {
                steps[i] -= inverted[i][k] * gradient[k];
                for (int j = 0; j < gains[i].length; j++) {
                    gains[i][j] -= inverted[i][k] * form[k][count + j];
                }
            }
            predictedDecrease -= steps[i] * gradient[i] / 2;
        }
        for (int i = 0; i < states.size(); i++) {
            slopes[i] = gradient[count + i];
            System.arraycopy(form[count + i], count, curvature[i], 0, states.size());
            for (int k = 0; k < count; k++) {
                double cross = form[k][count + i];
                slopes[i] += cross * steps[k];
                for (int j = 0; j < states.size(); j++) {
                    curvature[i][j] += cross * gains[k][j];
                }
            }
        }
        return new Rule(instruments, steps, gains, inverted, idle);
    }

    private void addShocks(double[][] form, Rule rule, Shocks shocks, boolean seen) {
        int first = rule.instruments().length + states.size();
        double[][] covariance = shocks.covariance();
        for (int i = 0; i < covariance.length; i++) {
            for (int j = 0; j < covariance.length; j++) {
                double cost = form[first + i][first + j];
                for (int k = 0; seen && k < rule.instruments().length; k++) {
                    cost += form[k][first + i] * rule.gains()[k][states.size() + j];
                }
                randomLoss += covariance[i][j] * cost / 2;
            }
        }
    }
}
