package org.tervo.language.syntax;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.Diagnostic;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.Spelling;
import org.tervo.model.core.Aggregate;
import org.tervo.model.core.Call;
import org.tervo.model.core.CoreFactory;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Index;
import org.tervo.model.core.ListLiteral;
import org.tervo.model.core.Negation;
import org.tervo.model.core.Not;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.core.Option;
import org.tervo.model.core.Range;
import org.tervo.model.core.Reference;
import org.tervo.model.core.SetLiteral;
import org.tervo.model.core.Shift;
import org.tervo.model.core.TextLiteral;

/** Parses expressions. An importer whose format has the usual operators overrides {@link #named}. */
public class ExpressionParser {
    private static final int DEEPEST = 200;
    private static final CoreFactory CORE = CoreFactory.eINSTANCE;

    private final Tokens tokens;
    private int depth;

    public ExpressionParser(Tokens tokens) {
        this.tokens = tokens;
    }

    public final Expression expression() {
        return parse(Precedence.OR);
    }

    /** Reads {@code (name = value, ...)}, if it is there. */
    final void options(List<Option> options, String example) {
        if (tokens.open("(")) {
            while (!tokens.at(")")) {
                Token name = tokens.name("the name of an option", example);
                Option option = CORE.createOption();
                option.setName(name.text());
                tokens.expect("=", example);
                option.setValue(name.text().equals("where") && tokens.at("[") ? conditions() : rangeOrExpression());
                options.add(tokens.span(option, name.offset()));
                if (!tokens.accept(",")) {
                    break;
                }
            }
            if (tokens.peek().isName()) {
                throw tokens.expected("',' between options", example);
            }
            tokens.close();
        }
    }

    /** {@code [geo = "AT", unit = "EUR"]}, as a list of comparisons. */
    private Expression conditions() {
        int start = tokens.peek().offset();
        ListLiteral list = CORE.createListLiteral();
        tokens.open("[");
        while (!tokens.at("]")) {
            int first = tokens.peek().offset();
            Operation test = CORE.createOperation();
            test.getOperands().add(sum());
            if (!tokens.accept("==")) {
                tokens.expect("=", "where = [geo = \"AT\"]");
            }
            test.getOperators().add(Operator.EQUAL);
            test.getOperands().add(sum());
            list.getItems().add(tokens.span(test, first));
            if (!tokens.accept(",")) {
                break;
            }
        }
        tokens.close();
        return tokens.span(list, start);
    }

    /** An expression that stops before a comparison. */
    public final Expression sum() {
        return parse(Precedence.SUM);
    }

    public final Expression rangeOrExpression() {
        int start = tokens.peek().offset();
        Expression first = expression();
        if (!tokens.accept("..")) {
            return first;
        }
        Range range = CORE.createRange();
        range.setFirst(first);
        range.setLast(expression());
        return tokens.span(range, start);
    }

    /** A name, with its indices if it has any. */
    public final Reference reference(Token name) {
        Reference reference = CORE.createReference();
        reference.setName(name.text());
        if (tokens.open("[")) {
            items(reference.getIndices(), "]");
        }
        return tokens.span(reference, name.offset());
    }

    /** {@code t in Month}, or a bare set. */
    public final Index index() {
        Index index = CORE.createIndex();
        int start = tokens.peek().offset();
        if (tokens.peek().isName() && tokens.ahead(1).is("in")) {
            index.setName(tokens.next().text());
            tokens.next();
        }
        index.setNameOffset(start);
        index.setSet(rangeOrExpression());
        return tokens.span(index, start);
    }

    /** What follows a name that has just been taken: a call, a shifted series or a reference. */
    protected Expression named(Token name) {
        boolean bare = name.kind() != Token.Kind.QUOTED_NAME;
        if (bare
                && (name.is("sum") || name.is("prod"))
                && tokens.at("(")
                && tokens.ahead(2).is("in")) {
            return aggregate(name);
        }
        org.tervo.model.core.Function function = bare ? org.tervo.model.core.Function.get(name.text()) : null;
        if (function != null && tokens.open("(")) {
            Call call = CORE.createCall();
            call.setFunction(function);
            items(call.getArguments(), ")");
            return tokens.span(call, name.offset());
        }
        Reference reference = reference(name);
        return tokens.open("(") ? shift(reference) : reference;
    }

    /** Expressions between commas, and the bracket that closes them. */
    protected final void items(List<Expression> items, String closer) {
        while (!tokens.at(closer)) {
            items.add(expression());
            if (!tokens.accept(",")) {
                break;
            }
        }
        tokens.close();
    }

