package org.tervo.language.syntax;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.SourceText;
import org.tervo.base.Spelling;
import org.tervo.base.TextFiles;
import org.tervo.base.Words;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Model;
import org.tervo.model.core.Operator;
import org.tervo.model.core.Statement;
import org.tervo.model.econometric.AssignmentOperator;

/** Parses a file statement by statement. A fault costs at most the rest of its statement. */
public final class Parser {
    private static final int MOST_ERRORS = 200;

    /**
     * What a text held.
     *
     * @param complete false if declarations may be missing, so that unknown names prove nothing
     */
    public record Parsed(Model model, boolean complete) {}

    private final Tokens tokens;
    private final ExpressionParser expressions;
    private final Comments comments;
    private final Diagnostics diagnostics;
    private ModelKind kind = ModelKind.ECONOMETRIC;
    private boolean complete = true;

    private Parser(SourceText source, Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
        Map<Boolean, List<Token>> split = Lexer.read(source, diagnostics).stream()
                .collect(Collectors.partitioningBy(token -> token.kind() == Token.Kind.COMMENT));
        tokens = new Tokens(source, split.getOrDefault(false, List.of()));
        comments = new Comments(source, split.getOrDefault(true, List.of()));
        expressions = new ExpressionParser(tokens);
    }

    public static Parsed parse(SourceText source, Diagnostics diagnostics) {
        Parser parser = new Parser(source, diagnostics);
        Model model = parser.header();
        int errorsBefore = diagnostics.errorCount();
        while (parser.tokens.beginStatement().kind() != Token.Kind.END) {
            if (diagnostics.errorCount() - errorsBefore >= MOST_ERRORS) {
                diagnostics.error(
                        parser.tokens.place(parser.tokens.peek()),
                        "After " + MOST_ERRORS + " errors, the rest of the file was not read.");
                return new Parsed(model, false);
            }
            parser.statement(parser.kind.grammar(), model.getStatements()::add);
        }
        model.setClosingRemarks(parser.comments.rest());
        return new Parsed(model, parser.complete);
    }

    /**
     * Parses a text that is one expression or range.
     *
     * @throws InputException at its first fault
     */
    public static Expression parseExpression(SourceText source) {
        Diagnostics faults = new Diagnostics();
        Parser parser = new Parser(source, faults);
        Expression expression = parser.expressions.rangeOrExpression();
        if (parser.tokens.beginStatement().kind() != Token.Kind.END) {
            throw parser.tokens.expected("an operator or nothing more", "");
        }
        if (faults.hasErrors()) {
            throw new InputException(faults.toList().get(0));
        }
        return expression;
    }

    Tokens tokens() {
        return tokens;
    }

    ExpressionParser expressions() {
        return expressions;
    }

    void markIncomplete() {
        complete = false;
    }

    private Model header() {
        Token first = tokens.beginStatement();
        Optional<ModelKind> named = ModelKind.named(first.text());
        kind = named.orElse(kind);
        Model model = kind.newModel();
        model.setName(TextFiles.stem(tokens.place(first).file()));
        if (named.isEmpty()) {
            diagnostics.unknown(
                    tokens.place(first),
                    "A model begins with its kind and its name, as in 'econometric Klein'. The kind"
                            + " may be "
                            + Words.anyOf(ModelKind.keywords())
                            + ".",
                    first.text(),
                    ModelKind.keywords());
            if (kind.grammar().rule(first.text()).isPresent()
                    || !tokens.ahead(1).isName()) {
                return model;
            }
        }
        comments.giveLeading(model, tokens.next().offset());
        attempt(() -> {
            Token name = tokens.name("the model's name", kind.keyword() + " Klein");
            model.setName(name.text());
            model.setNameOffset(name.offset());
            endOfStatement();
        });
        comments.giveTrailing(
                tokens.span(model, first.offset()), tokens.previous().end());
        return model;
    }

