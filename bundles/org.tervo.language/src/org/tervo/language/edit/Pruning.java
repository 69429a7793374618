package org.tervo.language.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.tervo.base.Place;
import org.tervo.language.syntax.Token;
import org.tervo.model.core.Element;

/** Takes items out of a sum or a list, with their signs or commas, and keeps the comments between them. */
record Pruning(ModelText text) {
    /**
     * An item with its brackets.
     *
     * @param separator the sign before it; for the first, an empty place at its start
     */
    record Item(Place separator, int start, int end) {}

    /** The items of a chain whose parts stand between a start and an end, with one sign between each two. */
    List<Item> items(List<? extends Element> parts, int start, int end) {
        List<Token> tokens = text.tokens(start, end).stream()
                .filter(token -> token.kind() != Token.Kind.COMMENT)
                .toList();
        List<Item> items = new ArrayList<>();
        Place separator = text.source().place(start, 0);
        int first = 0;
        for (Element part : parts) {
            int next = first;
            while (next < tokens.size()
                    && (tokens.get(next).offset() < ModelText.end(part)
                            || tokens.get(next).is(")"))) {
                next++;
            }
            items.add(new Item(
                    separator, tokens.get(first).offset(), tokens.get(next - 1).end()));
            separator = next < tokens.size()
                    ? text.source()
                            .place(tokens.get(next).offset(), tokens.get(next).length())
                    : separator;
            first = next + 1;
        }
        return items;
    }

    /** At least one item must be kept. */
    List<TextEdit> keep(List<Item> items, IntPredicate kept) {
        List<TextEdit> edits = new ArrayList<>();
        int previous = -1;
        for (int i = 0; i < items.size(); i++) {
            if (!kept.test(i)) {
                continue;
            }
            String sign = items.get(i).separator().text();
            if (previous < 0 && i > 0) {
                int start = items.get(0).start();
                edits.add(TextEdit.between(
                        start,
                        items.get(i).start(),
                        comments(start, items.get(i).start()) + (sign.matches("[+,]") ? "" : sign)));
            } else if (i > previous + 1) {
                int start = items.get(previous + 1).separator().offset();
                String gap = comments(start, items.get(i).start());
                edits.add(TextEdit.between(start, items.get(i).start(), sign + " " + gap));
            }
            previous = i;
        }
        if (previous < items.size() - 1) {
            int start = items.get(previous).end();
            int end = items.get(items.size() - 1).end();
            String gap = comments(start, end);
            edits.add(TextEdit.between(start, end, gap.isEmpty() ? "" : " " + gap));
        }
        return edits;
    }

    /** The comments in a stretch, each with its line end and the next line's indent. */
    private String comments(int start, int end) {
        StringBuilder kept = new StringBuilder();
        List<Token> tokens = text.tokens(start, end);
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.get(i).kind() == Token.Kind.COMMENT) {
                kept.append(
                        text.text(),
                        tokens.get(i).offset(),
                        i + 1 < tokens.size() ? tokens.get(i + 1).offset() : end);
            }
        }
        return kept.toString();
    }
}
