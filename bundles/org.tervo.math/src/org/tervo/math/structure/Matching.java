package org.tervo.math.structure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tervo.math.ints.IntList;

/**
 * Pairs as many equations as possible with variables that they hold, by shortest augmenting paths. Where some stay
 * unpaired, it names the parts at fault, after Dulmage and Mendelsohn (1958).
 */
public final class Matching {
    public static final int NONE = -1;

    /** Equations together with all the variables that matter to their fault. */
    public record Part(int[] equations, int[] variables) {}

    private final int[][] incidence;
    private final int[] variableOf;
    private final int[] equationOf;

    /**
     * Finds the matching.
     *
     * @param incidence for each equation, the variables it holds
     * @param preferred for each equation, the variable to pair it with if nothing stands against it
     */
    public Matching(int[][] incidence, int variableCount, int[] preferred) {
        this.incidence = incidence;
        variableOf = filled(incidence.length);
        equationOf = filled(variableCount);
        for (int equation = 0; equation < incidence.length; equation++) {
            for (int variable : incidence[equation]) {
                if (variable == preferred[equation] && equationOf[variable] == NONE) {
                    variableOf[equation] = variable;
                    equationOf[variable] = equation;
                }
            }
        }
        int[] cameFrom = new int[variableCount];
        int[] searchedFrom = filled(variableCount);
        for (int equation = 0; equation < incidence.length; equation++) {
            if (variableOf[equation] == NONE) {
                augment(equation, cameFrom, searchedFrom);
            }
        }
    }

    public int variableOf(int equation) {
        return variableOf[equation];
    }

    public int equationOf(int variable) {
        return equationOf[variable];
    }

    public boolean isPerfect() {
        return IntStream.concat(Arrays.stream(variableOf), Arrays.stream(equationOf))
                .allMatch(mate -> mate != NONE);
    }

    /** Equations that outnumber the variables they hold. */
    public Part overdetermined() {
        return alternate(incidence, variableOf, equationOf);
    }

    /** Variables that outnumber the equations they are in. */
    public Part underdetermined() {
        IntList[] holders = new IntList[equationOf.length];
        Arrays.setAll(holders, variable -> new IntList());
        for (int equation = 0; equation < incidence.length; equation++) {
            for (int variable : incidence[equation]) {
                holders[variable].add(equation);
            }
        }
        int[][] transposed = new int[holders.length][];
        Arrays.setAll(transposed, variable -> holders[variable].toArray());
        Part mirrored = alternate(transposed, equationOf, variableOf);
        return new Part(mirrored.variables(), mirrored.equations());
    }

    /** The equations in blocks that must be solved together, each block after all that it needs. */
    public List<int[]> blocks() {
        int[][] needs = new int[incidence.length][];
        for (int equation = 0; equation < needs.length; equation++) {
            needs[equation] = new int[incidence[equation].length];
            for (int i = 0; i < needs[equation].length; i++) {
                needs[equation][i] = equationOf[incidence[equation][i]];
            }
        }
        return StrongComponents.of(needs);
    }

    private void augment(int start, int[] cameFrom, int[] searchedFrom) {
        IntList queue = new IntList();
        queue.add(start);
        for (int next = 0; next < queue.size(); next++) {
            for (int variable : incidence[queue.get(next)]) {
                if (searchedFrom[variable] != start) {
                    searchedFrom[variable] = start;
                    cameFrom[variable] = queue.get(next);
                    if (equationOf[variable] == NONE) {
                        flip(variable, cameFrom);
                        return;
                    }
                    queue.add(equationOf[variable]);
                }
            }
        }
    }

    private void flip(int free, int[] cameFrom) {
        int variable = free;
        while (variable != NONE) {
            int equation = cameFrom[variable];
            int released = variableOf[equation];
            variableOf[equation] = variable;
            equationOf[variable] = equation;
            variable = released;
        }
    }

    /** All that alternating paths reach from the unpaired rows. */
    private static Part alternate(int[][] edges, int[] mateOfRow, int[] mateOfColumn) {
        IntList rows = new IntList();
        BitSet columns = new BitSet();
        IntStream.range(0, edges.length).filter(row -> mateOfRow[row] == NONE).forEach(rows::add);
        for (int next = 0; next < rows.size(); next++) {
            for (int column : edges[rows.get(next)]) {
                if (!columns.get(column)) {
                    columns.set(column);
                    rows.add(mateOfColumn[column]);
                }
            }
        }
        return new Part(
                Arrays.stream(rows.toArray()).sorted().toArray(),
                columns.stream().toArray());
    }

    private static int[] filled(int size) {
        int[] array = new int[size];
        Arrays.fill(array, NONE);
        return array;
    }
}
