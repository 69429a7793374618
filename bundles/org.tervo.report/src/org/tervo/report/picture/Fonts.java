package org.tervo.report.picture;

import java.awt.Font;
import java.awt.font.FontRenderContext;

/** Whether Java can set text here. A slim container often has no fonts. */
public final class Fonts {
    /** Can follow "as". */
    public static final String MISSING =
            "Java finds no fonts here (Debian: apt-get install fontconfig fonts-dejavu-core)";

    private static final boolean INSTALLED = canMeasureText();

    private Fonts() {}

    public static boolean areInstalled() {
        return INSTALLED;
    }

    /** How it fails depends on the Java, and on whether the fonts or their libraries are missing. */
    private static boolean canMeasureText() {
        try {
            return new Font(Font.SANS_SERIF, Font.PLAIN, 12)
                            .getStringBounds("x", new FontRenderContext(null, true, true))
                            .getWidth()
                    > 0;
        } catch (InternalError | LinkageError | RuntimeException missing) {
            return false;
        }
    }
}
