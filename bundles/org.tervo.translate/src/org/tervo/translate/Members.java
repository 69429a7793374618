package org.tervo.translate;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.data.Period;
import org.tervo.math.ints.IntList;

/**
 * The members of a set, in order, with the lookups that keep the cost of a sparse set in proportion to its size. A pair
 * is a member whose label is those of its parts with a comma between, so {@code x[a]} and {@code x[i, j]} have the same
 * name.
 */
final class Members extends AbstractList<Member> implements RandomAccess {
    private static final int[] NOWHERE = {};

    private final List<Member> members;

    /** For pairs and longer members: all first parts, all second parts, and so on. */
    private final List<Members> columns;

    private @Nullable Members order = this;
    private @Nullable Map<Object, IntList> positions;
    private @Nullable Boolean hasLabels;

    private Members(List<Member> members, List<Members> columns) {
        this.members = members;
        this.columns = columns;
    }

    static Members of(List<Member> members) {
        return new Members(members, List.of());
    }

    /** Takes the parts of each member, equally many for all. */
    static Members ofRows(List<List<Member>> rows) {
        int width = rows.isEmpty() ? 1 : rows.get(0).size();
        List<Members> columns = new ArrayList<>();
        for (int part = 0; width > 1 && part < width; part++) {
            List<Member> column = new ArrayList<>(rows.size());
            for (List<Member> row : rows) {
                column.add(row.get(part));
            }
            columns.add(of(column).inOrderOf(null));
        }
        return new Members(rows.stream().map(Members::joined).toList(), columns);
    }

    static Member joined(List<Member> parts) {
        return parts.size() == 1
                ? parts.get(0)
                : new Member(parts.stream().map(Member::label).collect(Collectors.joining(",")), Double.NaN);
    }

    /** What a member is looked up by. A table may spell a period otherwise than a formula does. */
    static Object keyOf(Member member) {
        if (!member.isLabel()) {
            return member.number();
        }
        Optional<Period> period = member.period();
        return period.isPresent() ? (Object) period.get().time() : member.label();
    }

    static Object keyOf(List<Member> parts) {
        // A text, since the hash codes of lists of similar labels collide.
        return parts.size() == 1
                ? keyOf(parts.get(0))
                : parts.stream().map(part -> keyOf(part).toString()).collect(Collectors.joining("\0"));
    }

    /** A subset keeps the order of the set that it is taken from, so that t - 1 may lie outside it. */
    Members inOrderOf(@Nullable Members whole) {
        order = whole;
        return this;
    }

    /** The set along which t - 1 steps; none for the parts of pairs, which repeat. */
    @Nullable
    Members order() {
        return order;
    }

    @Override
    public Member get(int position) {
        return members.get(position);
    }

    @Override
    public int size() {
        return members.size();
    }

    /** How many parts each member has. */
    int width() {
        return Math.max(1, columns.size());
    }

    Members column(int part) {
        return columns.isEmpty() ? this : columns.get(part);
    }

    List<Member> parts(int position) {
        List<Member> parts = new ArrayList<>(width());
        for (int part = 0; part < width(); part++) {
            parts.add(column(part).get(position));
        }
        return parts;
    }

    boolean hasLabels() {
        Boolean known = hasLabels;
        if (known == null) {
            known = members.stream().anyMatch(Member::isLabel);
            hasLabels = known;
        }
        return known;
    }

    boolean hasLabel(String label) {
        return positionOf(List.of(Member.of(label))) >= 0;
    }

    /** Counted from 0; -1 if it is no member. */
    int positionOf(List<Member> parts) {
        IntList found = positions().get(keyOf(parts));
        return found == null ? -1 : found.get(0);
    }

    /** The positions at which a column holds a member, in rising order. */
    int[] positionsOf(Member member) {
        IntList found = positions().get(keyOf(member));
        return found == null ? NOWHERE : found.toArray();
    }

    private Map<Object, IntList> positions() {
        Map<Object, IntList> known = positions;
        if (known == null) {
            known = new HashMap<>();
            for (int position = 0; position < size(); position++) {
                known.computeIfAbsent(keyOf(parts(position)), unseen -> new IntList())
                        .add(position);
            }
            positions = known;
        }
        return known;
    }
}
