package org.tervo.translate;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.model.core.Index;

/** The members that the indices in scope stand for. Immutable. */
public final class Bindings {
    public static final Bindings NONE = new Bindings(null, null);

    /** An index at one position of its set. */
    record Binding(Index index, Members set, int position) {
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

    /** Binds an index, and each name that it has for a part of a member. */
    Bindings with(Index index, Members set, int position) {
        Bindings more = new Bindings(new Binding(index, set, position), this);
        List<Index> parts = index.getParts();
        for (int part = 0; part < parts.size(); part++) {
            more = new Bindings(new Binding(parts.get(part), set.column(part), position), more);
        }
        return more;
    }

    /** The members that some indices stand for, with each pair taken apart. */
    List<Member> parts(List<Index> indices) {
        List<Member> parts = new ArrayList<>();
        for (Index index : indices) {
            Binding binding = of(index);
            parts.addAll(binding.set().parts(binding.position()));
        }
        return parts;
    }

    boolean has(Index index) {
        return find(index) != null;
    }

    public Member member(Index index) {
        return of(index).member();
    }

    Binding of(Index index) {
        Binding binding = find(index);
        if (binding == null) {
            throw new IllegalStateException("Index " + index.getName() + " was linked outside its scope");
        }
        return binding;
    }

    private @Nullable Binding find(Index index) {
        for (Bindings each = this; each != null; each = each.outer) {
            Binding binding = each.innermost;
            if (binding != null && binding.index() == index) {
                return binding;
            }
        }
        return null;
    }
}
