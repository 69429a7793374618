package org.tervo.formats.dynare;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.SourceText;
import org.tervo.language.syntax.Token;
import org.tervo.language.syntax.Tokens;

/** Hands out a file's statements, each as a cursor of its own. */
final class ModStatements {
    /** A statement without its semicolon, and the comments above and beside it. */
    record Piece(Tokens tokens, Token first, String comment) {
        /** Dynare's keywords may be in any case. */
        String word() {
            return first.kind() == Token.Kind.WORD ? first.text().toLowerCase(Locale.ROOT) : "";
        }

        Place place() {
            return tokens.place(first);
        }

        void requireEnd() {
            if (!tokens.atEnd()) {
                throw tokens.expected("an operator or ';'", "");
            }
        }
    }

    private final SourceText source;
    private final List<Token> all;
    private int next;

    ModStatements(SourceText source, List<Token> all) {
        this.source = source;
        this.all = all;
    }

    SourceText source() {
        return source;
    }

    /** The first tokens of the next statement; fewer at the end of the file. */
    List<Token> upcoming() {
        return all.subList(next, all.size()).stream()
                .filter(token -> token.kind() != Token.Kind.COMMENT)
                .limit(2)
                .toList();
    }

    /** Up to a semicolon. A statement of MATLAB also ends with its line. */
    Piece take(boolean matlab) {
        List<String> comments = new ArrayList<>();
        List<Token> tokens = new ArrayList<>();
        boolean ended = false;
        for (;
                next < all.size()
                        && !ended
                        && !(matlab && !tokens.isEmpty() && all.get(next).first());
                next++) {
            Token token = all.get(next);
            ended = token.is(";");
            if (token.kind() == Token.Kind.COMMENT) {
                comments.add(token.text());
            } else if (!ended || tokens.isEmpty()) {
                tokens.add(
                        new Token(
                                token.kind(), token.text(), token.offset(), token.length(), false));
            }
        }
        if (next < all.size()
                && all.get(next).kind() == Token.Kind.COMMENT
                && !all.get(next).first()) {
            comments.add(all.get(next++).text());
        }
        Token first = tokens.get(0);
        if (!ended && !matlab) {
            throw new InputException(
                    source.place(first.offset(), first.length()),
                    "This statement has no ';' at its end.");
        }
        tokens.add(new Token(Token.Kind.END, "", tokens.get(tokens.size() - 1).end(), 0, false));
        return new Piece(new Tokens(source, tokens), first, String.join("\n", comments).strip());
    }

    /** The statements of a block, up to its {@code end}. */
    List<Piece> block(Piece opener) {
        List<Piece> pieces = new ArrayList<>();
        while (!upcoming().isEmpty()) {
            Piece piece = take(false);
            if (piece.word().equals("end")) {
                return pieces;
            }
            if (!piece.first().is(";")) {
                pieces.add(piece);
            }
        }
        throw new InputException(opener.place(), "This " + opener.word() + " block has no 'end;'.");
    }
}
