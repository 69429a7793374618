package org.tervo.base;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** The known name that is fewest slips away, if any is near. A change of case is no slip. */
    public static Optional<String> nearest(String name, Collection<String> known) {
        String wanted = name.toLowerCase(Locale.ROOT);
        int fewest = Math.min(wanted.length(), Math.max(1, (wanted.length() + 1) / 3) + 1);
        Optional<String> best = Optional.empty();
        for (String candidate : known) {
            if (Math.abs(candidate.length() - name.length()) < fewest && !candidate.equals(name)) {
                int slips = slips(wanted, candidate.toLowerCase(Locale.ROOT));
                if (slips < fewest) {
                    fewest = slips;
                    best = Optional.of(candidate);
                }
            }
        }
        return best;
    }

    /** A sentence to append to a message, or nothing. */
    public static String hint(String name, Collection<String> known) {
        return nearest(name, known).map(Spelling::question).orElse("");
    }

    /** An error about the name at the place, which offers the nearest known name as its mend. */
    public static Diagnostic unknown(Place place, String message, String name, Collection<String> known) {
        Optional<String> near = nearest(name, known);
        return near.isEmpty()
                ? Diagnostic.error(place, message)
                : new Diagnostic(Diagnostic.Severity.ERROR, place, message + question(near.get()), near.get());
    }

    /** The name itself if it is known, else the only one that differs from it in case alone. */
    public static Optional<String> inAnyCase(String name, Collection<String> known) {
        List<String> fitting = known.contains(name)
                ? List.of(name)
                : known.stream().filter(name::equalsIgnoreCase).distinct().toList();
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    private static String question(String name) {
        return " Did you mean '" + name + "'?";
    }

    /** Edit distance in which swapping two neighbours is one slip, as it is at a keyboard. */
    private static int slips(String a, String b) {
        int[][] table = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    table[i][j] = i + j;
                    continue;
                }
                int replaced = table[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                table[i][j] = Math.min(replaced, Math.min(table[i - 1][j], table[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    table[i][j] = Math.min(table[i][j], table[i - 2][j - 2] + 1);
                }
            }
        }
        return table[a.length()][b.length()];
    }
}
