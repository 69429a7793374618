package org.tervo.language.syntax;

import java.util.Set;

/**
 * A word or sign of a text.
 *
 * @param text what it stands for: a name or a text without its quotes
 * @param first whether it is the first token on its line
 */
public record Token(Kind kind, String text, int offset, int length, boolean first) {
    /** The words that cannot be names. */
    public static final Set<String> RESERVED = Set.of("in", "if", "for", "and", "or", "not");

    /** A reserved word is a sign. A word may be a keyword or a name; a quoted name only a name. */
    public enum Kind {
        WORD,
        QUOTED_NAME,
        NUMBER,
        PERIOD,
        TEXT,
        SIGN,
        COMMENT,
        FAULT,
        END
    }

    public int end() {
        return offset + length;
    }

    /** Whether this is the given sign or bare word. */
    public boolean is(String spelling) {
        return (kind == Kind.SIGN || kind == Kind.WORD) && text.equals(spelling);
    }

    public boolean isName() {
        return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
    }
}
