package org.tervo.build;

/** Writes HTML or XML in which a user's text stays text. */
final class Markup {
    private final StringBuilder out = new StringBuilder();

    /** The attributes are names and values in turn. */
    Markup element(String tag, Runnable content, String... attributes) {
        out.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            out.append(' ')
                    .append(attributes[i])
                    .append("=\"")
                    .append(escaped(attributes[i + 1]).replace("\n", "&#10;"))
                    .append('"');
        }
        out.append('>');
        content.run();
        out.append("</").append(tag).append('>').append(tag.matches("t[dh]|a|span") ? "" : "\n");
        return this;
    }

    Markup element(String tag, String text, String... attributes) {
        return element(tag, () -> text(text), attributes);
    }

    Markup text(String text) {
        return raw(escaped(text));
    }

    /** For markup of Tervo's own. */
    Markup raw(String markup) {
        out.append(markup);
        return this;
    }

    @Override
    public String toString() {
        return out.toString();
    }

    /** XML cannot hold most control characters, even by number. */
    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\n\t]]", " ");
    }
}
