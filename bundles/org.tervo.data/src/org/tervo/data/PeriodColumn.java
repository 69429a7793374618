package org.tervo.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tervo.data.calendar.PeriodSpelling;
import org.tervo.data.calendar.Vocabulary;

/**
 * The column that has the period of each row, perhaps with the help of others.
 *
 * @param parts the columns of quarters, months or days that go with a column of years
 */
record PeriodColumn(int column, List<Integer> parts, IntFunction<String> label) {
    /** Enough rows to tell what a column holds. */
    private static final int ROWS_SAMPLED = 200;

    static PeriodColumn at(Table table, int column) {
        return new PeriodColumn(column, List.of(), row -> table.text(row, column));
    }

    static PeriodColumn of(Table table, Reading reading) {
        if (!table.options().labels().isEmpty()) {
            int named = Columns.named(table, table.options().labels(), "labels");
            return at(table, named);
        }
        int sdmx = Columns.find(table, "TIME_PERIOD");
        if (sdmx >= 0 && PeriodHeader.mayBeOne(table.text(0, sdmx))) {
            return at(table, sdmx);
        }
        boolean isSpeltOut = sample(table, 0).stream().anyMatch(PeriodSpelling::isSpeltOut);
        if (isSpeltOut
                && (varies(table, 0) || table.rowCount() == 1)
                && !Vocabulary.isOfPublication(table.header().get(0))) {
            return at(table, 0);
        }
        return yearsWithParts(table).orElseGet(() -> at(table, single(table, reading)));
    }

    /** Its first row decides, so that a fault further down is reported there. */
    static boolean holdsPeriods(Table table, int column) {
        String label = table.text(0, column);
        return PeriodSpelling.isSpeltOut(label)
                || Vocabulary.namesPeriods(table.header().get(column))
                        && (PeriodSpelling.isYear(label)
                                || PeriodSpelling.hasShortYear(label)
                                || label.matches("\\d{4}([.,]\\d+|\\d\\d?|\\d{4})?"));
    }

    /** A later column, if the first has only row numbers or no periods at all. */
    private static int single(Table table, Reading reading) {
        String name = table.header().get(0);
        List<String> first =
                sample(table, 0).stream().filter(PeriodHeader::mayBeOne).toList();
        boolean isNamed = Vocabulary.namesPeriods(name) || Vocabulary.namesCounter(name);
        boolean areUnique = !first.isEmpty() && new HashSet<>(first).size() == first.size();
        if (areUnique && (isNamed || areSuccessiveYears(first))) {
            return 0;
        }
        boolean hasYears = !first.isEmpty() && first.stream().allMatch(PeriodSpelling::isYear);
        int later = laterColumn(table, !hasYears);
        if (later > 0) {
            return later;
        }
        boolean areLong = first.stream().allMatch(label -> label.length() >= 4);
        if (hasYears || areUnique && areLong || isNamed && !first.isEmpty()) {
            return 0;
        }
        return areUnique
                ? yearsAfterRowNumbers(table, reading)
                : Math.max(0, first(table, column -> areYears(table, column)));
    }

    /** The first with periods that vary; -1 if none has periods. Dates of publication are the last resort. */
    private static int laterColumn(Table table, boolean isNeeded) {
        List<Integer> all = IntStream.range(1, table.header().size())
                .filter(column -> holdsPeriods(table, column))
                .boxed()
                .toList();
        List<Integer> likely = all.stream()
                .filter(column -> !Vocabulary.isOfPublication(table.header().get(column)))
                .toList();
        List<Integer> candidates = likely.isEmpty() && isNeeded ? all : likely;
        return candidates.stream()
                .filter(column -> varies(table, column))
                .findFirst()
                .orElse(candidates.isEmpty() ? -1 : candidates.get(0));
    }

    /** Years that step by one beat row numbers, unless the model reads them as a series. Either choice may be wrong. */
    private static int yearsAfterRowNumbers(Table table, Reading reading) {
        int named =
                first(table, column -> Vocabulary.namesCounter(table.header().get(column)) && areYears(table, column));
        int next = first(table, column -> column > 0 && NumberStyle.isNumber(table.text(0, column)));
        if (named > 0 || next < 0 || !areYears(table, next)) {
            return Math.max(0, named);
        }
        String name = table.header().get(next);
        boolean stepByOne = areSuccessiveYears(sample(table, next));
        boolean arePeriods = stepByOne && !reading.uses(name);
        if (stepByOne || !reading.uses(name)) {
            String message = "The periods are taken from " + (arePeriods ? "the years here" : "the first column")
                    + ". Write (labels = \"" + name
                    + "\") after the file's path if this column has them, or name the first column 't' if that has.";
            reading.warnings().warning(table.headerPlace(next), message);
        }
        return arePeriods ? next : 0;
    }

