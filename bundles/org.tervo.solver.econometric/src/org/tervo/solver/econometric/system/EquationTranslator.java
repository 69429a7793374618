package org.tervo.solver.econometric.system;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.tervo.math.expression.Graph;
import org.tervo.math.ints.IntMap;
import org.tervo.model.econometric.Autoregression;
import org.tervo.model.econometric.Branch;
import org.tervo.model.econometric.Clause;
import org.tervo.model.econometric.Equation;
import org.tervo.translate.Bindings;
import org.tervo.translate.Instance;
import org.tervo.translate.Translator;

/** Turns the branches and the AR errors of an equation into one residual. */
final class EquationTranslator {
    private final Translator translator;
    private final Graph graph;
    private final Columns columns;

    EquationTranslator(Translator translator, Graph graph, Columns columns) {
        this.translator = translator;
        this.graph = graph;
        this.columns = columns;
    }

    SystemEquation translate(int number, Instance instance) {
        Equation equation = (Equation) instance.symbol();
        Bindings bindings = instance.bindings();
        int carried = carriedError(equation, bindings);
        int addFactor = graph.variable(columns.addFactorOf(number));
        List<Case> cases = cases(equation, bindings, 0);
        int kept = columns.keptOf(number) == IntMap.ABSENT ? Graph.ZERO : graph.variable(columns.keptOf(number));
        int own = graph.variable(number);
        return new SystemEquation(
                instance,
                choose(cases, Case::left, own),
                choose(cases, each -> graph.add(each.right(), carried), kept),
                choose(
                        cases,
                        each -> graph.subtract(each.left(), graph.add(graph.add(each.right(), carried), addFactor)),
                        graph.subtract(own, kept)),
                choose(cases, each -> Graph.ONE, Graph.ZERO));
    }

    private record Case(int condition, int left, int right) {}

    /** The branches that constants do not rule out. */
    private List<Case> cases(Equation equation, Bindings bindings, int shift) {
        List<Case> cases = new ArrayList<>();
        for (Branch branch : equation.getBranches()) {
            int condition =
                    branch.getCondition() == null ? Graph.ONE : translator.node(branch.getCondition(), bindings, shift);
            if (condition != Graph.ZERO) {
                cases.add(new Case(
                        condition,
                        translator.node(branch.getLeft(), bindings, shift),
                        translator.node(branch.getRight(), bindings, shift)));
                if (graph.isConstant(condition)) {
                    break;
                }
            }
        }
        return cases;
    }

    private int choose(List<Case> cases, ToIntFunction<Case> part, int ifNone) {
        int node = ifNone;
        for (int i = cases.size() - 1; i >= 0; i--) {
            node = graph.select(cases.get(i).condition(), part.applyAsInt(cases.get(i)), node);
        }
        return node;
    }

    /** The sum of rho[j] * lag(left - right, j). */
    private int carriedError(Equation equation, Bindings bindings) {
        int sum = Graph.ZERO;
        for (Clause clause : equation.getClauses()) {
            if (clause instanceof Autoregression errors) {
                for (int lag = 1; lag <= errors.getCoefficients().size(); lag++) {
                    int error = choose(
                            cases(equation, bindings, -lag),
                            each -> graph.subtract(each.left(), each.right()),
                            Graph.ZERO);
                    int coefficient = translator.node(errors.getCoefficients().get(lag - 1), bindings, 0);
                    sum = graph.add(sum, graph.multiply(coefficient, error));
                }
            }
        }
        return sum;
    }
}
