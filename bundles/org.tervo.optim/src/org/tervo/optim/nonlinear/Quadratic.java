package org.tervo.optim.nonlinear;

/**
 * A quadratic model of the phase's objective over the superbasic variables. Its vectors run over those, in the order
 * last chosen.
 */
interface Quadratic {
    /** A move, and whether it is the model's minimum rather than a direction cut short. */
    record Step(double[] moves, boolean whole) {}

    void choose(int[] superbasic);

    /** A step downhill in which no variable moves by much more than a radius times its scale. */
    Step step(double[] slopes, double[] scales, double radius);

    /** The second derivative along a move. */
    double curvature(double[] moves);

    /** The largest move, in scales. */
    static double length(double[] moves, double[] scales) {
        double most = 0;
        for (int i = 0; i < moves.length; i++) {
            most = Math.max(most, Math.abs(moves[i]) / scales[i]);
        }
        return most;
    }
}
