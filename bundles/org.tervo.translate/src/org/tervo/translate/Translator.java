package org.tervo.translate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tervo.base.InputException;
import org.tervo.base.Spelling;
import org.tervo.language.Places;
import org.tervo.language.Roles;
import org.tervo.language.print.ExpressionPrinter;
import org.tervo.language.syntax.BuiltIns;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Precedence;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.model.allocation.Participant;
import org.tervo.model.core.Aggregate;
import org.tervo.model.core.Call;
import org.tervo.model.core.Declaration;
import org.tervo.model.core.Definition;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Index;
import org.tervo.model.core.ListLiteral;
import org.tervo.model.core.Negation;
import org.tervo.model.core.Not;
import org.tervo.model.core.NumberLiteral;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.core.PeriodLiteral;
import org.tervo.model.core.Reference;
import org.tervo.model.core.SetDeclaration;
import org.tervo.model.core.Shift;
import org.tervo.model.core.Symbol;
import org.tervo.model.core.TextLiteral;
import org.tervo.model.econometric.Variable;

/** Translates expressions into nodes of one graph. Faults are {@link InputException}s. */
public final class Translator {
    private static final int DEEPEST = 700;
    private static final int LARGEST_GRAPH = 20_000_000;

    private final Constants constants;
    private final Graph graph;
    private final Unknowns unknowns;
    private final Calls calls;
    private final Map<String, Integer> definitions = new HashMap<>();
    private final Cycles cycles = new Cycles();
    private int depth;

    public Translator(Constants constants, Graph graph, Unknowns unknowns) {
        this.constants = constants;
        this.graph = graph;
        this.unknowns = unknowns;
        calls = new Calls(this, constants, graph);
    }

    /**
     * The node for an expression.
     *
     * @param shift how many periods later than the current one its series are read
     */
    public int node(Expression expression, Bindings bindings, int shift) {
        constants.countStep(expression);
        if (depth >= DEEPEST || graph.size() > LARGEST_GRAPH) {
            throw new InputException(
                    Places.of(expression),
                    depth >= DEEPEST
                            ? "This is reached through too many definitions. Declare each before"
                                    + " its use."
                            : "Written out, the model is too large. Check the sizes of its sets and"
                                    + " lags.");
        }
        depth++;
        try {
            return dispatch(expression, bindings, shift);
        } finally {
            depth--;
        }
    }

    /** The node for a member of a {@code let}. */
    public int definition(Instance instance, int shift) {
        String key = shift + " " + instance.name();
        Integer node = definitions.get(key);
        if (node == null) {
            node =
                    cycles.guard(
                            instance.name(),
                            instance.symbol(),
                            () ->
                                    node(
                                            ((Definition) instance.symbol()).getValue(),
                                            instance.bindings(),
                                            shift));
            definitions.put(key, node);
        }
        return node;
    }

    int imaginaryUnit(Call use) {
        return unknowns.imaginaryUnit(use);
    }

    private int dispatch(Expression expression, Bindings bindings, int shift) {
        if (expression instanceof NumberLiteral number) {
            return graph.constant(number.getValue());
        } else if (expression instanceof Reference reference) {
            return reference(reference, bindings, shift);
        } else if (expression instanceof Operation operation) {
            return Precedence.of(operation) == Precedence.COMPARISON
                    ? comparison(operation, bindings, shift)
                    : chain(operation, bindings, shift);
        } else if (expression instanceof Shift shifted) {
            return node(
                    shifted.getSeries(),
                    bindings,
                    calls.shifted(shift, constants.whole(shifted.getAmount(), bindings), shifted));
        } else if (expression instanceof Call call) {
            return calls.node(call, bindings, shift);
        } else if (expression instanceof Negation negation) {
            return graph.negate(node(negation.getOperand(), bindings, shift));
        } else if (expression instanceof Not not) {
            return graph.apply(Op.NOT, node(not.getOperand(), bindings, shift));
        } else if (expression instanceof Aggregate aggregate) {
            return aggregate(aggregate, bindings, shift);
        } else if (expression instanceof PeriodLiteral period) {
            return graph.constant(Periods.period(period, constants).time());
        }
        throw new InputException(
                Places.of(expression),
                "A number is needed here, but this is "
                        + (expression instanceof TextLiteral
                                ? "a text."
                                : expression instanceof ListLiteral
                                        ? "a list. A list needs an index for each level."
                                        : "a set."));
    }

    private int reference(Reference reference, Bindings bindings, int shift) {
        Declaration target = reference.getTarget();
        if (target == null) {
            return builtIn(reference, shift);
        }
        if (target instanceof Index index && reference.getIndices().isEmpty()) {
            Member member = bindings.of(index).member();
            if (member.isLabel()) {
                throw new InputException(
                        Places.of(reference),
                        "A number is needed here, but "
                                + index.getName()
                                + " stands for the label '"
                                + member.label()
                                + "'.");
            }
            return graph.constant(member.number());
        }
        if (target instanceof SetDeclaration || !(target instanceof Symbol)) {
            throw new InputException(
                    Places.of(reference),
                    "A number is needed here, but '"
                            + target.getName()
                            + "' is "
                            + Roles.of(target)
                            + ".");
        }
        Instance instance = constants.sets().instance(reference, bindings);
        if (target instanceof Definition) {
            return definition(instance, shift);
        }
        boolean constant =
                !(target instanceof Variable || target instanceof Participant)
                        && constants.written(instance.symbol()).isPresent();
        return constant
                ? graph.constant(constants.value(instance))
                : unknowns.node(reference, instance, shift);
    }

