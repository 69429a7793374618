package org.tervo.report.picture;

/** A picture that can be drawn at any size. */
public interface Figure {
    Drawing drawing(int width, int height, Theme theme);

    /** The height that suits it in a file 1,000 points wide. */
    default int exportHeight() {
        return 560;
    }
}
