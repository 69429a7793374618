package org.tervo.math.convexity;

/**
 * That a function has a trait.
 *
 * @param modulus for a strong trait, Polyak's: a point lies at least this times λ (1 - λ) |x - y|² below the chord, or
 *     below the higher end
 */
public record Fact(double modulus, Proof proof) {}
