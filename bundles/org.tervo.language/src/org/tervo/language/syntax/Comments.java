package org.tervo.language.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.SourceText;
import org.tervo.model.core.Statement;

/** Hands each comment to a statement, so that a model that is printed again keeps them all. */
final class Comments {
    private final SourceText source;
    private final Deque<Token> waiting;

    Comments(SourceText source, List<Token> comments) {
        this.source = source;
        waiting = new ArrayDeque<>(comments);
    }

    /** The lines directly above are the description; those before them are remarks. */
    void giveLeading(Statement statement, int offset) {
        List<Token> above = takeBefore(offset);
        int attached = above.size();
        for (int line = source.lineOf(offset) - 1;
                attached > 0
                        && lineOf(above.get(attached - 1)) == line
                        && above.get(attached - 1).first();
                line--) {
            attached--;
        }
        statement.setRemarks(join(above.subList(0, attached)));
        statement.setDescription(join(above.subList(attached, above.size())));
    }

    /** The comments inside the statement and on the rest of its last line are its note. */
    void giveTrailing(Statement statement, int end) {
        int line = source.lineOf(end);
        List<Token> beside = takeBefore(line < source.lineCount() ? source.lineStart(line + 1) : Integer.MAX_VALUE);
        if (!beside.isEmpty()) {
            String earlier = statement.getNote() == null ? "" : statement.getNote() + " ";
            statement.setNote(earlier
                    + beside.stream().map(comment -> comment.text().strip()).collect(Collectors.joining(" ")));
        }
    }

    @Nullable
    String rest() {
        return join(takeBefore(Integer.MAX_VALUE));
    }

    private List<Token> takeBefore(int offset) {
        List<Token> taken = new ArrayList<>();
        while (!waiting.isEmpty() && waiting.element().offset() < offset) {
            taken.add(waiting.remove());
        }
        return taken;
    }

    private @Nullable String join(List<Token> comments) {
        StringJoiner lines = new StringJoiner("\n");
        for (int i = 0; i < comments.size(); i++) {
            if (i > 0 && lineOf(comments.get(i)) > lineOf(comments.get(i - 1)) + 1) {
                lines.add("");
            }
            String text = comments.get(i).text().stripTrailing();
            lines.add(text.startsWith(" ") ? text.substring(1) : text);
        }
        return comments.isEmpty() ? null : lines.toString();
    }

    private int lineOf(Token token) {
        return source.lineOf(token.offset());
    }
}
