package org.tervo.contract;

import java.util.function.Function;

/**
 * A kind of textbook model whose answer is known in closed form.
 *
 * @param writer must take the same numbers from a draw, in the same order, whatever the disguise
 */
public record Family(String name, Function<Draw, Exercise> writer) {}
