package org.tervo.data;

import org.tervo.base.SourceText;

/**
 * The text that a table is split from.
 *
 * @param isSheet whether it was written out from a workbook, with tabs between the cells and text in quotes
 * @param from1904 whether the workbook's day numbers count from 1904
 */
record TableText(SourceText source, boolean isSheet, String sheet, boolean from1904) {
    boolean hasSameContent(TableText other) {
        return isSheet == other.isSheet
                && from1904 == other.from1904
                && sheet.equals(other.sheet)
                && source.text().equals(other.source.text());
    }
}
