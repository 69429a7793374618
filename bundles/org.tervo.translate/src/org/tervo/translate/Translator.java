package org.tervo.translate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tervo.base.InputException;
import org.tervo.base.Spelling;
import org.tervo.data.Frequency;
import org.tervo.data.Period;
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
import org.tervo.model.econometric.Exogenous;
import org.tervo.model.econometric.Variable;
import org.tervo.translate.Quantity.Plain;

/** Translates expressions into nodes of one graph. Faults are {@link InputException}s. */
public final class Translator {
    private static final int DEEPEST = 700;
    private static final int LARGEST_GRAPH = 20_000_000;

    private final Constants constants;
    private final Graph graph;
    private final Unknowns unknowns;
    private final Calls calls;
    private final PeriodArithmetic periods;
    private final Map<String, Quantity> definitions = new HashMap<>();
    private final Cycles cycles = new Cycles();
    private int depth;

    public Translator(Constants constants, Graph graph, Unknowns unknowns) {
        this.constants = constants;
        this.graph = graph;
        this.unknowns = unknowns;
        periods = new PeriodArithmetic(constants, graph);
        calls = new Calls(this, constants, graph, periods);
    }

    /**
     * The node for an expression.
     *
     * @param shift how many periods later than the current one its series are read
     */
    public int node(Expression expression, Bindings bindings, int shift) {
        return quantity(expression, bindings, shift).node();
    }

