package org.tervo.math.convexity;

/** What is proved of a function's curvature. One that is both convex and concave is affine. */
public record Bend(boolean convex, boolean concave) {
    static final Bend AFFINE = new Bend(true, true);
    static final Bend CONVEX = new Bend(true, false);
    static final Bend CONCAVE = new Bend(false, true);
    static final Bend UNKNOWN = new Bend(false, false);

    public boolean isAffine() {
        return convex && concave;
    }

    Bend negated() {
        return new Bend(concave, convex);
    }

    /** Of a sum. */
    Bend and(Bend other) {
        return new Bend(convex && other.convex, concave && other.concave);
    }

    /** Of a multiple by a constant in a range. */
    Bend times(Enclosure factor) {
        return factor.low() >= 0 ? this : factor.high() <= 0 ? negated() : and(negated());
    }
}
