package org.tervo.solver.allocation;

import java.util.Locale;
import java.util.Optional;
import org.tervo.translate.allocation.Pool;

/** The rules of division. */
enum Rule {
    AUMANN_SHAPLEY(Integer.MAX_VALUE, Integer.MAX_VALUE),
    MARGINAL(Integer.MAX_VALUE, Integer.MAX_VALUE),
    PROPORTIONAL(Integer.MAX_VALUE, Integer.MAX_VALUE),
    SHAPLEY(200, Integer.MAX_VALUE),
    NUCLEOLUS(Rule.MOST_ENUMERATED, Rule.MOST_ENUMERATED);

    /** Up to so many members, all coalitions are looked at. */
    static final int MOST_ENUMERATED = 22;

    private final int mostUnasked;
    private final int most;

    Rule(int mostUnasked, int most) {
        this.mostUnasked = mostUnasked;
        this.most = most;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isUsualFor(Pool pool) {
        return obstacle(pool).isEmpty() && pool.members().size() <= mostUnasked;
    }

    /** Why it cannot be applied. */
    Optional<String> obstacle(Pool pool) {
        if (pool.source().isTabulated() && compareTo(SHAPLEY) < 0) {
            return Optional.of(word() + " needs quantities and a function, but this model has a table of coalitions.");
        }
        return pool.members().size() > most
                ? Optional.of(word()
                        + " takes at most "
                        + most
                        + " members, but there are "
                        + pool.members().size()
                        + ".")
                : Optional.empty();
    }
}
