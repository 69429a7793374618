package org.tervo.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.tervo.base.Numbers;
import org.tervo.base.Words;
import org.tervo.math.expression.Evaluation;
import org.tervo.math.expression.Formula;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;

/** Says why an operation failed, by its formula and the values of its operands. */
public final class Explanation {
    private final Graph graph;
    private final Formula formula;

    /** Takes the names of the graph's variables by their numbers. */
    public Explanation(Graph graph, IntFunction<String> names) {
        this.graph = graph;
        formula = new Formula(graph, names, Numbers::brief);
    }

    /** A clause such as "log(income) is undefined, as income is -2". */
    public String ofOperation(Evaluation evaluation, int failed) {
        Op op = graph.op(failed);
        boolean byZero = op == Op.DIVIDE && evaluation.value(graph.operand(failed, 1)) == 0;
        boolean atPole = op != Op.EXP && op.arity() > 0 && evaluation.value(graph.operand(failed, 0)) == 0;
        List<String> operands = new ArrayList<>();
        for (int position = byZero ? 1 : 0; position < op.arity(); position++) {
            int operand = graph.operand(failed, position);
            if (!graph.isConstant(operand)) {
                operands.add(formula.of(operand) + " is " + Numbers.brief(evaluation.value(operand)));
            }
        }
        String fault = byZero
                ? " divides by zero"
                : Double.isNaN(evaluation.value(failed)) || atPole ? " is undefined" : " is too large";
        return formula.of(failed) + fault + (operands.isEmpty() ? "" : ", as " + Words.all(operands));
    }
}