    Quantity quantity(Expression expression, Bindings bindings, int shift) {
        constants.countStep(expression);
        if (depth >= DEEPEST || graph.size() > LARGEST_GRAPH) {
            throw new InputException(
                    Places.of(expression),
                    depth >= DEEPEST
                            ? "This is reached through too many definitions. Declare each before its use."
                            : "Written out, the model is too large. Check the sizes of its sets and lags.");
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
        return defined(instance, shift).node();
    }

    private Quantity defined(Instance instance, int shift) {
        String key = shift + " " + instance.name();
        Quantity known = definitions.get(key);
        if (known == null) {
            Expression value = ((Definition) instance.symbol()).getValue();
            known = cycles.guard(instance.name(), instance.symbol(), () -> quantity(value, instance.bindings(), shift));
            definitions.put(key, known);
        }
        return known;
    }

    int imaginaryUnit(Call use) {
        return unknowns.imaginaryUnit(use);
    }

    private Quantity dispatch(Expression expression, Bindings bindings, int shift) {
        if (expression instanceof NumberLiteral number) {
            return new Plain(graph.constant(number.getValue()));
        } else if (expression instanceof Reference reference) {
            return reference(reference, bindings, shift);
        } else if (expression instanceof Operation operation) {
            return switch (Precedence.of(operation)) {
                case COMPARISON -> new Plain(comparison(operation, bindings, shift));
                case SUM -> sum(operation, bindings, shift);
                default -> new Plain(chain(operation, bindings, shift));
            };
        } else if (expression instanceof Shift shifted) {
            return quantity(
                    shifted.getSeries(),
                    bindings,
                    calls.shifted(shift, constants.whole(shifted.getAmount(), bindings), shifted));
        } else if (expression instanceof Call call) {
            return calls.quantity(call, bindings, shift);
        } else if (expression instanceof Negation negation) {
            return new Plain(graph.negate(node(negation.getOperand(), bindings, shift)));
        } else if (expression instanceof Not not) {
            return new Plain(graph.apply(Op.NOT, node(not.getOperand(), bindings, shift)));
        } else if (expression instanceof Aggregate aggregate) {
            return new Plain(aggregate(aggregate, bindings, shift));
        } else if (expression instanceof PeriodLiteral period) {
            return dated(Periods.period(period, constants, bindings));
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

    private Quantity dated(Period period) {
        int node = graph.constant(period.time());
        return period.frequency() == Frequency.PLAIN ? new Plain(node) : new Quantity.Dated(node, period.frequency());
    }

    private Quantity reference(Reference reference, Bindings bindings, int shift) {
        Declaration target = reference.getTarget();
        if (target == null) {
            return builtIn(reference, shift);
        }
        if (target instanceof Index index && reference.getIndices().isEmpty()) {
            Member member = bindings.of(index).member();
            Optional<Period> period = member.period();
            if (period.isPresent()) {
                return dated(period.get());
            }
            if (member.isLabel()) {
                throw new InputException(
                        Places.of(reference),
                        "A number is needed here, but "
                                + index.getName()
                                + " stands for the label '"
                                + member.label()
                                + "'.");
            }
            return new Plain(graph.constant(member.number()));
        }
        if (target instanceof SetDeclaration || !(target instanceof Symbol)) {
            throw new InputException(
                    Places.of(reference),
                    "A number is needed here, but '" + target.getName() + "' is " + Roles.of(target) + ".");
        }
        Instance instance = constants.sets().instance(reference, bindings);
        if (target instanceof Definition) {
            return defined(instance, shift);
        }
        boolean constant = !(target instanceof Variable || target instanceof Participant)
                && constants.written(instance.symbol()).isPresent();
        if (constant) {
            return constants.meaning(instance, graph.constant(constants.value(instance)));
        }
        int node = unknowns.node(reference, instance, shift);
        return target instanceof Exogenous ? constants.meaning(instance, node) : new Plain(node);
    }

    private Quantity builtIn(Reference reference, int shift) {
        return switch (Expressions.bareName(reference).orElse("")) {
            case BuiltIns.PI -> new Plain(graph.constant(Math.PI));
            case BuiltIns.TIME -> {
                int time = unknowns.time(reference, shift);
                yield new Quantity.Time(time, time, Graph.ZERO);
            }
            default -> new Plain(unknowns.named(reference).orElseThrow(() -> constants.unknown(reference)));
        };
    }

    private Quantity sum(Operation sum, Bindings bindings, int shift) {
        List<Quantity> terms = new ArrayList<>();
        boolean plain = true;
        int total = Graph.ZERO;
        for (int i = 0; i < sum.getOperands().size(); i++) {
            Quantity term = quantity(sum.getOperands().get(i), bindings, shift);
            terms.add(term);
            plain &= term instanceof Plain;
            total = i == 0 ? term.node() : apply(sum.getOperators().get(i - 1), total, term.node());
        }
        return plain ? new Plain(total) : periods.sum(sum, terms, total);
    }

    /** What follows a condition that is already decided is not looked at, so it may guard an index. */
    private int chain(Operation operation, Bindings bindings, int shift) {
        int value = node(operation.getOperands().get(0), bindings, shift);
        for (int i = 0; i < operation.getOperators().size(); i++) {
            Operator operator = operation.getOperators().get(i);
            if (operator == Operator.AND && value == Graph.ZERO || operator == Operator.OR && value == Graph.ONE) {
                return value;
            }
            value = apply(operator, value, node(operation.getOperands().get(i + 1), bindings, shift));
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
                        && isOfLabels(bindings.of(index), operands.get(1 - side), bindings)) {
                    return isMember(bindings.of(index), operands.get(1 - side), bindings) == (first == Operator.EQUAL)
                            ? Graph.ONE
                            : Graph.ZERO;
                }
            }
        }
        int all = Graph.ONE;
        Quantity left = quantity(operands.get(0), bindings, shift);
        for (int i = 1; i < operands.size(); i++) {
            Quantity right = quantity(operands.get(i), bindings, shift);
            periods.warnOfYears(operation, left, right);
            periods.warnOfYears(operation, right, left);
            int a = periods.beside(left, right).node();
            int b = periods.beside(right, left).node();
            if (graph.isConstant(a) && graph.isConstant(b) && agreeInExpectation(operation, i, a, b, bindings, shift)) {
                b = a;
            }
            int link = apply(operation.getOperators().get(i - 1), a, b);
            all = i == 1 ? link : graph.apply(Op.AND, all, link);
            left = right;
        }
        return all;
    }

    /** Whether two constants count as equal in the link of a comparison that ends at an operand. */
    private boolean agreeInExpectation(Operation comparison, int operand, int a, int b, Bindings bindings, int shift) {
        Operator operator = comparison.getOperators().get(operand - 1);
        if (operator == Operator.LESS || operator == Operator.GREATER || !Conditions.isInExpectation(comparison)) {
            return false;
        }
        double size = Math.max(
                largestTerm(comparison.getOperands().get(operand - 1), bindings, shift),
                largestTerm(comparison.getOperands().get(operand), bindings, shift));
        return Conditions.agree(graph.valueOf(a), graph.valueOf(b), size);
    }

    /** Of a constant. The graph folds it into one number, which does not tell what has cancelled. */
    private double largestTerm(Expression constant, Bindings bindings, int shift) {
        if (constant instanceof Operation sum && Precedence.of(sum) == Precedence.SUM) {
            double largest = 0;
            for (Expression term : sum.getOperands()) {
                largest = Math.max(largest, largestTerm(term, bindings, shift));
            }
            return largest;
        }
        int node = node(constant, bindings, shift);
        return graph.isConstant(node) ? Math.abs(graph.valueOf(node)) : 0;
    }

    /** A table's labels that spell periods are compared as periods, unless with another label. */
    private static boolean isOfLabels(Bindings.Binding index, Expression other, Bindings bindings) {
        if (index.member().period().isEmpty()) {
            return index.set().stream().anyMatch(Member::isLabel);
        }
        if (other instanceof Reference name && name.getTarget() instanceof Index second) {
            return bindings.member(second).isLabel()
                    && bindings.member(second).period().isEmpty();
        }
        boolean isLabel = other instanceof TextLiteral
                || other instanceof Reference name
                        && name.getTarget() == null
                        && !name.getName().equals(BuiltIns.TIME);
        return isLabel && index.set().stream().anyMatch(Member::isLabel);
    }

    private boolean isMember(Bindings.Binding index, Expression other, Bindings bindings) {
        Member member =
                constants.sets().member(other, bindings, label -> index.set().contains(Member.of(label)));
        boolean computed = other instanceof Reference reference && reference.getTarget() instanceof Index;
        if (!computed && !index.set().contains(member)) {
            throw new InputException(Spelling.unknown(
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
        constants.sets().forEach(aggregate.getIndices(), outer, bindings -> {
            int kept = aggregate.getFilter() == null ? Graph.ONE : node(aggregate.getFilter(), bindings, shift);
            if (kept != Graph.ZERO) {
                int term = graph.select(kept, node(aggregate.getBody(), bindings, shift), neutral);
                total[0] = graph.apply(aggregate.isProduct() ? Op.MULTIPLY : Op.ADD, total[0], term);
            }
        });
        return total[0];
    }
}
