package org.tervo.solver.econometric.control.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.language.print.ExpressionPrinter;
import org.tervo.language.syntax.Precedence;
import org.tervo.math.expression.Graph;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Objective;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.results.LossTerm;
import org.tervo.model.results.ResultsFactory;
import org.tervo.solver.econometric.control.problem.Horizon;
import org.tervo.solver.econometric.control.problem.Policy;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.NodeProgram;

/** The terms of the objective as they are written, each without the constant factors that are its weight. */
public final class TermSums {
    private record Part(String name, int line, int node, double weight) {}

    private final Policy policy;
    private final List<Part> parts = new ArrayList<>();

    public TermSums(Policy policy) {
        this.policy = policy;
        for (int line = 0; line < policy.objectives().size(); line++) {
            Objective source = policy.objectives().get(line).source();
            if (source.getLabel() == null
                    && source.getValue() instanceof Operation sum
                    && Precedence.of(sum) == Precedence.SUM) {
                for (int i = 0; i < sum.getOperands().size(); i++) {
                    add(
                            line,
                            sum.getOperands().get(i),
                            i > 0 && sum.getOperators().get(i - 1) == Operator.SUBTRACT ? -1 : 1,
                            null);
                }
            } else {
                add(line, source.getValue(), 1, source.getLabel());
            }
        }
    }

    List<LossTerm> on(Horizon horizon, Frame path) {
        List<LossTerm> terms = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Part part : parts) {
            NodeProgram program = new NodeProgram(policy.system(), part.node());
            double[] weights = horizon.weights[part.line()];
            LossTerm term = ResultsFactory.eINSTANCE.createLossTerm();
            term.setName(names.add(part.name()) ? part.name() : part.name() + " (" + (terms.size() + 1) + ")");
            term.setWeight(part.weight());
            term.setValue(IntStream.range(0, weights.length)
                    .filter(stage -> weights[stage] != 0)
                    .mapToDouble(stage -> Math.abs(weights[stage]) * program.evaluate(path, horizon.period(stage)))
                    .sum());
            terms.add(term);
        }
        return terms;
    }

    private void add(int line, Expression term, double sign, @Nullable String label) {
        Graph graph = policy.system().graph();
        Operation product =
                term instanceof Operation chain && Precedence.of(chain) == Precedence.PRODUCT ? chain : null;
        List<Expression> factors = product == null ? List.of(term) : product.getOperands();
        double weight = sign;
        int node = Graph.ONE;
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < factors.size(); i++) {
            int factor = policy.system().node(factors.get(i));
            boolean divides = product != null && i > 0 && product.getOperators().get(i - 1) == Operator.DIVIDE;
            if (graph.isConstant(factor)) {
                weight = divides ? weight / graph.valueOf(factor) : weight * graph.valueOf(factor);
            } else {
                node = divides ? graph.divide(node, factor) : graph.multiply(node, factor);
                name.append(divides ? name.isEmpty() ? "1/" : "/" : name.isEmpty() ? "" : "*")
                        .append(text(factors.get(i), product != null));
            }
        }
        if (!name.isEmpty()) {
            parts.add(new Part(label == null ? name.toString() : label, line, node, weight));
        }
    }

    private static String text(Expression factor, boolean inProduct) {
        String text = ExpressionPrinter.print(factor);
        return inProduct && Precedence.of(factor).compareTo(Precedence.PRODUCT) <= 0 ? "(" + text + ")" : text;
    }
}
