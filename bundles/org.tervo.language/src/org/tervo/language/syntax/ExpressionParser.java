package org.tervo.language.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.model.core.Aggregate;
import org.tervo.model.core.Call;
import org.tervo.model.core.CoreFactory;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Extreme;
import org.tervo.model.core.Index;
import org.tervo.model.core.ListLiteral;
import org.tervo.model.core.Membership;
import org.tervo.model.core.Negation;
import org.tervo.model.core.Not;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.core.Option;
import org.tervo.model.core.Range;
import org.tervo.model.core.Reference;
import org.tervo.model.core.SetBuilder;
import org.tervo.model.core.SetLiteral;
import org.tervo.model.core.Shift;
import org.tervo.model.core.TextLiteral;
import org.tervo.model.core.Tuple;

/** Parses expressions. An importer whose format has the usual operators overrides {@link #named}. */
public class ExpressionParser {
    private static final int DEEPEST = 200;
    private static final CoreFactory CORE = CoreFactory.eINSTANCE;

    private static final Set<String> AGGREGATES = Set.of("sum", "prod", "min", "max");

    private final Tokens tokens;
    private int depth;
    private boolean inValue;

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

    /** {@code t in Month}, {@code (i, j) in Arc}, or a bare set. */
    public final Index index() {
        Index index = CORE.createIndex();
        int start = tokens.peek().offset();
        if (tokens.peek().isName() && tokens.ahead(1).is("in")) {
            index.setName(tokens.next().text());
            tokens.next();
        } else if (atIndex(0)) {
            parts(index);
        }
        index.setNameOffset(start);
        index.setSet(rangeOrExpression());
        return tokens.span(index, start);
    }

    /** What follows a name that has just been taken: a call, a shifted series or a reference. */
    protected Expression named(Token name) {
        boolean bare = name.kind() != Token.Kind.QUOTED_NAME;
        if (bare && AGGREGATES.contains(name.text()) && tokens.at("(") && atIndex(1)) {
            return aggregate(name);
        }
        org.tervo.model.core.Function function = bare ? org.tervo.model.core.Function.get(name.text()) : null;
        if (function != null && tokens.open("(")) {
            Call call = CORE.createCall();
            call.setFunction(function);
            items(call.getArguments(), ")", BuiltIns.isOfSet(function) ? this::rangeOrExpression : this::expression);
            return tokens.span(call, name.offset());
        }
        Reference reference = reference(name);
        return tokens.open("(") ? shift(reference) : reference;
    }

    /** Expressions between commas, and the bracket that closes them. */
    protected final void items(List<Expression> items, String closer) {
        items(items, closer, this::expression);
    }

    /** The value of a declaration. No periods can follow it, so {@code in} is a condition outside brackets too. */
    final Expression value() {
        inValue = true;
        try {
            return rangeOrExpression();
        } finally {
            inValue = false;
        }
    }

    private void items(List<Expression> items, String closer, Supplier<Expression> item) {
        while (!tokens.at(closer)) {
            items.add(item.get());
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
            String word = series.getName();
            if (word.matches("sum|prod")) {
                throw new InputException(place, "A " + word + " runs over a set, as in " + word + "(i in S, x[i]).");
            }
            throw new InputException(BuiltIns.noSuchFunction(place, word));
        }
        Shift shift = CORE.createShift();
        shift.setSeries(series);
        shift.setAmount(amounts.get(0));
        return tokens.span(shift, series.getOffset());
    }

    private Expression aggregate(Token name) {
        Aggregate aggregate = CORE.createAggregate();
        aggregate.setProduct(name.is("prod"));
        aggregate.setExtreme(name.is("min") ? Extreme.MIN : name.is("max") ? Extreme.MAX : Extreme.NONE);
        tokens.open("(");
        do {
            aggregate.getIndices().add(index());
            if (tokens.accept("if")) {
                aggregate.setFilter(expression());
            }
            tokens.expect(",", name.text() + "(i in S if i != j, x[i])");
        } while (aggregate.getFilter() == null && atIndex(0) && !isLastArgument());
        aggregate.setBody(expression());
        tokens.close();
        return tokens.span(aggregate, name.offset());
    }

