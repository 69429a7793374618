package org.tervo.formats.mdl;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.tervo.base.SourceText;
import org.tervo.base.Words;
import org.tervo.language.syntax.Names;
import org.tervo.language.syntax.Numerals;
import org.tervo.language.syntax.Token;
import org.tervo.language.syntax.Typeset;

/** Splits a line of MDL into tokens, with its operators in Tervo's spelling. */
final class MdlLexer {
    private static final Set<String> SIGNS =
            Set.of("<=", ">=", "==", "!=", "+", "-", "*", "/", "^", "(", ")", "<", ">", "=", ",");
    private static final Map<String, String> SPELLING = Map.ofEntries(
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
    private static final int LONGEST_SIGN = ".AND.".length();

    private MdlLexer() {}

    static List<Token> read(SourceText source, int from, int to) {
        String line = source.text().substring(from, to);
        List<Token> tokens = new ArrayList<>();
        int at = 0;
        while (at < line.length()) {
            if (Typeset.isSpace(line.charAt(at))) {
                at++;
            } else {
                Token token = token(line, at);
                tokens.add(new Token(token.kind(), token.text(), from + at, token.length(), false));
                at += token.length();
            }
        }
        return tokens;
    }

    private static Token token(String line, int at) {
        if (Typeset.isSign(line.charAt(at))) {
            return new Token(Token.Kind.SIGN, Typeset.plain(line.charAt(at)), at, 1, false);
        }
        int end = Numerals.end(line, at);
        if (end > at) {
            // In 1.GT.x the point belongs to the operator.
            end -= line.charAt(end - 1) == '.' && signLength(line, end - 1) > 0 ? 1 : 0;
            return Numerals.token(line.substring(at, end), at, false);
        }
        if (Names.canStart(line.charAt(at))) {
            while (end < line.length()
                    && (Names.canContinue(line.charAt(end)) || line.charAt(end) == '.' && signLength(line, end) == 0)) {
                end++;
            }
            return new Token(Token.Kind.WORD, Words.composed(line.substring(at, end)), at, end - at, false);
        }
        String sign = line.substring(at, at + signLength(line, at)).toUpperCase(Locale.ROOT);
        return sign.isEmpty()
                ? new Token(
                        Token.Kind.FAULT,
                        "'" + line.charAt(at) + "' has no meaning in MDL. A comment takes a whole line.",
                        at,
                        1,
                        false)
                : new Token(Token.Kind.SIGN, SPELLING.getOrDefault(sign, sign), at, sign.length(), false);
    }

    private static int signLength(String line, int at) {
        for (int length = Math.min(line.charAt(at) == '.' ? LONGEST_SIGN : 2, line.length() - at);
                length > 0;
                length--) {
            String sign = line.substring(at, at + length).toUpperCase(Locale.ROOT);
            if (SIGNS.contains(sign) || SPELLING.containsKey(sign)) {
                return length;
            }
        }
        return 0;
    }
}
