package org.tervo.language.syntax;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The statements that may stand in one place, by their first word.
 *
 * @param place names it for messages, as in "in a scenario"
 */
public record Grammar(String place, List<Rule> rules) {
    /** The keyword of the rule for statements that have none. */
    static final String NO_KEYWORD = "";

    /** Reads what follows a keyword. */
    interface Reader {
        void read(StatementReader in);
    }

    /** One form of statement. The example serves messages and completion. */
    public static final class Rule {
        private final String keyword;
        private final String example;
        private final Reader reader;

        Rule(String keyword, String example, Reader reader) {
            this.keyword = keyword;
            this.example = example;
            this.reader = reader;
        }

        public String keyword() {
            return keyword;
        }

        public String example() {
            return example;
        }

        Reader reader() {
            return reader;
        }
    }

    public List<String> keywords() {
        return rules.stream()
                .map(Rule::keyword)
                .filter(keyword -> !keyword.isEmpty())
                .toList();
    }

    Optional<Rule> rule(String keyword) {
        for (Rule rule : rules) {
            if (rule.keyword().equals(keyword)) {
                return Optional.of(rule);
            }
        }
        return Optional.empty();
    }

    Grammar with(Rule... more) {
        return new Grammar(place, Stream.concat(rules.stream(), Stream.of(more)).toList());
    }
}
