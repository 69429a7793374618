package org.tervo.data.sheets;

import java.io.IOException;
import java.util.List;

/** A workbook in either of Excel's formats. A formula counts by the value that was saved with it. */
public interface Book {
    /** In the order of their tabs. */
    List<String> sheets();

    boolean isHidden(String sheet);

    /** Whether day numbers count from 1904, not from 1900. */
    boolean countsFrom1904();

    /** A line for each row, with tabs between the cells. Text that could be taken for a number stands in quotes. */
    String text(String sheet) throws IOException;
}
