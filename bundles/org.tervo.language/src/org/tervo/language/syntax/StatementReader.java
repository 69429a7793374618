package org.tervo.language.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.Diagnostic;
import org.tervo.base.InputException;
import org.tervo.model.core.CoreFactory;
import org.tervo.model.core.Declaration;
import org.tervo.model.core.Expression;
import org.tervo.model.core.FileStatement;
import org.tervo.model.core.Index;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.core.Option;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Row;
import org.tervo.model.core.Statement;
import org.tervo.model.core.Symbol;
import org.tervo.model.core.TextLiteral;
import org.tervo.model.core.TimedStatement;

/** What a rule of the grammar reads one statement with. */
final class StatementReader {
    private final Parser parser;
    private final Tokens tokens;
    private final String example;
    private final Consumer<Statement> container;
    private final List<Statement> made = new ArrayList<>();
    private final int start;
    private @Nullable Grammar block;
    private Consumer<Statement> blockContainer = statement -> {};

    StatementReader(Parser parser, int start, String example, Consumer<Statement> container) {
        this.parser = parser;
        this.start = start;
        this.example = example;
        this.container = container;
        tokens = parser.tokens();
    }

    Tokens tokens() {
        return tokens;
    }

    ExpressionParser expressions() {
        return parser.expressions();
    }

    /** Puts a statement in the model before it is whole, so that a fault in it hides nothing else. */
    <T extends Statement> T add(T statement) {
        statement.setOffset(made.isEmpty() ? start : tokens.previous().offset());
        made.add(statement);
        container.accept(statement);
        return statement;
    }

    /** Reads a name, and a symbol's indices. */
    <T extends Declaration> T declare(T declaration) {
        Token name = name("a name");
        declaration.setName(name.text());
        declaration.setNameOffset(name.offset());
        add(declaration);
        if (declaration instanceof Symbol symbol && tokens.open("[")) {
            do {
                symbol.getIndices().add(expressions().index());
            } while (tokens.accept(","));
            symbol.setFilter(tokens.accept("if") ? expression() : null);
            tokens.close();
        }
        return declaration;
    }

    /** Reads indices in square brackets, if they are there. */
    void indices(List<Index> indices) {
        if (tokens.open("[")) {
            do {
                indices.add(expressions().index());
            } while (tokens.accept(","));
            tokens.close();
        }
    }

    /** Reads several declarations between commas. */
    <T extends Declaration> void declareEach(Supplier<T> factory, Consumer<T> rest) {
        do {
            T declaration = declare(factory.get());
            rest.accept(declaration);
            tokens.span(declaration, declaration.getOffset());
        } while (tokens.accept(","));
    }

    /** Says what a block after the statement may hold. It is read even if the statement is faulty. */
    void allowBlock(Grammar grammar, Consumer<Statement> statements) {
        block = grammar;
        blockContainer = statements;
    }

    /** Reads a row's label with its colon, if it has one. */
    <T extends Row> T labelled(T row, String fallback) {
        if (atLabel()) {
            declare(row);
            expect(":");
            return row;
        }
        row.setName(fallback);
        row.setUnlabelled(true);
        row.setNameOffset(tokens.previous().offset());
        return add(row);
    }

    Token name(String what) {
        return tokens.name(what, example);
    }

    Reference reference(String what) {
        return expressions().reference(name(what));
    }

    Expression expression() {
        return expressions().expression();
    }

    void expect(String spelling) {
        tokens.expect(spelling, example);
    }

    InputException expected(String what) {
        return tokens.expected(what, example);
    }

    void path(FileStatement statement) {
        TextLiteral path = path();
        statement.setPath(path.getValue());
        statement.getOptions().addAll(path.getOptions());
        add(statement);
    }

    TextLiteral path() {
        if (tokens.peek().kind() != Token.Kind.TEXT) {
            parser.markIncomplete();
            throw expected("a path in double quotes");
        }
        Token token = tokens.next();
        TextLiteral text = Expressions.text(token.text());
        options(text.getOptions());
        return tokens.span(text, token.offset());
    }

    void options(List<Option> options) {
        expressions().options(options, example);
    }

    /** Reads {@code in RANGE}, if it is there. */
    void periods(TimedStatement statement) {
        if (tokens.accept("in")) {
            statement.setPeriods(expressions().rangeOrExpression());
        }
    }

    /** Reads two sides, or an expression between two bounds. */
    Operation relation() {
        Operation relation = CoreFactory.eINSTANCE.createOperation();
        int first = tokens.peek().offset();
        relation.getOperands().add(expressions().sum());
        do {
            Token sign = tokens.peek();
            if (sign.is("<") || sign.is(">")) {
                throw new InputException(new Diagnostic(
                        Diagnostic.Severity.ERROR,
                        tokens.place(sign),
                        "An optimum often lies on its bound, so a constraint cannot be"
                                + " strict. Write "
                                + sign.text()
                                + "=.",
                        sign.text() + "="));
            }
            Operator operator = sign.is("=") ? Operator.EQUAL : Operator.get(sign.text());
            if (operator == null
                    || sign.kind() != Token.Kind.SIGN
                    || !Set.of(Operator.EQUAL, Operator.LESS_OR_EQUAL, Operator.GREATER_OR_EQUAL)
                            .contains(operator)) {
                throw expected("'<=', '>=' or '='");
            }
            if (!relation.getOperators().isEmpty()
                    && (operator == Operator.EQUAL || !relation.getOperators().equals(List.of(operator)))) {
                throw new InputException(
                        tokens.place(sign), "A range reads 1 <= x + y <= 5. Write anything else as two constraints.");
            }
            tokens.next();
            relation.getOperators().add(operator);
            relation.getOperands().add(expressions().sum());
        } while (Stream.of("<=", ">=", "=", "==", "<", ">").anyMatch(tokens::at));
        return tokens.span(relation, first);
    }

    /** Whether a name follows, with or without indices, and then a colon. */
    boolean atLabel() {
        int distance = 1;
        for (int depth = 0;
                tokens.ahead(distance).kind() != Token.Kind.END
                        && (depth > 0 || tokens.ahead(distance).is("["));
                distance++) {
            depth += tokens.ahead(distance).is("[") ? 1 : tokens.ahead(distance).is("]") ? -1 : 0;
            if (depth == 1 && tokens.ahead(distance).is("in")) {
                return tokens.peek().isName();
            }
        }
        return tokens.peek().isName() && tokens.ahead(distance).is(":");
    }

    /** Reads {@code label:}, if it is there. */
    @Nullable
    String label() {
        if (!tokens.peek().isName() || !tokens.ahead(1).is(":")) {
            return null;
        }
        String label = tokens.next().text();
        tokens.next();
        return label;
    }

    List<Statement> made() {
        return made;
    }

    @Nullable
    Grammar block() {
        return block;
    }

    Consumer<Statement> blockContainer() {
        return blockContainer;
    }
}
