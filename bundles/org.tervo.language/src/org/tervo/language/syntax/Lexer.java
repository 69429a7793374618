package org.tervo.language.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.tervo.base.Diagnostic;
import org.tervo.base.Diagnostics;
import org.tervo.base.SourceText;
import org.tervo.base.Words;
import org.tervo.data.Period;

/** Splits a text into tokens. A sign from another language is reported and read as what it means. */
public final class Lexer {
    private static final Set<String> SIGNS = Set.of(
            "..", "<=", ">=", "==", "!=", "+=", "-=", "*=", "/=", "+", "-", "*", "/", "^", "<", ">", "=", "(", ")", "[",
            "]", "{", "}", ",", ":", "~");
    private static final Map<String, String> FOREIGN = Map.ofEntries(
            Map.entry("**", "^"),
            Map.entry("&&", "and"),
            Map.entry("&", "and"),
            Map.entry("||", "or"),
            Map.entry("|", "or"),
            Map.entry("!", "not"),
            Map.entry("<>", "!="),
            Map.entry(":=", "="));

    private static final Pattern PERIOD = Pattern.compile("\\d+[QqMm]\\d+");

    private final SourceText source;
    private final String text;
    private final Diagnostics diagnostics;

    private final List<Token> tokens = new ArrayList<>();
    private int at;
    private boolean first = true;

    private Lexer(SourceText source, Diagnostics diagnostics) {
        this.source = source;
        this.diagnostics = diagnostics;
        text = source.text();
    }

    /** All tokens, comments included, and last of all one of kind END. */
    public static List<Token> read(SourceText source, Diagnostics diagnostics) {
        Lexer lexer = new Lexer(source, diagnostics);
        while (lexer.at < lexer.text.length()) {
            lexer.step();
        }
        lexer.first = true;
        lexer.add(Token.Kind.END, "", lexer.at);
        return lexer.tokens;
    }

    private void step() {
        int c = text.codePointAt(at);
        if (SourceText.endsLine(c)) {
            first = true;
            at++;
        } else if (Typeset.isSpace(c)) {
            at++;
        } else if (Typeset.isSign(c)) {
            add(Token.Kind.SIGN, Typeset.plain(c), at + 1);
        } else if (c == '#') {
            add(Token.Kind.COMMENT, text.substring(at + 1, lineEnd()), lineEnd());
        } else if (Names.canStart(c)) {
            int end = wordEnd(at);
            String word = Words.composed(text.substring(at, end));
            add(Token.RESERVED.contains(word) ? Token.Kind.SIGN : Token.Kind.WORD, word, end);
        } else if (c == '"' || c == '`') {
            quoted((char) c);
        } else if (Numerals.end(text, at) > at) {
            numberOrPeriod(Numerals.end(text, at));
        } else {
            sign(c);
        }
    }

    private void numberOrPeriod(int end) {
        String digits = text.substring(at, end);
        String whole = text.substring(at, wordEnd(end));
        if (whole.equals(digits)) {
            Token number = Numerals.token(digits, at, first);
            add(number.kind(), number.text(), end);
        } else if (!PERIOD.matcher(whole).matches()) {
            fault(
                    wordEnd(end),
                    "'"
                            + whole
                            + "' is neither a number nor a name. For a product write "
                            + digits
                            + "*"
                            + whole.substring(digits.length())
                            + "; for a name, `"
                            + whole
                            + "`.");
        } else if (Period.parse(whole).isPresent()) {
            add(Token.Kind.PERIOD, whole, wordEnd(end));
        } else {
            fault(
                    wordEnd(end),
                    "There is no period " + whole + ". Quarters run from Q1 to Q4, months from M01 to M12.");
        }
    }

    /** There are no escapes, so that a Windows path stays as it is; a doubled quote is one quote. */
    private void quoted(char quote) {
        int limit = lineEnd();
        int end = at + 1;
        while (end < limit && (text.charAt(end) != quote || text.startsWith("" + quote, end + 1))) {
            end += text.charAt(end) == quote ? 2 : 1;
        }
        if (end >= limit) {
            fault(limit, "This " + quote + " is never closed. Add another before the line ends.");
            return;
        }
        String content = text.substring(at + 1, end).replace("" + quote + quote, "" + quote);
        // A name may come from a foreign file, and must survive its conversion whatever it holds.
        if (content.isEmpty() || quote == '"' && content.chars().anyMatch(Character::isISOControl)) {
            fault(end + 1, "Write a name or a path between the quotes, without control characters.");
        } else if (quote == '"') {
            add(Token.Kind.TEXT, content, end + 1);
        } else {
            add(Token.Kind.QUOTED_NAME, Words.composed(content), end + 1);
        }
    }

    private void sign(int c) {
        if (text.startsWith("//", at) || first && (c == '%' || c == '$')) {
            mend(c == '/' ? 2 : 1, "A comment begins with #.", "#");
            at = lineEnd();
            return;
        }
        if (c == '\u00AD') {
            mend(1, "This invisible soft hyphen may be a minus or a break in a word. Write '-', or remove it.", "");
            at++;
            return;
        }
        if (c == ';') {
            mend(1, "A statement ends with its line. Remove the ';'.", "");
            at++;
            first = true;
            return;
        }
        for (int end = Math.min(at + 2, text.length()); end > at; end--) {
            String sign = text.substring(at, end);
            String meant = SIGNS.contains(sign) ? sign : FOREIGN.get(sign);
            if (meant != null) {
                if (!meant.equals(sign)) {
                    mend(
                            sign.length(),
                            "Write '" + meant + "' for '" + sign + "'.",
                            Character.isLetter(meant.charAt(0)) ? " " + meant + " " : meant);
                }
                add(Token.Kind.SIGN, meant, end);
                return;
            }
        }
        fault(at + Character.charCount(c), stray(c));
    }

    private static String stray(int c) {
        if ("'‘’“”„«»".indexOf(c) >= 0) {
            return "Put a text between plain double quotes, as in \"data.csv\".";
        }
        boolean invisible = Character.isISOControl(c) || Character.getType(c) == Character.FORMAT;
        return invisible
                ? String.format("Remove the invisible character U+%04X.", c)
                : "'" + Character.toString(c) + "' has no meaning here. A name that holds it goes in backticks.";
    }

    private void mend(int length, String message, String replacement) {
        diagnostics.add(new Diagnostic(Diagnostic.Severity.ERROR, source.place(at, length), message, replacement));
    }

    /** The parser reports the message, if it gets this far in the statement. */
    private void fault(int end, String message) {
        add(Token.Kind.FAULT, message, end);
    }

    private void add(Token.Kind kind, String meaning, int end) {
        tokens.add(new Token(kind, meaning, at, end - at, first));
        first = false;
        at = end;
    }

    private int wordEnd(int from) {
        int end = from;
        while (end < text.length() && Names.canContinue(text.codePointAt(end))) {
            end = text.offsetByCodePoints(end, 1);
        }
        return end;
    }

    private int lineEnd() {
        int end = at;
        while (end < text.length() && !SourceText.endsLine(text.charAt(end))) {
            end++;
        }
        return end;
    }
}
