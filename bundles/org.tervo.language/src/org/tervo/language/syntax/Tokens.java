package org.tervo.language.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.SourceText;
import org.tervo.model.core.Element;

/** A cursor over tokens that knows where statements end. Its faults are {@link InputException}s. */
public final class Tokens {
    private static final Set<String> CLOSERS = Set.of(")", "]", "}");
    private static final Map<String, String> CLOSER_OF = Map.of("(", ")", "[", "]", "{", "}");

    private final SourceText source;
    private final List<Token> tokens;
    private final Deque<Token> open = new ArrayDeque<>();
    private int index;
    private int statementStart;

    /** Takes tokens without comments, the last of kind END. */
    public Tokens(SourceText source, List<Token> tokens) {
        this.source = source;
        this.tokens = tokens;
    }

    /** The next token of this statement, or one of kind END. */
    public Token peek() {
        Token next = tokens.get(index);
        return index > statementStart && next.first() && endsBefore(index, !open.isEmpty())
                ? new Token(Token.Kind.END, "", previous().end(), 0, false)
                : next;
    }

    /** A later token, whatever statement it is in. */
    public Token ahead(int distance) {
        return tokens.get(Math.min(index + distance, tokens.size() - 1));
    }

    public Token previous() {
        return tokens.get(Math.max(0, index - 1));
    }

    public Token next() {
        Token next = peek();
        if (next.kind() != Token.Kind.END) {
            index++;
        }
        return next;
    }

    public boolean at(String spelling) {
        return peek().is(spelling);
    }

    public boolean atEnd() {
        return peek().kind() == Token.Kind.END;
    }

    public boolean accept(String spelling) {
        boolean found = at(spelling);
        if (found) {
            index++;
        }
        return found;
    }

    /** Takes the given sign or word; the example says how the statement should read. */
    public void expect(String spelling, String example) {
        if (!accept(spelling)) {
            throw expected("'" + spelling + "'", example);
        }
    }

    public Token name(String what, String example) {
        if (peek().kind() == Token.Kind.SIGN && Token.RESERVED.contains(peek().text())) {
            throw new InputException(
                    place(peek()),
                    "'"
                            + peek().text()
                            + "' is a reserved word. As a name, write it in backticks: `"
                            + peek().text()
                            + "`.");
        }
        if (!peek().isName()) {
            throw expected(what, example);
        }
        return next();
    }

    /** Takes a bracket, if it is next; line ends count for nothing until {@link #close}. */
    public boolean open(String bracket) {
        boolean found = accept(bracket);
        if (found) {
            open.push(previous());
        }
        return found;
    }

    boolean isInBrackets() {
        return !open.isEmpty();
    }

    public void close() {
        Token opener = open.element();
        String closer = CLOSER_OF.getOrDefault(opener.text(), ")");
        if (atEnd()) {
            throw new InputException(
                    place(opener), "This '" + opener.text() + "' is never closed. Add a '" + closer + "'.");
        }
        if (!accept(closer)) {
            throw expected("an operator or '" + closer + "'", "");
        }
        open.pop();
    }

    /** The fault of finding the next token where something else belongs. */
    public InputException expected(String what, String example) {
        Token found = peek();
        if (found.kind() == Token.Kind.FAULT) {
            return new InputException(place(found), found.text());
        }
        String seen = found.kind() == Token.Kind.END
                ? " after '" + spelling(previous()) + "'."
                : ", but found '" + spelling(found) + "'.";
        String advice = example.isEmpty() ? advice(found) : " For example: " + example;
        return new InputException(
                place(found.kind() == Token.Kind.END ? previous() : found), "Expected " + what + seen + advice);
    }

    public Place place(Token token) {
        return source.place(token.offset(), token.length());
    }

    /** Gives an element the stretch from an offset to the last token taken. */
    public <T extends Element> T span(T element, int offset) {
        element.setOffset(offset);
        element.setLength(Math.max(0, previous().end() - offset));
        return element;
    }

    /** Makes the next token the first of a statement, and returns it. */
    Token beginStatement() {
        statementStart = index;
        open.clear();
        return peek();
    }

    /** After a fault: passes over the rest of the statement, but not over a block's brace. */
    void skipStatement() {
        int depth = open.size();
        int sets = (int) open.stream().filter(bracket -> bracket.is("{")).count();
        for (; index < tokens.size() - 1; index++) {
            Token token = tokens.get(index);
            boolean blockBrace =
                    token.is("{") && !previous().is("=") && !previous().is("in") || token.is("}") && sets == 0;
            if (index > statementStart && (blockBrace || token.first() && endsBefore(index, depth > 0))) {
                break;
            }
            int change = token.kind() != Token.Kind.SIGN
                    ? 0
                    : CLOSER_OF.containsKey(token.text()) ? 1 : CLOSERS.contains(token.text()) ? -1 : 0;
            depth += change;
            sets += token.is("{") || token.is("}") ? change : 0;
        }
        open.clear();
    }

    /** A word that a macro made is not in the text as it stands. */
    private String spelling(Token token) {
        return token.kind() == Token.Kind.WORD || token.kind() == Token.Kind.NUMBER
                ? token.text()
                : place(token).text();
    }

    private String advice(Token found) {
        if (found.is("=")) {
            return " A comparison is written '=='.";
        }
        if (found.kind() == Token.Kind.SIGN && CLOSERS.contains(found.text()) && open.isEmpty()) {
            return " No bracket is open here.";
        }
        boolean afterValue = previous().kind() != Token.Kind.SIGN
                || CLOSERS.contains(previous().text());
        boolean isValue = found.isName() || found.kind() == Token.Kind.NUMBER || found.is("(");
        return afterValue && isValue ? " Is an operator such as '*' missing before it?" : "";
    }

    /** No expression has two names in a row, so such a line is a new statement even inside a bracket. */
    private boolean endsBefore(int lineStart, boolean inBracket) {
        Token token = tokens.get(lineStart);
        if (token.kind() == Token.Kind.END) {
            return true;
        }
        Token second = tokens.get(lineStart + 1);
        if (token.kind() == Token.Kind.WORD && !second.first() && (second.isName() || second.kind() == Token.Kind.TEXT)
                || token.is("}") && open.stream().noneMatch(bracket -> bracket.is("{"))) {
            return true;
        }
        Token last = tokens.get(lineStart - 1);
        return !inBracket && (last.kind() != Token.Kind.SIGN || CLOSERS.contains(last.text()));
    }
}
