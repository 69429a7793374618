package org.tervo.language.edit;

import java.util.List;
import java.util.Optional;
import org.tervo.base.Diagnostics;
import org.tervo.base.SourceText;
import org.tervo.language.LoadedModel;
import org.tervo.language.syntax.Lexer;
import org.tervo.language.syntax.Token;
import org.tervo.model.core.Element;
import org.tervo.model.core.Model;
import org.tervo.model.core.Row;
import org.tervo.model.core.Statement;
import org.tervo.model.core.Symbol;
import org.tervo.model.investment.Capital;

/** The root file's text, with the measures that edits need. */
record ModelText(SourceText source) {
    static ModelText of(LoadedModel model) {
        return new ModelText(model.resource().source());
    }

    static int end(Element element) {
        return element.getOffset() + element.getLength();
    }

    /** Whether a declaration follows a comma, and so has no keyword of its own. */
    static boolean isListed(Statement statement) {
        return statement instanceof Symbol symbol
                && symbol.getOffset() == symbol.getNameOffset()
                && !isNamedByKeyword(symbol);
    }

    private static boolean isNamedByKeyword(Symbol symbol) {
        return symbol instanceof Capital || symbol instanceof Row row && row.isUnlabelled();
    }

    /** All declarations of the statement that holds this one. */
    static List<Statement> siblings(Statement statement) {
        List<Statement> all = ((Model) statement.eContainer()).getStatements();
        int first = all.indexOf(statement);
        while (isListed(all.get(first))) {
            first--;
        }
        int last = first;
        while (last + 1 < all.size() && isListed(all.get(last + 1))) {
            last++;
        }
        return all.subList(first, last + 1);
    }

    String text() {
        return source.text();
    }

    /** The line end that the file uses. */
    String newline() {
        return source.lineCount() > 1 ? text().substring(source.line(1).length(), source.lineStart(2)) : "\n";
    }

    String withOwnNewlines(String lines) {
        return lines.replaceAll("\r\n|\r|\n", newline());
    }

    int lineStart(int offset) {
        return source.lineStart(source.lineOf(offset));
    }

    int nextLineStart(int offset) {
        int line = source.lineOf(offset);
        return line < source.lineCount() ? source.lineStart(line + 1) : text().length();
    }

    /** Where the comment lines directly above an offset begin. */
    int descriptionStart(int offset) {
        int line = source.lineOf(offset);
        while (line > 1 && source.line(line - 1).stripLeading().startsWith("#")) {
            line--;
        }
        return source.lineStart(line);
    }

    /** The tokens of a stretch, comments included, at their offsets in the whole text. */
    List<Token> tokens(int start, int end) {
        return Lexer.read(new SourceText(source.path(), text().substring(start, end)), new Diagnostics()).stream()
                .filter(token -> token.kind() != Token.Kind.END)
                .map(token ->
                        new Token(token.kind(), token.text(), start + token.offset(), token.length(), token.first()))
                .toList();
    }

    /** The first such sign in an element that is outside all brackets. */
    Optional<Token> sign(Element element, String sign) {
        int depth = 0;
        for (Token token : tokens(element.getOffset(), end(element))) {
            if (depth == 0 && token.is(sign)) {
                return Optional.of(token);
            }
            depth += token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
        }
        return Optional.empty();
    }
}
