package org.tervo.math.normal;

/**
 * A probability.
 *
 * @param error bounds the distance from the true value; for a sampled value, with a confidence of 99%
 * @param gradient by the limit of each face; empty if it was not asked for
 * @param points how many were sampled; 0 for a closed form
 */
public record Probability(double value, double error, double[] gradient, long points) {}
