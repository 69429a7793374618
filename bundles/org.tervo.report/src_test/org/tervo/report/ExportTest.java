package org.tervo.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tervo.base.Diagnostic;
import org.tervo.base.SourceText;

class ExportTest {
    private final Sheet sheet = new Sheet(
            "",
            "Solution",
            "period",
            List.of("-1", "0"),
            List.of(
                    new Sheet.Column("=1+1", new double[] {-0.1, Double.NaN}),
                    new Sheet.Column("x[a,<b>]", new double[] {1e-20, 3})));

    @Test
    void csvKeepsNamesAsTextAndNumbersWhole() {
        assertEquals("period,'=1+1,\"x[a,<b>]\"\n-1,-0.1,1e-20\n0,,3\n", CsvExport.text(sheet, ','));
    }

    @Test
    void aWorkbookHoldsNamesAsTextAndNoFormula(@TempDir Path folder) throws IOException {
        XlsxExport.write(Map.of("a/b:" + "c".repeat(40), sheet), folder.resolve("out.xlsx"));
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("out.xlsx"))) {
            assertTrue(Files.readString(zip.getPath("xl/sharedStrings.xml")).contains("x[a,&lt;b&gt;]"));
            assertTrue(
                    Files.readString(zip.getPath("xl/workbook.xml")).contains("name=\"a_b_" + "c".repeat(27) + "\""));
            String cells = Files.readString(zip.getPath("xl/worksheets/sheet1.xml"));
            assertTrue(cells.contains("<v>-0.1</v>") && !cells.contains("<f>"), cells);
        }
    }

    @Test
    void aWorkbookEscapesWhatXmlCannotHold(@TempDir Path folder) throws IOException {
        Sheet odd = new Sheet("", "", "", List.of("a\u0001b_x0041_"), List.of());
        XlsxExport.write(Map.of("odd", odd), folder.resolve("out.xlsx"));
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("out.xlsx"))) {
            assertTrue(Files.readString(zip.getPath("xl/sharedStrings.xml")).contains(">a_x0001_b_x005F_x0041_<"));
        }
    }

    @Test
    void namesStayInsideTheirFolderAndDifferWithoutCase() {
        UniqueNames names = new UniqueNames(20);
        assertEquals(
                List.of("_._a", "Base", "base~2"),
                Stream.of("../a", "Base", "base").map(names::from).toList());
    }

    @Test
    void aCaretStandsUnderTheFault() {
        Diagnostic fault =
                Diagnostic.error(new SourceText(Path.of("m.tervo"), "a\n\tlet győr = x\n").place(7, 4), "No.");
        assertEquals("m.tervo:2:6: error: No.\n   let győr = x\n       ^~~~", DiagnosticText.of(fault));
    }
}
