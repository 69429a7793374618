package org.tervo.diagram.scene;

/**
 * The centre of a node.
 *
 * @param pinned whether a person put it there, so that no layout moves it
 */
public record Spot(double x, double y, boolean pinned) {}
