package org.tervo.formats.mdl;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tervo.base.SourceText;
import org.tervo.base.Words;
import org.tervo.language.syntax.Token;

/** Splits a line of MDL into tokens, with its operators in Tervo's spelling. */
final class MdlLexer {
    private static final String DOTTED = "\\.(?i:GT|GE|LT|LE|EQ|NE|AND|OR|NOT)\\.";
    private static final Pattern TOKEN =
            Pattern.compile(
                    "[\\s\\h]*+(?:"
                            + "((?:\\d++(?:(?!"
                            + DOTTED
                            + ")\\.\\d*+)?|\\.\\d++)(?:[eE][-+]?\\d++)?)"
                            + "|([\\p{L}_][\\p{L}\\p{M}\\d_]*+(?:(?!"
                            + DOTTED
                            + ")\\.[\\p{L}\\p{M}\\d_]*+)*+)"
                            + "|("
                            + DOTTED
                            + "|\\*\\*|&&|\\|\\||[<>=!]=|[-+*/^()<>=,&|!])|(.))");
    private static final Map<String, String> SPELLING =
            Map.ofEntries(
                    Map.entry(".GT.", ">"),
                    Map.entry(".GE.", ">="),
                    Map.entry(".LT.", "<"),
                    Map.entry(".LE.", "<="),
                    Map.entry(".EQ.", "=="),
                    Map.entry(".NE.", "!="),
                    Map.entry(".AND.", "and"),
                    Map.entry(".OR.", "or"),
                    Map.entry(".NOT.", "not"),
                    Map.entry("**", "^"),
                    Map.entry("&", "and"),
                    Map.entry("&&", "and"),
                    Map.entry("|", "or"),
                    Map.entry("||", "or"),
                    Map.entry("!", "not"));

    private MdlLexer() {}

    static List<Token> read(SourceText source, int from, int to) {
        List<Token> tokens = new ArrayList<>();
        Matcher match = TOKEN.matcher(source.text());
        for (int at = from; match.region(at, to).lookingAt(); at = match.end()) {
            int group = 1;
            while (match.start(group) < 0) {
                group++;
            }
            String text = match.group(group);
            int offset = match.start(group);
            tokens.add(
                    switch (group) {
                        case 1 ->
                                Double.isInfinite(Double.parseDouble(text))
                                        ? new Token(
                                                Token.Kind.FAULT,
                                                text + " is too large a number.",
                                                offset,
                                                text.length(),
                                                false)
                                        : new Token(
                                                Token.Kind.NUMBER,
                                                text,
                                                offset,
                                                text.length(),
                                                false);
                        case 2 ->
                                new Token(
                                        Token.Kind.WORD,
                                        Words.composed(text),
                                        offset,
                                        text.length(),
                                        false);
                        case 3 ->
                                new Token(
                                        Token.Kind.SIGN,
                                        SPELLING.getOrDefault(text.toUpperCase(Locale.ROOT), text),
                                        offset,
                                        text.length(),
                                        false);
                        default ->
                                new Token(
                                        Token.Kind.FAULT,
                                        "'"
                                                + text
                                                + "' has no meaning in MDL. A comment takes a whole"
                                                + " line.",
                                        offset,
                                        text.length(),
                                        false);
                    });
        }
        return tokens;
    }
}
