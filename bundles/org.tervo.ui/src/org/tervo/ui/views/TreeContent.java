package org.tervo.ui.views;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.tervo.base.Optionals;

/** A tree given by two functions. */
@NonNullByDefault({})
record TreeContent(Function<Object, List<?>> children, Function<Object, Optional<?>> parent)
        implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object input) {
        return getChildren(input);
    }

    @Override
    public Object[] getChildren(Object element) {
        return children.apply(element).toArray();
    }

    @Override
    public Object getParent(Object element) {
        return Optionals.orNull(parent.apply(element).map(Object.class::cast));
    }

    @Override
    public boolean hasChildren(Object element) {
        return !children.apply(element).isEmpty();
    }
}
