package org.tervo.formats.dynare;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.tervo.base.InputException;
import org.tervo.language.syntax.Tokens;

/** Lists such as {@code (periods = 200, noprint)} and {@code [name = 'Euler']}. */
final class ModOptions {
    private ModOptions() {}

    /**
     * The values by their keys in lower case; empty for a bare key. Nothing is taken if no list is
     * next.
     */
    static Map<String, String> read(Tokens tokens, String opener) {
        Map<String, String> options = new LinkedHashMap<>();
        String closer = opener.equals("(") ? ")" : "]";
        if (!tokens.open(opener)) {
            return options;
        }
        while (!tokens.at(closer) && !tokens.atEnd()) {
            String key = tokens.next().text().toLowerCase(Locale.ROOT);
            StringBuilder value = new StringBuilder();
            tokens.accept("=");
            for (int depth = 0;
                    !tokens.atEnd() && (depth > 0 || !tokens.at(",") && !tokens.at(closer)); ) {
                depth +=
                        tokens.at("(") || tokens.at("[")
                                ? 1
                                : tokens.at(")") || tokens.at("]") ? -1 : 0;
                value.append(tokens.next().text());
            }
            options.put(key, value.toString());
            tokens.accept(",");
        }
        tokens.close();
        return options;
    }

    /** Reads a command's options, and refuses those that would change its result. */
    static Map<String, String> ofCommand(ModStatements.Piece command, String... unsupported) {
        command.tokens().next();
        Map<String, String> options = read(command.tokens(), "(");
        for (String option : unsupported) {
            if (options.containsKey(option)) {
                throw new InputException(
                        command.place(),
                        "The option " + option + " of " + command.word() + " is not supported.");
            }
        }
        return options;
    }
}