    private int builtIn(Reference reference, int shift) {
        return switch (Expressions.bareName(reference).orElse("")) {
            case BuiltIns.PI -> graph.constant(Math.PI);
            case BuiltIns.TIME -> unknowns.time(reference, shift);
            default -> unknowns.named(reference).orElseThrow(() -> constants.unknown(reference));
        };
    }

    /**
     * What follows a condition that is already decided is not looked at, so it may guard an index.
     */
    private int chain(Operation operation, Bindings bindings, int shift) {
        int value = node(operation.getOperands().get(0), bindings, shift);
        for (int i = 0; i < operation.getOperators().size(); i++) {
            Operator operator = operation.getOperators().get(i);
            if (operator == Operator.AND && value == Graph.ZERO
                    || operator == Operator.OR && value == Graph.ONE) {
                return value;
            }
            value =
                    apply(
                            operator,
                            value,
                            node(operation.getOperands().get(i + 1), bindings, shift));
        }
        return value;
    }

    private int comparison(Operation operation, Bindings bindings, int shift) {
        List<Expression> operands = operation.getOperands();
        Operator first = operation.getOperators().get(0);
        if (operands.size() == 2 && (first == Operator.EQUAL || first == Operator.NOT_EQUAL)) {
            for (int side = 0; side < 2; side++) {
                if (operands.get(side) instanceof Reference reference
                        && reference.getTarget() instanceof Index index
                        && bindings.of(index).set().stream().anyMatch(Member::isLabel)) {
                    return isMember(bindings.of(index), operands.get(1 - side), bindings)
                                    == (first == Operator.EQUAL)
                            ? Graph.ONE
                            : Graph.ZERO;
                }
            }
        }
        int all = Graph.ONE;
        int left = node(operands.get(0), bindings, shift);
        for (int i = 1; i < operands.size(); i++) {
            int right = node(operands.get(i), bindings, shift);
            int link = apply(operation.getOperators().get(i - 1), left, right);
            all = i == 1 ? link : graph.apply(Op.AND, all, link);
            left = right;
        }
        return all;
    }

    private boolean isMember(Bindings.Binding index, Expression other, Bindings bindings) {
        Member member =
                constants
                        .sets()
                        .member(other, bindings, label -> index.set().contains(Member.of(label)));
        boolean computed =
                other instanceof Reference reference && reference.getTarget() instanceof Index;
        if (!computed && !index.set().contains(member)) {
            throw new InputException(
                    Spelling.unknown(
                            Places.of(other),
                            "'"
                                    + member.label()
                                    + "' is not in "
                                    + ExpressionPrinter.print(index.index().getSet())
                                    + ".",
                            member.label(),
                            index.set().stream().map(Member::label).toList()));
        }
        return member.equals(index.member());
    }

    private int apply(Operator operator, int a, int b) {
        return switch (operator) {
            case ADD -> graph.add(a, b);
            case SUBTRACT -> graph.subtract(a, b);
            case MULTIPLY -> graph.multiply(a, b);
            case DIVIDE -> graph.divide(a, b);
            case POWER -> graph.apply(Op.POWER, a, b);
            case LESS -> graph.apply(Op.LESS, a, b);
            case LESS_OR_EQUAL -> graph.apply(Op.AT_MOST, a, b);
            case GREATER -> graph.apply(Op.LESS, b, a);
            case GREATER_OR_EQUAL -> graph.apply(Op.AT_MOST, b, a);
            case EQUAL -> graph.apply(Op.EQUAL, a, b);
            case NOT_EQUAL -> graph.apply(Op.NOT, graph.apply(Op.EQUAL, a, b));
            case AND -> graph.apply(Op.AND, a, b);
            case OR -> graph.apply(Op.OR, a, b);
        };
    }

    private int aggregate(Aggregate aggregate, Bindings outer, int shift) {
        int neutral = aggregate.isProduct() ? Graph.ONE : Graph.ZERO;
        int[] total = {neutral};
        constants
                .sets()
                .forEach(
                        aggregate.getIndices(),
                        outer,
                        bindings -> {
                            int kept =
                                    aggregate.getFilter() == null
                                            ? Graph.ONE
                                            : node(aggregate.getFilter(), bindings, shift);
                            if (kept != Graph.ZERO) {
                                int term =
                                        graph.select(
                                                kept,
                                                node(aggregate.getBody(), bindings, shift),
                                                neutral);
                                total[0] =
                                        graph.apply(
                                                aggregate.isProduct() ? Op.MULTIPLY : Op.ADD,
                                                total[0],
                                                term);
                            }
                        });
        return total[0];
    }
}
