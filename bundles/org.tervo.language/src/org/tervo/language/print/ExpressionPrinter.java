package org.tervo.language.print;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.Numbers;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Names;
import org.tervo.language.syntax.Precedence;
import org.tervo.model.core.Aggregate;
import org.tervo.model.core.Call;
import org.tervo.model.core.Definition;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Extreme;
import org.tervo.model.core.Function;
import org.tervo.model.core.Index;
import org.tervo.model.core.ListLiteral;
import org.tervo.model.core.Membership;
import org.tervo.model.core.Negation;
import org.tervo.model.core.Not;
import org.tervo.model.core.NumberLiteral;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Option;
import org.tervo.model.core.Parameter;
import org.tervo.model.core.PeriodLiteral;
import org.tervo.model.core.Range;
import org.tervo.model.core.Reference;
import org.tervo.model.core.SetBuilder;
import org.tervo.model.core.SetLiteral;
import org.tervo.model.core.Shift;
import org.tervo.model.core.Symbol;
import org.tervo.model.core.TextLiteral;
import org.tervo.model.core.Tuple;

/** Writes expressions with no more brackets than they need. */
public final class ExpressionPrinter {
    /** Marks a space at which a long line may break. No text that Tervo reads holds it. */
    static final char BREAK = '\0';

    /** Marks a space at which a line breaks if it is too long at all. No name holds a line end. */
    static final char FIRST_BREAK = '\u2028';

    private static final int LONGEST_UNBROKEN = 50;

    private final StringBuilder out = new StringBuilder();

    private ExpressionPrinter() {}

    /** The expression on one line. */
    public static String print(Expression expression) {
        return breakable(expression, Precedence.RANGE).replace(BREAK, ' ');
    }

    static String breakable(Expression expression, Precedence context) {
        ExpressionPrinter printer = new ExpressionPrinter();
        printer.write(expression, context);
        return printer.out.toString();
    }

    static String indices(List<Index> indices) {
        return indices.stream()
                .map(index -> head(index) + breakable(index.getSet(), Precedence.RANGE))
                .collect(Collectors.joining(", "));
    }

    private static String head(Index index) {
        if (index.getParts().isEmpty()) {
            return index.getName() == null ? "" : Names.written(index.getName()) + " in ";
        }
        return index.getParts().stream()
                .map(part -> Names.written(part.getName()))
                .collect(Collectors.joining(", ", "(", ") in "));
    }

    /** Whether {@code in} would be read as the periods of a statement, or as an index, without brackets of its own. */
    private static boolean isAmbiguous(Membership membership) {
        EObject part = membership;
        while (part.eContainer() instanceof Operation || part.eContainer() instanceof Not) {
            part = part.eContainer();
        }
        EObject holder = part.eContainer();
        if (holder instanceof Call call) {
            return call.getFunction() == Function.MIN || call.getFunction() == Function.MAX;
        }
        boolean isFilter = holder instanceof Symbol symbol && symbol.getFilter() == part;
        return !(isFilter
                || holder instanceof Aggregate
                || holder instanceof SetBuilder
                || holder instanceof Definition
                || holder instanceof Parameter);
    }

    private void write(Expression expression, Precedence context) {
        boolean bracketed = Precedence.of(expression).compareTo(context) < 0
                || expression instanceof Membership membership && isAmbiguous(membership);
        int start = out.length();
        out.append(bracketed ? "(" : "");
        if (expression instanceof Operation operation) {
            operation(operation);
        } else if (expression instanceof Negation negation) {
            out.append('-');
            write(negation.getOperand(), Precedence.POWER);
        } else if (expression instanceof Not not) {
            out.append("not ");
            write(not.getOperand(), Precedence.NOT);
        } else if (expression instanceof Range range) {
            Precedence ends = range.eContainer() instanceof Membership ? Precedence.SUM : Precedence.OR;
            write(range.getFirst(), ends);
            out.append("..");
            write(range.getLast(), ends);
        } else if (expression instanceof Membership membership) {
            write(membership.getMember(), Precedence.SUM);
            out.append(" in ");
            write(membership.getSet(), membership.getSet() instanceof Range ? Precedence.RANGE : Precedence.SUM);
        } else {
            atom(expression);
        }
        out.append(bracketed ? ")" : "");
        if ((bracketed || expression instanceof Call) && out.length() - start <= LONGEST_UNBROKEN) {
            out.replace(start, out.length(), out.substring(start).replace(BREAK, ' '));
        }
    }

