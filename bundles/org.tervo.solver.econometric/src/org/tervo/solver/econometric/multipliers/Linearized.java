package org.tervo.solver.econometric.multipliers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.tervo.data.PeriodRange;
import org.tervo.math.sparse.BandLu;
import org.tervo.solver.Progress;
import org.tervo.solver.econometric.simulate.Experiment;
import org.tervo.solver.econometric.simulate.Simulation;
import org.tervo.solver.econometric.stacked.Slopes;
import org.tervo.solver.econometric.stacked.Stack;
import org.tervo.solver.econometric.stacked.StackFailures;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.PeriodView;

/** A solved path with its Jacobian factored, ready to answer any impulse. */
final class Linearized {
    private record Impulse(int row, double slope) {}

    private final Simulation simulation;
    private final Experiment experiment;
    private final Progress progress;
    private final Stack stack;
    private final BandLu lu;

    Linearized(Simulation simulation, Progress progress) {
        this.simulation = simulation;
        this.progress = progress;
        experiment = simulation.experiment();
        stack = new Stack(experiment.setting(), experiment.over(), experiment.dynamic());
        double[] entries = new double[stack.pattern().entries()];
        inEachPeriod((frame, period) -> stack.jacobian(frame, period, entries));
        if (!Arrays.stream(entries).allMatch(Double::isFinite)) {
            requireFiniteSlopes();
        }
        lu = stack.newLu(progress::checkpoint);
        if (!lu.factor(entries)) {
            throw new StackFailures(experiment.system(), stack, simulation.solution())
                    .singular(lu.nullVector());
        }
    }

    /**
     * For each answering column, its derivatives: period of the answer by period of the impulse.
     */
    double[][] answers(Column instrument, List<Column> answering) {
        PeriodRange over = experiment.over();
        List<List<Impulse>> impulses = impulses(instrument);
        double[][] values = new double[answering.size()][over.size() * over.size()];
        double[] change = new double[stack.size()];
        for (int when = 0; when < over.size(); when++) {
            progress.report(
                    (double) when / over.size(),
                    instrument + " in " + over.label(over.first() + when));
            Arrays.fill(change, 0);
            impulses.get(when).forEach(impulse -> change[impulse.row()] -= impulse.slope());
            lu.solve(change, change);
            for (int i = 0; i < values.length; i++) {
                for (int then = 0; then < over.size(); then++) {
                    int unknown = stack.unknown(over.first() + then, answering.get(i).id());
                    boolean itself = answering.get(i).equals(instrument) && then == when;
                    values[i][then * over.size() + when] =
                            unknown == Stack.ABSENT ? (itself ? 1 : 0) : change[unknown] + 0.0;
                }
            }
        }
        return values;
    }

    /** For each period of the instrument, the rows that it enters. */
    private List<List<Impulse>> impulses(Column instrument) {
        PeriodRange over = experiment.over();
        List<List<Impulse>> impulses =
                Stream.<List<Impulse>>generate(ArrayList::new).limit(over.size()).toList();
        Slopes slopes = new Slopes(experiment.system(), column -> column == instrument.id());
        eachSlope(
                slopes,
                (period, row, derivative, slope) -> {
                    if (over.contains(period + slopes.shift(derivative))) {
                        impulses.get(period + slopes.shift(derivative) - over.first())
                                .add(new Impulse(row, slope));
                    }
                });
        return impulses;
    }

    private void requireFiniteSlopes() {
        Set<Integer> freed = experiment.setting().freed(experiment.over());
        eachSlope(
                new Slopes(
                        experiment.system(),
                        column -> column < experiment.system().size() || freed.contains(column)),
                (period, row, derivative, slope) -> {});
    }

    private interface SlopeVisitor {
        void visit(int period, int row, int derivative, double slope);
    }

    /** Fails at the first slope that is not finite. */
    private void eachSlope(Slopes slopes, SlopeVisitor visitor) {
        EquationSystem system = experiment.system();
        double[] memory = slopes.newRegisters();
        inEachPeriod(
                (frame, period) -> {
                    slopes.evaluate(frame, period, memory, true);
                    int row = stack.firstRow(period);
                    for (int equation : stack.equations(period)) {
                        for (int derivative = slopes.first(equation);
                                derivative < slopes.first(equation + 1);
                                derivative++) {
                            if (!Double.isFinite(slopes.value(memory, derivative))) {
                                throw new PeriodView(system, frame, period)
                                        .failure(
                                                "equation "
                                                        + system.equation(equation).name()
                                                        + " has no finite slope in "
                                                        + system.columns()
                                                                .get(slopes.column(derivative))
                                                        + ", so there is no multiplier",
                                                system.equation(equation).element());
                            }
                            visitor.visit(
                                    period, row, derivative, slopes.value(memory, derivative));
                        }
                        row++;
                    }
                });
    }

    /**
     * With the frame as the simulation saw it: a static one read its other periods from the data.
     */
    private void inEachPeriod(ObjIntConsumer<Frame> visit) {
        Frame data = experiment.setting().frame();
        Frame work = experiment.dynamic() ? simulation.solution() : data.copy();
        for (int period = experiment.over().first(); period <= experiment.over().last(); period++) {
            work.copyRow(simulation.solution(), period);
            visit.accept(work, period);
            work.copyRow(experiment.dynamic() ? work : data, period);
        }
    }
}