    private static boolean areYears(Table table, int column) {
        return PeriodSpelling.isYear(table.text(0, column))
                && sample(table, column).stream()
                        .allMatch(label -> PeriodSpelling.isYear(label) || !NumberStyle.isNumber(label));
    }

    private static Optional<PeriodColumn> yearsWithParts(Table table) {
        int years = first(table, column -> Vocabulary.namesYears(table.header().get(column)));
        int yearColumn = years >= 0 ? years : PeriodSpelling.isYear(table.text(0, 0)) ? 0 : -1;
        if (yearColumn < 0) {
            return Optional.empty();
        }
        List<PeriodColumn> readings = new ArrayList<>();
        for (int column = 0; column < table.header().size(); column++) {
            String name = table.header().get(column);
            String kind = Vocabulary.namesQuarters(name) ? "Q" : Vocabulary.namesMonths(name) ? "M" : "";
            String part = table.text(0, column);
            boolean isNumbered = !kind.isEmpty() && part.matches("\\d\\d?\\.?");
            if (isNumbered
                    || PeriodSpelling.isNamedPart(part)
                            && (!kind.isEmpty() || isPartOfYears(table, yearColumn, column))) {
                readings.add(joined(table, yearColumn, column, kind));
            }
        }
        // Of quarters and months, the quarters are taken unless the months tell more rows apart.
        return readings.stream()
                .min(Comparator.comparingLong((PeriodColumn each) -> -each.distinctLabels(table))
                        .thenComparing(
                                each -> !Vocabulary.namesQuarters(table.header().get(each.parts.get(0)))));
    }

    /** Under another header, names of parts count only where they vary and years repeat or are left out. */
    private static boolean isPartOfYears(Table table, int years, int parts) {
        List<String> written = sample(table, years);
        List<String> named = sample(table, parts).stream()
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .toList();
        return (written.contains("")
                        || new HashSet<>(written).size() < written.size()
                        || Vocabulary.namesPeriods(table.header().get(parts)))
                && named.size() > 1
                && 2 * named.stream().filter(PeriodSpelling::isNamedPart).count() > named.size();
    }

    /** A year that is written on its first row only holds for the rows below. */
    private static PeriodColumn joined(Table table, int years, int parts, String kind) {
        int days = kind.equals("M")
                ? first(table, column -> Vocabulary.namesDays(table.header().get(column)))
                : -1;
        boolean hasDays = days >= 0
                && table.text(0, days).matches("\\d\\d?")
                && table.text(0, parts).matches("\\d\\d?");
        int[] rowOfYear = new int[table.rowCount()];
        for (int row = 1; row < rowOfYear.length; row++) {
            rowOfYear[row] = table.text(row, years).isEmpty() ? rowOfYear[row - 1] : row;
        }
        IntFunction<String> label = row -> {
            String part = table.text(row, parts);
            String year = table.text(part.isEmpty() ? row : rowOfYear[row], years);
            return hasDays && !part.isEmpty()
                    ? year + "-" + part + "-" + table.text(row, days)
                    : joined(year, part, kind);
        };
        return new PeriodColumn(years, hasDays ? List.of(parts, days) : List.of(parts), label);
    }

    private static String joined(String year, String part, String kind) {
        if (part.isEmpty()) {
            return year;
        }
        boolean isBare = part.length() <= "XIII.".length() && part.matches("(\\d+|[IVX]+)\\.?");
        return year + " " + (isBare ? kind + " " : "") + part;
    }

    private long distinctLabels(Table table) {
        return IntStream.range(0, Math.min(ROWS_SAMPLED, table.rowCount()))
                .mapToObj(label)
                .distinct()
                .count();
    }

    private static int first(Table table, IntPredicate fits) {
        return IntStream.range(0, table.header().size())
                .filter(fits)
                .findFirst()
                .orElse(-1);
    }

    private static List<String> sample(Table table, int column) {
        return IntStream.range(0, Math.min(ROWS_SAMPLED, table.rowCount()))
                .mapToObj(row -> table.text(row, column))
                .toList();
    }

    private static boolean varies(Table table, int column) {
        String first = table.text(0, column);
        return IntStream.range(1, table.rowCount())
                .mapToObj(row -> table.text(row, column))
                .anyMatch(cell -> !cell.equals(first) && PeriodHeader.mayBeOne(cell));
    }

    /** Whether the labels are years with none left out, in any order, but for notes and totals. */
    private static boolean areSuccessiveYears(List<String> labels) {
        int[] years = labels.stream()
                .filter(PeriodHeader::mayBeOne)
                .mapToInt(PeriodSpelling::year)
                .distinct()
                .sorted()
                .toArray();
        return years.length > 1
                && years[0] > 0
                && years[years.length - 1] - years[0] == years.length - 1
                && labels.stream().noneMatch(label -> NumberStyle.isNumber(label) && !PeriodSpelling.isYear(label));
    }
}