    private void atom(Expression expression) {
        if (expression instanceof NumberLiteral number) {
            out.append(Numbers.exact(number.getValue()));
        } else if (expression instanceof Reference reference) {
            out.append(Names.written(reference.getName()));
            if (!reference.getIndices().isEmpty()) {
                items("[", reference.getIndices(), "]");
            }
        } else if (expression instanceof Shift shift) {
            shift(shift);
        } else if (expression instanceof Call call) {
            items(call.getFunction().getLiteral() + "(", call.getArguments(), ")");
        } else if (expression instanceof Aggregate aggregate) {
            aggregate(aggregate);
        } else if (expression instanceof ListLiteral list) {
            items("[", list.getItems(), "]");
        } else if (expression instanceof SetLiteral set) {
            items("{", set.getItems(), "}");
        } else if (expression instanceof Tuple tuple) {
            items("(", tuple.getItems(), ")");
        } else if (expression instanceof SetBuilder builder) {
            out.append('{').append(indices(builder.getIndices()));
            filter(builder.getFilter());
            out.append('}');
        } else if (expression instanceof TextLiteral text) {
            out.append(path(text.getValue(), text.getOptions()));
        } else {
            out.append(((PeriodLiteral) expression).getValue());
        }
    }

    private void operation(Operation operation) {
        Precedence level = Precedence.of(operation);
        write(operation.getOperands().get(0), level.tighter());
        for (int i = 0; i < operation.getOperators().size(); i++) {
            String sign = operation.getOperators().get(i).getLiteral();
            out.append(level.compareTo(Precedence.PRODUCT) >= 0 ? sign : " " + sign + BREAK);
            write(operation.getOperands().get(i + 1), level.tighter());
        }
    }

    private void shift(Shift shift) {
        Reference series = shift.getSeries();
        if (series.getIndices().isEmpty() && Function.get(series.getName()) != null) {
            out.append('`').append(series.getName()).append('`');
        } else {
            atom(series);
        }
        out.append(Expressions.literalValue(shift.getAmount()).orElse(0) > 0 ? "(+" : "(");
        write(shift.getAmount(), Precedence.OR);
        out.append(')');
    }

    private void aggregate(Aggregate aggregate) {
        String word = aggregate.isProduct() ? "prod" : "sum";
        out.append(
                aggregate.getExtreme() == Extreme.NONE
                        ? word
                        : aggregate.getExtreme().getLiteral());
        out.append('(').append(indices(aggregate.getIndices()));
        filter(aggregate.getFilter());
        out.append(',').append(BREAK);
        write(aggregate.getBody(), Precedence.OR);
        out.append(')');
    }

    private void filter(@Nullable Expression filter) {
        if (filter != null) {
            out.append(" if ");
            write(filter, Precedence.OR);
        }
    }

    private void items(String opener, List<Expression> items, String closer) {
        out.append(opener);
        for (int i = 0; i < items.size(); i++) {
            out.append(i == 0 ? "" : "," + BREAK);
            write(items.get(i), Precedence.RANGE);
        }
        out.append(closer);
    }

    /** A text, with the options for the table that it names. */
    static String path(String path, List<Option> options) {
        return Names.quoted(path)
                + (options.isEmpty()
                        ? ""
                        : options.stream()
                                .map(option -> Names.written(option.getName()) + " = " + print(option.getValue()))
                                .collect(Collectors.joining(", ", "(", ")")));
    }
}
