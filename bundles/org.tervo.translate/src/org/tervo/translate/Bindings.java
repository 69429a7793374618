package org.tervo.translate;

import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.model.core.Index;

/** The members that the indices in scope stand for. Immutable. */
public final class Bindings {
    public static final Bindings NONE = new Bindings(null, null);

    /** An index at one position of its set. */
    record Binding(Index index, List<Member> set, int position) {
        Member member() {
            return set.get(position);
        }
    }

    private final @Nullable Binding innermost;
    private final @Nullable Bindings outer;

    private Bindings(@Nullable Binding innermost, @Nullable Bindings outer) {
        this.innermost = innermost;
        this.outer = outer;
    }

    /** A name with the members that some indices stand for: {@code x[north,2]}. */
    public String nameOf(String name, List<Index> indices) {
        return Instance.nameOf(
                name, indices.stream().map(index -> of(index).member()).toList());
    }

    Bindings with(Index index, List<Member> set, int position) {
        return new Bindings(new Binding(index, set, position), this);
    }

    public Member member(Index index) {
        return of(index).member();
    }

    Binding of(Index index) {
        for (Bindings each = this; each != null; each = each.outer) {
            Binding binding = each.innermost;
            if (binding != null && binding.index() == index) {
                return binding;
            }
        }
        throw new IllegalStateException("Index " + index.getName() + " was linked outside its scope");
    }
}
