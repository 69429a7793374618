package org.tervo.language.syntax;

/** What a name may look like, and how any name is written. */
public final class Names {
    private Names() {}

    public static boolean canStart(int codePoint) {
        return Character.isLetter(codePoint) || codePoint == '_';
    }

    public static boolean canContinue(int codePoint) {
        int type = Character.getType(codePoint);
        return canStart(codePoint)
                || Character.isDigit(codePoint)
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }

    /** The name as it stands in a text: in backticks where it needs them. */
    public static String written(String name) {
        boolean plain = !name.isEmpty()
                && canStart(name.codePointAt(0))
                && name.codePoints().allMatch(Names::canContinue)
                && !Token.RESERVED.contains(name);
        return plain ? name : "`" + name.replace("`", "``") + "`";
    }

    public static String quoted(String text) {
        return "\"" + text.replace("\"", "\"\"") + "\"";
    }
}