    /** Whether {@code i in} or {@code (i, j) in} begins some tokens ahead. */
    private boolean atIndex(int distance) {
        if (tokens.ahead(distance).isName()) {
            return tokens.ahead(distance + 1).is("in");
        }
        int next = distance;
        while (tokens.ahead(next).is(next == distance ? "(" : ",")
                && tokens.ahead(next + 1).isName()) {
            next += 2;
        }
        return next > distance + 2
                && tokens.ahead(next).is(")")
                && tokens.ahead(next + 1).is("in");
    }

    /** In {@code sum(c in City, c in Coastal)}, what looks like a second index is the term. */
    private boolean isLastArgument() {
        int open = 0;
        for (int distance = 0; tokens.ahead(distance).kind() != Token.Kind.END && open >= 0; distance++) {
            Token token = tokens.ahead(distance);
            if (open == 0 && (token.is(",") || token.is("if"))) {
                return false;
            }
            open += token.is("(") || token.is("[") || token.is("{") ? 1 : 0;
            open -= token.is(")") || token.is("]") || token.is("}") ? 1 : 0;
        }
        return open < 0;
    }

    private void parts(Index index) {
        tokens.open("(");
        do {
            Token name = tokens.next();
            Index part = CORE.createIndex();
            part.setName(name.text());
            part.setNameOffset(name.offset());
            index.getParts().add(tokens.span(part, name.offset()));
        } while (tokens.accept(","));
        tokens.close();
        tokens.next();
    }

    /** Outside brackets, {@code in} begins the periods of a statement. */
    private boolean atMembership() {
        return (inValue || tokens.isInBrackets())
                && tokens.peek().kind() == Token.Kind.SIGN
                && (tokens.at("in") || tokens.at("not") && tokens.ahead(1).is("in"));
    }

    private Expression membership(Expression member, int start) {
        boolean negated = tokens.accept("not");
        tokens.next();
        Membership membership = CORE.createMembership();
        membership.setMember(member);
        int setStart = tokens.peek().offset();
        Expression set = sum();
        membership.setSet(tokens.accept("..") ? tokens.span(Expressions.range(set, sum()), setStart) : set);
        tokens.span(membership, start);
        if (!negated) {
            return membership;
        }
        Not not = CORE.createNot();
        not.setOperand(membership);
        return tokens.span(not, start);
    }

    private Expression setBuilder(int start) {
        SetBuilder builder = CORE.createSetBuilder();
        do {
            builder.getIndices().add(index());
        } while (tokens.accept(","));
        builder.setFilter(tokens.accept("if") ? expression() : null);
        tokens.close();
        return tokens.span(builder, start);
    }

    private Expression tuple(Expression first, int start) {
        Tuple tuple = CORE.createTuple();
        tuple.getItems().add(first);
        while (tokens.accept(",")) {
            tuple.getItems().add(expression());
        }
        tokens.close();
        return tokens.span(tuple, start);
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
            while (true) {
                Operator next = operator();
                if (next != null && Precedence.of(next).compareTo(loosest) >= 0) {
                    left = tokens.span(chain(left, Precedence.of(next)), start);
                } else if (loosest.compareTo(Precedence.COMPARISON) <= 0 && atMembership()) {
                    left = membership(left, start);
                } else {
                    return left;
                }
            }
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
            if (tokens.at(",")) {
                return tuple(inner, start);
            }
            tokens.close();
            return inner;
        }
        if (tokens.open("[")) {
            ListLiteral list = CORE.createListLiteral();
            items(list.getItems(), "]");
            return tokens.span(list, start);
        }
        if (tokens.open("{")) {
            if (atIndex(0)) {
                return setBuilder(start);
            }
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
