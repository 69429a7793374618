package org.tervo.data;

/** How time is divided. Years and undated observations are both plain whole numbers. */
public enum Frequency {
    PLAIN(1, "yearly or undated"),
    QUARTERLY(4, "quarterly"),
    MONTHLY(12, "monthly");

    private final int perYear;
    private final String adjective;

    Frequency(int perYear, String adjective) {
        this.perYear = perYear;
        this.adjective = adjective;
    }

    public int perYear() {
        return perYear;
    }

    public String adjective() {
        return adjective;
    }
}
