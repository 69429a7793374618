package org.tervo.math.convexity;

/** The kinds of convexity. Each has a concave twin, which is the same said of minus the function. */
public enum Trait {
    CONVEX(""),
    STRONGLY_CONVEX("strongly "),
    QUASICONVEX("quasi"),
    PSEUDOCONVEX("pseudo"),
    STRONGLY_QUASICONVEX("strongly quasi");

    private final String prefix;

    Trait(String prefix) {
        this.prefix = prefix;
    }

    /** For a negative sign, the twin's. */
    public String word(int sign) {
        return prefix + (sign > 0 ? "convex" : "concave");
    }

    public boolean isStrong() {
        return this == STRONGLY_CONVEX || this == STRONGLY_QUASICONVEX;
    }
}
