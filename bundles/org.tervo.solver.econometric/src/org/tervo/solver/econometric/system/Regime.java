package org.tervo.solver.econometric.system;

import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Which equations hold in a period, and which series they determine. Treat it as immutable.
 *
 * @param dropped the equations whose variables keep their data
 * @param targets for each endogenous column that is fixed, the column that is freed in its place
 */
public record Regime(BitSet dropped, Map<Integer, Integer> targets) {
    public static final Regime AS_WRITTEN = new Regime(new BitSet(), Map.of());

    public Regime dropping(BitSet equations) {
        BitSet more = (BitSet) dropped.clone();
        more.or(equations);
        Map<Integer, Integer> left = new TreeMap<>(targets);
        left.keySet().removeIf(equations::get);
        return new Regime(more, left);
    }

    public Regime targeting(int target, int instrument) {
        BitSet fewer = (BitSet) dropped.clone();
        fewer.clear(target);
        Map<Integer, Integer> more = new TreeMap<>(targets);
        more.put(target, instrument);
        return new Regime(fewer, more);
    }

    /** The equations that hold. */
    public int[] equations(int count) {
        return IntStream.range(0, count)
                .filter(equation -> !dropped.get(equation))
                .toArray();
    }

    /** The column that an equation stands for here. */
    public int unknownOf(int equation) {
        return targets.getOrDefault(equation, equation);
    }

    /** Whether the equations determine an endogenous column. */
    public boolean solvesFor(int column) {
        return !dropped.get(column) && !targets.containsKey(column);
    }
}
