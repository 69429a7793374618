package org.tervo.diagram.scene;

/**
 * A kind of node. Roles differ in shape as well as in colour.
 *
 * @param colour an index into the theme's series
 * @param input whether it only feeds others, and so can be hidden in a large model
 */
public record Role(String name, Outline outline, int colour, boolean input) {
    /** The role of a collapsed group. */
    public static final Role BLOCK = new Role("Simultaneous block", Outline.DOUBLE_BOX, 3, false);

    /** The shapes of nodes. */
    public enum Outline {
        ROUNDED,
        BOX,
        SLANTED,
        HEXAGON,
        PILL,
        DOUBLE_BOX
    }
}
