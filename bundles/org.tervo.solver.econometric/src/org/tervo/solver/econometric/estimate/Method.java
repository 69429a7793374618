package org.tervo.solver.econometric.estimate;

import java.util.Locale;

/** The estimators. */
enum Method {
    OLS,
    TSLS,
    LIML,
    SUR,
    THREESLS,
    FIML;

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean usesInstruments() {
        return this == TSLS || this == LIML || this == THREESLS;
    }

    /** Whether all equations are estimated together, over one sample. */
    boolean isSystem() {
        return this == SUR || this == THREESLS || this == FIML;
    }
}
