package org.tervo.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.base.Diagnostic;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.SourceText;

class SeriesTableTest {
    private final Diagnostics diagnostics = new Diagnostics();

    private TableOptions options = TableOptions.NONE;

    private SeriesTable read(String text) {
        SourceText source =
                new SourceText(Path.of("data.csv"), text.replace("/", "\n").replace('\\', '/'));
        return new SeriesTable(CsvReader.read(source, options).byPeriods(), Map.of(), diagnostics);
    }

    private double[] values(String text, String name) {
        SeriesTable table = read(text);
        return Dataset.EMPTY.with(table, Place.of(Path.of(""))).values(name, table.periods());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    t,x/1921,1/1922,2                       | 1921..1922
                    t,x/-1,1/0,2                            | -1..0
                    t,x/2040Q4,1/2041Q1,2                   | 2040Q4..2041Q1
                    t,x/2040M12,1/2041M01,2                 | 2040M12..2041M01
                    t,x/2040-12,1/2041-01,2                 | 2040M12..2041M01
                    DATE,x/2040-10-01,1/2041-01-01,2        | 2040Q4..2041Q1
                    t,x/1922,2/1921,1                       | 1921..1922
                    t;x/1921;1,0/1922;2,0                   | 1921..1922
                    Title//"t","x"/"1921","1"/"1922","2"/,/ | 1921..1922
                    """)
    void readsEachFrequencyAndDialect(String text, String periods) {
        assertEquals(periods, read(text).periods().toString());
        assertArrayEquals(new double[] {1, 2}, values(text, "x"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    t,x/1921,1/1921,2    | 3 | already has a row
                    t,x/1921,1/1922Q1,2  | 3 | quarterly
                    t,x/1921,1/soon,2    | 3 | 'soon' is not a period
                    t,x/1921,1/1922,1,5  | 3 | 3 cells
                    t,x/1921,1/1922,many | 3 | 'many' in column x
                    t,x,x/1921,1,2       | 1 | two columns
                    t,x/Jan-40,1/Feb-40,2 | 2 | century
                    t,x/2040.1,1/2040.2,2 | 2 | '2040.1' is not a period
                    n,date,x/,,unit/1,2040Q1,1/2,soon,2 | 4 | 'soon' is not a period
                    t,x/unit,bn/1921,1/1922,many | 4 | many
                    1921,1/1922,2        | 1 | must name the columns
                    """)
    void refusesAFaultyFileAtItsLine(String text, int line, String words) {
        Diagnostic fault =
                assertThrows(InputException.class, () -> values(text, "x")).diagnostic();
        assertEquals(line, fault.place().line());
        assertTrue(fault.message().contains(words), fault.message());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    t,x/2040:4,1234.5/2041:1,2 | 2040Q4..2041Q1
                    t,x/2040:12,"1,234.5"/2041:01,2 | 2040M12..2041M01
                    t;x/Q4 2040;1.234,5/Q1 2041;2 | 2040Q4..2041Q1
                    t;x/Dec 2040;1 234,5/Jan 2041;2 | 2040M12..2041M01
                    t,x/31\\12\\2040,"1234,5"/31\\03\\2041,2 | 2040Q4..2041Q1
                    t,x/10\\1\\2040,1'234.5/1\\1\\2041,2/4\\1\\2041,/7\\1\\2041,#N\\A | 2040Q4..2041Q3
                    t,x/51410,1234.5/51502,2/51592, | 2040Q4..2041Q2
                    series,1921,1922/z,0,0/x,1234.5,2 | 1921..1922
                    Table 1, at constant prices/Source:,BEA/,,/year,x,z/1921,1234.5,0/1922,2,0/Notes follow | 1921..1922
                    ,t,x/,1921,1234.5/,1922,2 | 1921..1922
                    "","year","x"/"1",1921,1234.5/"2",1922,2 | 1921..1922
                    ,when,x/0,2040Q4,1234.5/1,2041Q1,2 | 2040Q4..2041Q1
                    x,date/1234.5,2040-10-01/2,2041-01-01 | 2040Q4..2041Q1
                    Year,Quarter,x/2040,Q4,1234.5/2041,Q1,2 | 2040Q4..2041Q1
                    month,year,x/12,2040,1234.5/1,2041,2 | 2040M12..2041M01
                    t,x/unit,bn $/1921,1234.5/1922,2 | 1921..1922
                    name,unit,1921 [YR1921],1922 [YR1922]/x,bn,1234.5,2 | 1921..1922
                    t,x/2040.75,1234.5/2041,2 | 2040Q4..2041Q1
                    t,x/2040.917,1234.5/2041.000,2 | 2040M12..2041M01
                    t,x/204012,1234.5/204101,2 | 2040M12..2041M01
                    t,x/20401231,1234.5/20410331,2 | 2040Q4..2041Q1
                    t,year,x/1,1921,1234.5/2,1922,2 | 1..2
                    év,released,x/1921,1922-03-01,1234.5/1922,1923-03-01,2 | 1921..1922
                    year,date,x/2040,2040Q1,1234.5/2040,2040Q2,2 | 2040Q1..2040Q2
                    date,year,quarter,x/2040-01,2040,1,1234.5/2040-02,2040,1,2 | 2040M01..2040M02
                    year,quarter,month,x/2040,1,1,1234.5/2040,1,2,2 | 2040M01..2040M02
                    """)
    void readsTablesAsPeopleSaveThem(String text, String periods) {
        assertEquals(periods, read(text).periods().toString());
        assertArrayEquals(new double[] {1234.5, 2}, Arrays.copyOf(values(text, "x"), 2));
    }

    @Test
    void whatIsAmbiguousNamesTheOptionThatSettlesIt() {
        String text = "t;x/1.2.2040;1.250/1.5.2041;2";
        assertTrue(assertThrows(InputException.class, () -> read(text))
                .diagnostic()
                .message()
                .contains("dates = day_first"));
        options = new TableOptions("", "", "", 0, "", "day_first", "");
        assertTrue(assertThrows(InputException.class, () -> values(text, "x"))
                .diagnostic()
                .message()
                .contains("decimal = comma"));
        assertTrue(assertThrows(InputException.class, () -> read("t,x/2040:1,1/2040:2,1"))
                .diagnostic()
                .message()
                .contains("frequency = quarterly"));
        options = new TableOptions("", "", "comma", 0, "", "day_first", "yearly");
        assertArrayEquals(new double[] {1250, 2}, values(text, "x"));
    }

    @Test
    void theLabelsMayBeInAnyColumn() {
        assertTrue(assertThrows(InputException.class, () -> read("x,n/a,1/b,2"))
                .diagnostic()
                .message()
                .contains("labels = \"n\""));
        options = new TableOptions("", "", "", 0, "év", "", "");
        assertArrayEquals(new double[] {0.3, 2}, values("x,év/0.3,1921/2,1922", "x"));
        options = new TableOptions("", "", "", 0, "code", "", "");
        assertArrayEquals(new double[] {1, 2}, values("land,code,1921,1922/Hungary,x,1,2/Hungary,z,3,4", "x"));
    }

    @Test
    void aSingleColumnMayHaveATitleAndDecimalCommas() {
        Table table = CsvReader.read(new SourceText(Path.of("data.csv"), "Returns, net\n\nx\n1,5\nNA\n-2\n"), options);
        assertEquals(List.of("x"), table.header());
        assertEquals(1.5, table.number(0, 0));
        assertEquals(-2, table.number(2, 0));
    }

    @Test
    void aSingleColumnOfLabelsIsNotSplitAtItsSpaces() {
        Table table = CsvReader.read(new SourceText(Path.of("data.csv"), "Plant name\nPlant 1\nWorks 2\n"), options);
        assertEquals(List.of("Plant 1", "Works 2"), table.rowLabels());
    }

    @Test
    void aColumnOfYearsStaysASeries() {
        assertArrayEquals(new double[] {1921, 1922}, values(",year,x/0,1921,1/1,1922,2", "year"));
    }

    @Test
    void aSkippedPeriodIsMissingAndNotClosedUp() {
        assertArrayEquals(new double[] {1, Double.NaN, 3}, values("t,x/1,1/3,3", "x"));
        assertEquals(1, diagnostics.toList().size());
    }

    @Test
    void aLaterFileOverridesOnlyWhereItHasValues() {
        Place nowhere = Place.of(Path.of(""));
        Dataset data = Dataset.EMPTY.with(read("t,x/1,1/2,2/3,3"), nowhere).with(read("t,x/2,NA/3,30/4,40"), nowhere);
        assertArrayEquals(
                new double[] {1, 2, 30, 40}, data.values("x", data.periods().orElseThrow()));
    }
}
