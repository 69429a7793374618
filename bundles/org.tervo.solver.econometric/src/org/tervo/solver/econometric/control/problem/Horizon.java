package org.tervo.solver.econometric.control.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tervo.base.InputException;
import org.tervo.base.Words;
import org.tervo.data.PeriodRange;
import org.tervo.language.Places;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.size.TermSizes;
import org.tervo.model.core.Objective;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.core.TimedStatement;
import org.tervo.solver.econometric.scenario.Setting;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.NodeProgram;
import org.tervo.solver.econometric.system.PeriodView;

/**
 * A policy over the periods of a run, with all that no instrument can change worked out. A stage is a period counted
 * from 0.
 */
public final class Horizon {
    public final Policy policy;
    public final EquationSystem system;
    public final PeriodRange over;
    public final List<Bounded> instruments = new ArrayList<>();
    public final List<Bounded> limits = new ArrayList<>();

    /** What each line of the objective counts for in the loss, by stage. */
    public final double[][] weights;

    private final Frame data;
    private final BitSet moving = new BitSet();

    public Horizon(Policy policy, Setting setting, PeriodRange over, double discount) {
        this.policy = policy;
        this.over = over;
        system = policy.system();
        data = setting.frame();
        moving.set(0, system.size());
        setting.freed(over).forEach(moving::set);
        policy.instruments().forEach(column -> moving.set(column.id()));
        policy.instruments().forEach(this::addInstrument);
        policy.limits().forEach(this::addLimit);
        weights = new double[policy.objectives().size()][];
        for (int i = 0; i < weights.length; i++) {
            Objective source = policy.objectives().get(i).source();
            IntPredicate covers = policy.covers(source, over);
            weights[i] = IntStream.range(0, over.size())
                    .mapToDouble(stage ->
                            covers.test(period(stage)) ? (source.isMaximize() ? -1 : 1) * Math.pow(discount, stage) : 0)
                    .toArray();
        }
        measure(data);
    }

    public int stages() {
        return over.size();
    }

    public int period(int stage) {
        return over.first() + stage;
    }

    /** Whether a column can differ from one policy to another. */
    public boolean moves(int column) {
        return moving.get(column);
    }

    public boolean movesVariable(int variable) {
        return moves(system.columns().columnOf(variable).id());
    }

    public boolean isGiven(int node) {
        return Arrays.stream(system.graph().variablesUnder(node)).noneMatch(this::movesVariable);
    }

    /**
     * The values of a node that nothing moves, in the periods that need it, and 0 in the others.
     *
     * @throws RunFailure in the name of the owner, if it is undefined where it is needed
     */
    public double[] given(int node, IntPredicate needed, String owner) {
        NodeProgram program = new NodeProgram(system, node);
        double[] values = new double[stages()];
        for (int stage = 0; stage < values.length; stage++) {
            values[stage] = needed.test(period(stage)) ? program.evaluate(data, period(stage)) : 0;
            if (!Double.isFinite(values[stage])) {
                PeriodView view = new PeriodView(system, data, period(stage));
                throw view.failure(owner + " " + view.whyUndefined(node), null);
            }
        }
        return values;
    }

    /** Overwrites the sizes of the constraints' terms with those on a path, for judging its bounds. */
    public void measure(Frame path) {
        TermSizes terms;
        synchronized (system.graph()) {
            terms = new TermSizes(
                    system.graph(), limits.stream().mapToInt(Bounded::node).toArray());
        }
        for (int stage = 0; stage < stages() && !limits.isEmpty(); stage++) {
            int base = path.base(period(stage));
            terms.moveTo(variable -> path.cells()[base + system.columns().slotOf(variable)]);
            for (Bounded limit : limits) {
                double size = terms.size(limit.node());
                limit.terms()[stage] = Double.isFinite(size) ? size : 0;
            }
        }
    }

    /** The periods of some stages, as ranges: "2041Q1..2041Q4 and 2043Q1". */
    public String periods(IntPredicate stages) {
        List<String> ranges = new ArrayList<>();
        for (int first = 0; first < stages(); first++) {
            if (stages.test(first) && (first == 0 || !stages.test(first - 1))) {
                int last = first;
                while (last + 1 < stages() && stages.test(last + 1)) {
                    last++;
                }
                ranges.add(over.label(period(first)) + (last > first ? ".." + over.label(period(last)) : ""));
            }
        }
        return Words.all(ranges);
    }

    private Bounded unbounded(String name, int node, Optional<Column> column) {
        double[] none = new double[stages()];
        Arrays.fill(none, Double.NaN);
        return new Bounded(name, node, column, none, none.clone(), new double[stages()], new double[stages()]);
    }

    /** Where several statements name an instrument in a period, all their bounds hold. */
    private void addInstrument(Column column) {
        Bounded instrument = unbounded(column.key(), system.graph().variable(column.id()), Optional.of(column));
        policy.instrumentBounds().stream()
                .filter(bounds -> bounds.column().equals(column))
                .forEach(bounds -> confine(instrument, bounds.source(), bounds.lower(), bounds.upper()));
        instruments.add(instrument);
    }

    private void addLimit(Policy.Limit limit) {
        Graph graph = system.graph();
        int[] sides = limit.sides();
        Operator operator =
                ((Operation) limit.source().getCondition()).getOperators().get(0);
        boolean turned = sides.length == 3 || isGiven(sides[0]) && !isGiven(sides[1]);
        int node = turned ? sides[1] : isGiven(sides[1]) ? sides[0] : graph.subtract(sides[0], sides[1]);
        int near = turned ? sides[0] : isGiven(sides[1]) ? sides[1] : Graph.ZERO;
        int far = operator == Operator.EQUAL ? near : sides.length == 3 ? sides[2] : Policy.NONE;
        boolean nearIsUpper = operator == Operator.LESS_OR_EQUAL != turned;
        boolean plain = graph.op(node) == Op.VARIABLE && system.columns().shiftOf(graph.variableOf(node)) == 0;
        String name = limits.stream().anyMatch(other -> other.name().equals(limit.name()))
                ? limit.name() + " (" + (limits.size() + 1) + ")"
                : limit.name();
        Bounded bounded = unbounded(
                name, node, plain ? Optional.of(system.columns().columnOf(graph.variableOf(node))) : Optional.empty());
        confine(bounded, limit.source(), nearIsUpper ? far : near, nearIsUpper ? near : far);
        limits.add(bounded);
    }

    private void confine(Bounded bounded, TimedStatement source, int lower, int upper) {
        IntPredicate covers = policy.covers(source, over);
        double[] least = bound(lower, source, Double.NEGATIVE_INFINITY, bounded);
        double[] most = bound(upper, source, Double.POSITIVE_INFINITY, bounded);
        for (int stage = 0; stage < stages(); stage++) {
            if (covers.test(period(stage))) {
                boolean again = bounded.holdsIn(stage);
                bounded.lower()[stage] = again ? Math.max(bounded.lower()[stage], least[stage]) : least[stage];
                bounded.upper()[stage] = again ? Math.min(bounded.upper()[stage], most[stage]) : most[stage];
            }
        }
    }

    private double[] bound(int node, TimedStatement source, double none, Bounded owner) {
        if (node == Policy.NONE) {
            return DoubleStream.generate(() -> none).limit(stages()).toArray();
        }
        if (!isGiven(node)) {
            throw new InputException(
                    Places.of(source),
                    "A bound of "
                            + owner.name()
                            + " depends on what the policy changes. Write it as a constraint of its"
                            + " own, with two sides.");
        }
        return given(node, policy.covers(source, over), "a bound of " + owner.name());
    }
}
