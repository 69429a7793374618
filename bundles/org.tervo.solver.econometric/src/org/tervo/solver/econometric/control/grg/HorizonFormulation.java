package org.tervo.solver.econometric.control.grg;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.ints.IntList;
import org.tervo.math.size.TermSizes;
import org.tervo.optim.nonlinear.BasisFactors;
import org.tervo.optim.nonlinear.Grg;
import org.tervo.optim.nonlinear.NonlinearProgram;
import org.tervo.optim.piecewise.Formulation;
import org.tervo.optim.piecewise.GraphFormulas;
import org.tervo.optim.piecewise.Kinks;
import org.tervo.solver.econometric.control.problem.ControlProblem;
import org.tervo.solver.econometric.control.problem.Horizon;
import org.tervo.solver.econometric.control.problem.Loss;
import org.tervo.solver.econometric.control.problem.Numbering;
import org.tervo.solver.econometric.system.Columns;
import org.tervo.solver.econometric.system.Frame;

/** A policy as the minimizer sees it. Only where kinks need it are all periods written out. */
public final class HorizonFormulation implements Formulation {
    /** Beyond so many columns, general sparse factors are slower than those by periods. */
    private static final int LARGE = 3_000;

    private final PeriodProgram program;
    private final ControlProblem problem;
    private final Horizon horizon;
    private final Graph source;
    private final Frame frame;
    private final Runnable checkpoint;
    private final Map<Integer, int[]> owners = new HashMap<>();
    private @Nullable GraphFormulas written;

    public HorizonFormulation(PeriodProgram program, Frame frame, Runnable checkpoint) {
        this.program = program;
        this.frame = frame;
        this.checkpoint = checkpoint;
        problem = program.problem();
        horizon = problem.horizon();
        source = horizon.system.graph();
    }

    @Override
    public NonlinearProgram functions() {
        return program;
    }

    @Override
    public boolean hasSteps() {
        synchronized (source) {
            return Kinks.steps(source, horizon::movesVariable, problem.formulas().nodes).length > 0;
        }
    }