    private Expression shift(Reference series) {
        List<Expression> amounts = new ArrayList<>();
        Token name = tokens.previous();
        items(amounts, ")");
        if (amounts.size() != 1) {
            Place place = tokens.place(new Token(name.kind(), "", series.getOffset(), series.getLength(), false));
            throw new InputException(
                    series.getName().matches("sum|prod")
                            ? Diagnostic.error(
                                    place,
                                    "A "
                                            + series.getName()
                                            + " runs over a set, as in "
                                            + series.getName()
                                            + "(i in S, x[i]).")
                            : Spelling.unknown(
                                    place,
                                    "There is no function '" + series.getName() + "'.",
                                    series.getName(),
                                    BuiltIns.functions()));
        }
        Shift shift = CORE.createShift();
        shift.setSeries(series);
        shift.setAmount(amounts.get(0));
        return tokens.span(shift, series.getOffset());
    }

    private Expression aggregate(Token name) {
        Aggregate aggregate = CORE.createAggregate();
        aggregate.setProduct(name.is("prod"));
        tokens.open("(");
        do {
            aggregate.getIndices().add(index());
            if (tokens.accept("if")) {
                aggregate.setFilter(expression());
            }
            tokens.expect(",", "sum(i in S if i != j, x[i])");
        } while (aggregate.getFilter() == null
                && tokens.peek().isName()
                && tokens.ahead(1).is("in"));
        aggregate.setBody(expression());
        tokens.close();
        return tokens.span(aggregate, name.offset());
    }

    /** Precedence climbing: all operators that bind at least as tightly as the given level. */
    private Expression parse(Precedence loosest) {
        if (depth >= DEEPEST) {
            throw new InputException(
                    tokens.place(tokens.peek()), "This is nested too deeply. Name a part of it with 'let'.");
        }
        depth++;
        try {
            int start = tokens.peek().offset();
            Expression left = prefixed();
            for (Operator next = operator();
                    next != null && Precedence.of(next).compareTo(loosest) >= 0;
                    next = operator()) {
                left = tokens.span(chain(left, Precedence.of(next)), start);
            }
            return left;
        } finally {
            depth--;
        }
    }

    private Operation chain(Expression first, Precedence level) {
        Operation operation = CORE.createOperation();
        operation.getOperands().add(first);
        for (Operator next = operator(); next != null && Precedence.of(next) == level; next = operator()) {
            tokens.next();
            operation.getOperators().add(next);
            operation.getOperands().add(parse(level == Precedence.POWER ? Precedence.SIGN : level.tighter()));
        }
        return operation;
    }

    private @Nullable Operator operator() {
        Token next = tokens.peek();
        return next.kind() == Token.Kind.SIGN ? Operator.get(next.text()) : null;
    }

    private Expression prefixed() {
        int start = tokens.peek().offset();
        if (tokens.accept("+")) {
            return parse(Precedence.SIGN);
        }
        if (tokens.accept("-")) {
            Negation negation = CORE.createNegation();
            negation.setOperand(parse(Precedence.SIGN));
            return tokens.span(negation, start);
        }
        if (tokens.accept("not")) {
            Not not = CORE.createNot();
            not.setOperand(parse(Precedence.NOT));
            return tokens.span(not, start);
        }
        if (tokens.peek().isName() || tokens.at("if") && tokens.ahead(1).is("(")) {
            return named(tokens.next());
        }
        return tokens.peek().kind() == Token.Kind.SIGN ? bracketed(start) : literal();
    }

    private Expression bracketed(int start) {
        if (tokens.open("(")) {
            Expression inner = expression();
            tokens.close();
            return inner;
        }
        if (tokens.open("[")) {
            ListLiteral list = CORE.createListLiteral();
            items(list.getItems(), "]");
            return tokens.span(list, start);
        }
        if (tokens.open("{")) {
            SetLiteral set = CORE.createSetLiteral();
            items(set.getItems(), "}");
            return tokens.span(set, start);
        }
        throw tokens.expected("a number, a name or '('", "");
    }

    private Expression literal() {
        Token token = tokens.peek();
        Expression literal =
                switch (token.kind()) {
                    case NUMBER -> Expressions.number(Double.parseDouble(token.text()));
                    case PERIOD -> Expressions.period(token.text());
                    case TEXT -> Expressions.text(token.text());
                    default -> throw tokens.expected("a number, a name or '('", "");
                };
        int start = tokens.next().offset();
        if (literal instanceof TextLiteral text) {
            options(text.getOptions(), "\"book.xlsx\"(sheet = \"Annual\")");
        }
        return tokens.span(literal, start);
    }
}