    private void statement(Grammar grammar, Consumer<Statement> container) {
        Token first = tokens.peek();
        Optional<Grammar.Rule> rule = ruleFor(grammar, first);
        StatementReader reader = new StatementReader(
                this, first.offset(), rule.map(Grammar.Rule::example).orElse(""), container);
        if (rule.isEmpty()) {
            tokens.skipStatement();
        } else {
            attempt(() -> {
                rule.get().reader().read(reader);
                if (reader.block() == null || !tokens.at("{")) {
                    endOfStatement();
                }
            });
        }
        List<Statement> made = reader.made();
        if (!made.isEmpty()) {
            comments.giveLeading(made.get(0), first.offset());
            comments.giveTrailing(made.get(made.size() - 1), tokens.previous().end());
        }
        if (tokens.accept("{")) {
            block(reader);
        }
        if (!made.isEmpty()) {
            Statement last = made.get(made.size() - 1);
            tokens.span(last, last.getOffset());
        }
    }

    /** Takes the keyword. A misspelt one is reported and then read as what it was meant to be. */
    private Optional<Grammar.Rule> ruleFor(Grammar grammar, Token first) {
        Token second = tokens.ahead(1);
        Optional<Grammar.Rule> bare = grammar.rule(Grammar.NO_KEYWORD);
        boolean assigns =
                second.is("[") || second.kind() == Token.Kind.SIGN && AssignmentOperator.get(second.text()) != null;
        if (bare.isPresent() && (first.isName() && assigns || grammar.keywords().isEmpty())) {
            return bare;
        }
        Optional<Grammar.Rule> rule = first.kind() == Token.Kind.WORD ? grammar.rule(first.text()) : Optional.empty();
        if (rule.isEmpty()) {
            Optional<String> meant =
                    first.isName() && !assigns ? Spelling.nearest(first.text(), grammar.keywords()) : Optional.empty();
            reportStart(grammar, first, meant.isPresent(), assigns);
            rule = meant.flatMap(grammar::rule);
        }
        rule.ifPresent(found -> tokens.next());
        return rule;
    }

    private void reportStart(Grammar grammar, Token first, boolean misspelt, boolean assigns) {
        Place place = tokens.place(first);
        String message = first.kind() == Token.Kind.FAULT
                ? first.text()
                : "No statement " + grammar.place() + " begins with '" + place.text() + "'.";
        if (misspelt) {
            diagnostics.unknown(place, message, first.text(), grammar.keywords());
        } else if (first.kind() == Token.Kind.FAULT) {
            diagnostics.error(place, message);
        } else if (first.kind() == Token.Kind.SIGN && Operator.get(first.text()) != null) {
            diagnostics.error(
                    place, message + " To continue the line above, put the '" + first.text() + "' at its end.");
        } else if (assigns && grammar.rule("identity").isPresent()) {
            diagnostics.error(
                    place,
                    message + " For an equation, write 'identity " + place.text() + ": " + place.text() + " = ...'.");
        } else {
            diagnostics.error(place, message + " Expected " + Words.anyOf(grammar.keywords()) + ".");
        }
    }

    private void block(StatementReader owner) {
        Token brace = tokens.previous();
        Grammar grammar = owner.block();
        for (Token first = tokens.beginStatement(); !tokens.accept("}"); first = tokens.beginStatement()) {
            boolean outside = first.kind() == Token.Kind.WORD
                    && tokens.ahead(1).isName()
                    && kind.grammar().rule(first.text()).isPresent()
                    && (grammar == null || grammar.rule(first.text()).isEmpty());
            if (first.kind() == Token.Kind.END || outside) {
                diagnostics.error(tokens.place(brace), "This '{' is never closed. Add a '}' where its block ends.");
                return;
            }
            if (grammar == null) {
                tokens.next();
            } else {
                statement(grammar, owner.blockContainer());
            }
        }
        attempt(this::endOfStatement);
    }

    private void endOfStatement() {
        if (!tokens.atEnd() && !tokens.at("}")) {
            throw tokens.expected("an operator or the end of the line", "");
        }
    }

    private void attempt(Runnable step) {
        if (!diagnostics.attempt(step)) {
            tokens.skipStatement();
        }
    }
}
