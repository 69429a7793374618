package org.tervo.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.SourceText;

/** Workbooks and gzipped files, with synthetic numbers. */
class TableFileTest {
    private final Diagnostics diagnostics = new Diagnostics();

    @TempDir
    private Path folder;

    /** A cell that begins with an apostrophe is text, as in Excel. */
    private Path xlsx(String properties, String... rows) throws IOException {
        StringBuilder sheet = new StringBuilder("<worksheet>");
        for (String row : rows) {
            sheet.append("<row>");
            for (String cell : row.split(" ")) {
                sheet.append(
                        cell.startsWith("'")
                                ? "<c t='inlineStr'><is><t>" + cell.substring(1) + "</t></is></c>"
                                : "<c><v>" + cell + "</v></c>");
            }
            sheet.append("</row>");
        }
        Map<String, String> parts = Map.of(
                "xl/workbook.xml", "<workbook><workbookPr " + properties + "/><sheet name='S' id='a'/></workbook>",
                "xl/_rels/workbook.xml.rels", "<r><Relationship Id='a' Target='../xl/s.xml'/></r>",
                "xl/s.xml", sheet + "</worksheet>");
        Path file = folder.resolve("book.xlsm");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    /** Written by the Python library xlwt: a hidden sheet, one of notes, and one of dated values. */
    private Path xls() throws IOException {
        try (InputStream in = TableFileTest.class.getResourceAsStream("quarterly.xls")) {
            return Files.write(folder.resolve("old.xls"), in.readAllBytes());
        }
    }

    private Path gzipped(Path file) throws IOException {
        Path packed = folder.resolve(file.getFileName() + ".gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            Files.copy(file, out);
        }
        return packed;
    }

    private Table series(Path file) {
        return TableFile.read(file, TableOptions.NONE, true, Place.of(file), diagnostics)
                .series(name -> true);
    }

    @Test
    void textAndTrueNumbersInAWorkbookHaveTheirOwnDecimalMarks() throws IOException {
        Table table = series(xlsx("", "'year 'a 'b 'c 'd", "2040 '1,340 '12,5 1.345 '1.345"));
        assertArrayEquals(
                new double[] {1.34, 12.5, 1.345, 1345},
                IntStream.rangeClosed(1, 4)
                        .mapToDouble(column -> table.number(0, column))
                        .toArray());
        Table unsettled = series(xlsx("", "'year 'a 'b", "2040 '1,340 2.5"));
        assertEquals(2.5, unsettled.number(0, 2));
        assertTrue(assertThrows(InputException.class, () -> unsettled.number(0, 1))
                .diagnostic()
                .message()
                .contains("decimal = comma"));
    }

    @Test
    void dayNumbersCountFromTheWorkbooksOwnZero() throws IOException {
        assertEquals(
                List.of("2040Q1", "2040Q2", "2040Q3"),
                series(xlsx("date1904='1'", "'date 'a", "49674 1", "49765 2", "49856 3"))
                        .rowLabels());
    }

    @Test
    void escapedCharactersAreDecoded() throws IOException {
        assertEquals(
                List.of("", "a b", "_x0041_", "A"),
                series(xlsx("", "'year 'a_x000D_b_x0001_ '_x005F_x0041_ '_x0041_", "2040 1 2 3"))
                        .header());
    }

    @Test
    void anOldWorkbookIsReadPlainOrGzipped() throws IOException {
        for (Path file : List.of(xls(), gzipped(xls()))) {
            Table table = series(file);
            assertEquals(List.of("", "kibocsátás", "b"), table.header());
            assertEquals(List.of("2040Q1", "2040Q2", "2040Q3"), table.rowLabels());
            assertArrayEquals(
                    new double[] {1.345, 1e15 / 3, Double.NaN},
                    IntStream.range(0, 3)
                            .mapToDouble(row -> table.number(row, 1))
                            .toArray());
            assertEquals(-2, table.number(0, 2));
        }
        assertEquals(List.of(), diagnostics.toList());
    }

    @Test
    void aDamagedOldWorkbookIsReadOrRefusedButNeverCrashes() throws IOException {
        byte[] whole = Files.readAllBytes(xls());
        Random random = new Random(2);
        int refused = 0;
        for (int round = 0; round < 200; round++) {
            byte[] bytes = round % 10 == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length) + 1) : whole.clone();
            random.ints(5, 0, bytes.length).forEach(at -> bytes[at] = (byte) (at * 31));
            Path file = Files.write(folder.resolve("damaged.xls"), bytes);
            refused += diagnostics.attempt(() -> series(file)) ? 0 : 1;
        }
        assertTrue(refused >= 20);
    }

    @Test
    void aGzippedTextIsReadAndOneCutShortIsRefused() throws IOException {
        Path packed = gzipped(Files.writeString(folder.resolve("text.xls"), "year\ta\n2040\t1.5\n"));
        assertEquals(1.5, series(packed).number(0, 1));
        Files.write(packed, Arrays.copyOf(Files.readAllBytes(packed), 20));
        assertTrue(assertThrows(InputException.class, () -> series(packed))
                .diagnostic()
                .message()
                .contains("cut short"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            n,x~a,1~b,2~c,4~Total,7 | 3 | left out
            n,x~Összesen,7~a,1~b,2~c,4 | 3 | left out
            n,x~a,1~b,2~c,6~Total,9~Mean,3 | 3 | left out
            n,x~Shell,1~Mol,2~Total,9 | 3 | counts as an observation
            y,x~1,1~1,2~3,4~5,7 | 4 | is the sum of the others
            n,x~a,1~b,2~c,4~d,7~Source: an office | 4 |
            """)
    void aTotalIsNoObservation(String text, int rows, String words) {
        Table table = CsvReader.read(new SourceText(Path.of("a.csv"), text.replace('~', '\n')), TableOptions.NONE);
        assertEquals(rows, table.withoutTotal(diagnostics).rowCount());
        assertTrue(
                words == null
                        ? diagnostics.toList().isEmpty()
                        : diagnostics.toList().get(0).message().contains(words));
    }
}