    @Override
    public boolean mayHaveConvexKinks() {
        int[] nodes = problem.formulas().nodes;
        for (int kink : kinksUnder(Arrays.copyOfRange(nodes, problem.formulas().ofLimit(0), nodes.length))) {
            Op op = source.op(kink);
            if (op == Op.ABS || (op == Op.MIN || op == Op.MAX) && !isSquaredShortfall(kink)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean isAtKink(Grg.Solution solution) {
        program.write(solution.values());
        int[] formulas = problem.formulas().nodes;
        int[] kinks = kinksUnder(formulas);
        TermSizes terms;
        synchronized (source) {
            terms = new TermSizes(source, kinks);
        }
        Columns columns = horizon.system.columns();
        for (int stage = 0; stage < horizon.stages(); stage++) {
            int base = frame.base(horizon.period(stage));
            terms.moveTo(variable -> frame.cells()[base + columns.slotOf(variable)]);
            for (int kink : kinks) {
                if (Kinks.isNear(source, kink, terms, Kinks.TIE)
                        && counts(kink, stage, solution.reducedCosts())
                        && movesIn(stage, kink)) {

                    return true;
                }
            }
        }
        return false;
    }

    /** Whether a kink stands in the loss, in a constraint, or in an equation that has a price. */
    private boolean counts(int kink, int stage, double[] prices) {
        Numbering numbering = problem.numbering();
        for (int formula : formulasWith(kink)) {
            int place = Arrays.binarySearch(numbering.equations[stage], formula);
            if (formula >= problem.formulas().ofLimit(0)
                    || place >= 0 && prices[numbering.columns() + numbering.starts[stage] + place] != 0) {
                return true;
            }
        }
        return false;
    }

    private int[] formulasWith(int kink) {
        int[] formulas = problem.formulas().nodes;
        synchronized (source) {
            return owners.computeIfAbsent(kink, unseen -> IntStream.range(0, formulas.length)
                    .filter(formula -> formulas[formula] >= kink
                            && Arrays.binarySearch(source.under(formulas[formula]), kink) >= 0)
                    .toArray());
        }
    }

    @Override
    public Optional<BasisFactors> structureOf(NonlinearProgram extended) {
        return extended.pattern().columns() > LARGE
                ? Optional.of(new PeriodFactors(problem.numbering(), extended.pattern(), checkpoint))
                : Optional.empty();
    }

    @Override
    public GraphFormulas formulas() {
        GraphFormulas made = written;
        if (made == null) {
            made = writeOut();
            written = made;
        }
        return made;
    }

    /** The square of max(0, e) is smooth, and needs no hidden variable. */
    private boolean isSquaredShortfall(int kink) {
        boolean fromZero = source.operand(kink, 0) == Graph.ZERO || source.operand(kink, 1) == Graph.ZERO;
        return fromZero && problem.loss().terms.stream().anyMatch(term -> term.isSquare() && term.first() == kink);
    }

    private int[] kinksUnder(int[] roots) {
        synchronized (source) {
            return Kinks.under(source, horizon::movesVariable, roots);
        }
    }

    private boolean movesIn(int stage, int node) {
        synchronized (source) {
            return Arrays.stream(source.variablesUnder(node))
                    .anyMatch(variable -> columnOf(stage, variable) != Numbering.ABSENT);
        }
    }

    private int columnOf(int stage, int variable) {
        Columns columns = horizon.system.columns();
        return problem.numbering()
                .column(
                        stage + columns.shiftOf(variable),
                        columns.columnOf(variable).id());
    }

    private GraphFormulas writeOut() {
        int[] formulas = problem.formulas().nodes;
        int[] nodes;
        synchronized (source) {
            nodes = source.under(formulas);
        }
        Graph graph = new Graph();
        int[] copies = new int[nodes[nodes.length - 1] + 1];
        Numbering numbering = problem.numbering();
        int[] rows = new int[numbering.rows];
        IntList terms = new IntList();
        for (int stage = 0; stage < horizon.stages(); stage++) {
            checkpoint.run();
            for (int node : nodes) {
                copies[node] = copy(node, stage, graph, copies);
            }
            for (int i = 0; i < numbering.equations[stage].length; i++) {
                rows[numbering.starts[stage] + i] = copies[formulas[numbering.equations[stage][i]]];
            }
            for (int limit = 0; limit < horizon.limits.size(); limit++) {
                if (numbering.ofLimits[limit][stage] != Numbering.ABSENT) {
                    rows[numbering.ofLimits[limit][stage]] =
                            copies[horizon.limits.get(limit).node()];
                }
            }
            for (Loss.Term term : problem.loss().terms) {
                if (term.moves() && term.weights()[stage] != 0) {
                    int first = copies[term.first()];
                    int product = term.isSquare()
                            ? graph.apply(Op.POWER, first, graph.constant(2))
                            : graph.multiply(first, copies[term.second()]);
                    terms.add(graph.multiply(graph.constant(term.weights()[stage]), product));
                }
            }
        }
        int objective = Arrays.stream(terms.toArray()).reduce(Graph.ZERO, graph::add);
        return new GraphFormulas(graph, objective, rows, program.lower(), program.upper());
    }

    private int copy(int node, int stage, Graph graph, int[] copies) {
        Op op = source.op(node);

        if (op == Op.VARIABLE) {
            int variable = source.variableOf(node);
            int cell =
                    frame.base(horizon.period(stage)) + horizon.system.columns().slotOf(variable);
            int column = columnOf(stage, variable);
            return column == Numbering.ABSENT ? graph.constant(frame.cells()[cell]) : graph.variable(column);
        }
        // The path is a solution, so the other factor of a 0 has a value, and is switched off.
        if (op == Op.MULTIPLY
                && (copies[source.operand(node, 0)] == Graph.ZERO || copies[source.operand(node, 1)] == Graph.ZERO)) {
            return Graph.ZERO;
        }
        return GraphFormulas.copy(source, node, graph, copies);
    }
}
