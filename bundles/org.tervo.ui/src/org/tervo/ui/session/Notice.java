package org.tervo.ui.session;

/**
 * A line for the foot of the editor.
 *
 * @param offer the words of a link, or an empty text
 */
public record Notice(String icon, String text, String offer, Runnable action) {
    public Notice(String icon, String text) {
        this(icon, text, "", () -> {});
    }
}
