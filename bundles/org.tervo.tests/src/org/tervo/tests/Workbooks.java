package org.tervo.tests;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Workbooks for tests, from a writer that shares no code with Tervo's reader. */
final class Workbooks {
    private Workbooks() {}

    /**
     * A sheet of notes, then the sheet Data with a title, a margin, and g = 1.5, 2.5, ... by dated quarters from 2040.
     */
    static Path quarterly(Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "Test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Synthetic");
            Worksheet sheet = book.newWorksheet("Data");
            sheet.value(0, 0, "Spending");
            sheet.value(2, 1, "date");
            sheet.value(2, 2, "G");
            for (int quarter = 0; quarter < 4; quarter++) {
                sheet.value(3 + quarter, 1, LocalDate.of(2040, 1 + 3 * quarter, 1));
                sheet.style(3 + quarter, 1).format("yyyy-mm-dd").set();
                sheet.value(3 + quarter, 2, 1.5 + quarter);
            }
        }
        return file;
    }

    /** Writes a copy in which the parts whose names hold a word are changed. */
    static void rewrite(Path from, Path to, String part, UnaryOperator<byte[]> change) throws IOException {
        try (ZipFile in = new ZipFile(from.toFile());
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(to))) {
            for (ZipEntry entry : Collections.list(in.entries())) {
                byte[] bytes = in.getInputStream(entry).readAllBytes();
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(entry.getName().contains(part) ? change.apply(bytes) : bytes);
            }
        }
    }
}
