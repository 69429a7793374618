package org.tervo.math.convexity;

/** A node, or with a negative sign its negative. What is convex of the one is concave of the other. */
record Signed(int node, int sign) {
    Signed negated() {
        return new Signed(node, -sign);
    }

    Enclosure of(Enclosure ofNode) {
        return sign > 0 ? ofNode : ofNode.negated();
    }
}
