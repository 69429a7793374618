package org.tervo.report;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Makes names that are safe for files and for a workbook's tabs, and differ even where case is ignored. */
public final class UniqueNames {
    private final int longest;
    private final Set<String> taken = new HashSet<>();

    public UniqueNames(int longest) {
        this.longest = longest;
    }

    public String from(String wanted) {
        String safe = wanted.replaceAll("[^\\p{L}\\p{M}\\p{N} ._-]|^\\.", "_");
        for (int count = 1; ; count++) {
            String suffix = count == 1 ? "" : "~" + count;
            int end = Math.min(safe.length(), longest - suffix.length());
            String name = safe.substring(0, end > 0 && Character.isHighSurrogate(safe.charAt(end - 1)) ? end - 1 : end)
                    + suffix;
            if (taken.add(name.toLowerCase(Locale.ROOT))) {
                return name;
            }
        }
    }
}
