package org.tervo.solver.econometric.sample;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.tervo.base.Words;
import org.tervo.data.PeriodRange;
import org.tervo.solver.Progress;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Stopped;
import org.tervo.solver.econometric.period.Effort;
import org.tervo.solver.econometric.period.PeriodSolver;
import org.tervo.solver.econometric.period.Structure;
import org.tervo.solver.econometric.simulate.SimulationOptions;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.Columns;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.PeriodView;
import org.tervo.solver.econometric.system.Regime;

/** Fills the empty cells of variables that identities define, wherever the identities have all else that they read. */
public final class IdentitySeries {
    private final EquationSystem system;
    private final Frame frame;
    private final PeriodRange data;
    private final BitSet identities;
    private final PeriodSolver solver;
    private final Progress progress;
    private final Map<Integer, SortedSet<Integer>> filled = new TreeMap<>();
    private final Map<Integer, String> firstFailures = new TreeMap<>();

    private IdentitySeries(EquationSystem system, Frame frame, BitSet identities, Progress progress) {
        this.system = system;
        this.frame = frame;
        this.identities = identities;
        this.progress = progress;
        data = system.constants().model().data().periods().orElseThrow();
        solver = new PeriodSolver(system, SimulationOptions.DEFAULT_CONTROLS, new Effort(progress));
    }

    /** Writes into the frame what some nodes need, directly or through other identities. */
    public static IdentitySeries fill(EquationSystem system, Frame frame, int[] nodes, Progress progress) {
        IdentitySeries series = new IdentitySeries(system, frame, under(system, nodes), progress);
        // A lead or a fixed period reads what only the pass before has filled.
        Columns columns = system.columns();
        boolean again = true;
        while (again) {
            again = series.pass()
                    && (columns.longestLead() > 0 || !columns.fixed().isEmpty());
            frame.updateFixed(columns);
        }
        return series;
    }

    /** The identities that hold their own variable, and on which some nodes depend. */
    public static BitSet under(EquationSystem system, int... nodes) {
        BitSet found = new BitSet();
        Deque<int[]> unread = new ArrayDeque<>();
        unread.add(system.graph().variablesUnder(nodes));
        while (!unread.isEmpty()) {
            for (int variable : unread.remove()) {
                int column = system.columns().sourceOf(system.columns().columnOf(variable));
                if (!found.get(column) && definesItsVariable(system, column)) {
                    found.set(column);
                    unread.add(system.variablesOf(column));
                }
            }
        }
        return found;
    }

    private static boolean definesItsVariable(EquationSystem system, int column) {
        return column < system.size()
                && system.equation(column).element().isIdentity()
                && IntStream.of(system.variablesOf(column)).anyMatch(variable -> variable == column);
    }

    /** A sentence for a run's message, after a space; empty if nothing was filled. */
    public String summary() {
        List<String> names = new ArrayList<>();
        filled.keySet().forEach(column -> names.add(system.columns().get(column).name()));
        return names.isEmpty() ? "" : " Computed from identities: " + Words.all(names) + ".";
    }

    /** Where an identity had no solution, and where its values stand among data, which need not agree with it. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(new LinkedHashSet<>(firstFailures.values()));
        filled.forEach((column, periods) -> {
            long known = Arrays.stream(frame.series(column, data))
                    .filter(Double::isFinite)
                    .count();
            // So few data are only the starting values of a stock.
            if (known - periods.size() > Math.max(1, system.columns().longestLag())) {
                warnings.add("The data lack " + system.columns().get(column) + " in " + Gaps.describe(data, periods)
                        + ", so it is computed there from its identity.");
            }
        });
        return warnings;
    }

    private boolean pass() {
        boolean progressed = false;
        for (int period = data.first(); period <= data.last(); period++) {
            progress.checkpoint();
            BitSet solvable = solvable(period);
            if (!solvable.isEmpty()) {
                progressed |= solveBlocks(solvable, period);
            }
        }
        return progressed;
    }

    /** The identities of empty cells that read no empty cell but each other's. */
    private BitSet solvable(int period) {
        BitSet open = new BitSet();
        identities.stream()
                .filter(column -> Double.isNaN(frame.get(period, column)))
                .forEach(open::set);
        for (int before = -1; before != open.cardinality(); ) {
            before = open.cardinality();
            for (int identity = open.nextSetBit(0); identity >= 0; identity = open.nextSetBit(identity + 1)) {
                open.set(identity, hasInputs(identity, open, period));
            }
        }
        return open;
    }

    private boolean hasInputs(int identity, BitSet open, int period) {
        PeriodView view = new PeriodView(system, frame, period);
        for (int variable : system.variablesOf(identity)) {
            boolean kept = system.columns().columnOf(variable).role() == Column.Role.KEPT;
            if (Double.isNaN(view.value(variable)) && !open.get(variable) && !kept) {
                return false;
            }
        }
        return true;
    }

    /** Block by block, so that one without a solution spoils only those that read it. */
    private boolean solveBlocks(BitSet open, int period) {
        boolean solvedAny = false;
        for (Structure.Group block : new Structure(system, only(open.stream().toArray())).groups()) {
            solvedAny |= solve(block.equations(), period);
        }
        return solvedAny;
    }

    private boolean solve(int[] block, int period) {
        try {
            solver.solve(frame, period, only(block));
        } catch (Stopped stopped) {
            throw stopped;
        } catch (RunFailure failure) {
            IntStream.of(block).forEach(column -> frame.set(period, column, Double.NaN));
            firstFailures.putIfAbsent(
                    block[0],
                    "Periods are left out in which " + Words.all(system.namesOf(block)) + " cannot be computed. "
                            + failure.reason());
            return false;
        }
        for (int column : block) {
            filled.computeIfAbsent(column, unseen -> new TreeSet<>()).add(period);
        }
        return true;
    }

    private Regime only(int[] equations) {
        BitSet others = new BitSet();
        others.set(0, system.size());
        IntStream.of(equations).forEach(others::clear);
        return Regime.AS_WRITTEN.dropping(others);
    }
}
