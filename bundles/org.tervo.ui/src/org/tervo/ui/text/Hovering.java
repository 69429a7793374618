package org.tervo.ui.text;

import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextHoverExtension2;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.swt.widgets.Display;
import org.tervo.base.Diagnostic;
import org.tervo.base.Place;
import org.tervo.language.edit.Occurrences;
import org.tervo.language.syntax.Names;
import org.tervo.model.core.Symbol;
import org.tervo.ui.session.Checked;
import org.tervo.ui.session.ModelSession;

/** Over a fault, its message; over a name, what it is and what came out for it. */
@NonNullByDefault({})
public record Hovering(Supplier<Optional<ModelSession>> session)
        implements ITextHover, ITextHoverExtension, ITextHoverExtension2 {
    static IRegion wordAt(String text, int offset) {
        int start = offset;
        int end = offset;
        while (start > 0 && Names.canContinue(text.charAt(start - 1))) {
            start--;
        }
        while (end < text.length() && Names.canContinue(text.charAt(end))) {
            end++;
        }
        return new org.eclipse.jface.text.Region(start, end - start);
    }

    @Override
    public IRegion getHoverRegion(ITextViewer viewer, int offset) {
        return wordAt(viewer.getDocument().get(), offset);
    }

    @Override
    public Object getHoverInfo2(ITextViewer viewer, IRegion region) {
        String info = Display.getDefault().syncCall(() -> session.get()
                .map(opened -> describe(opened, region.getOffset()))
                .orElse(""));
        Optional<Checked> checked =
                Display.getDefault().syncCall(() -> session.get().flatMap(ModelSession::current));
        String remark = checked.flatMap(own -> Occurrences.at(own.model(), region.getOffset())
                        .filter(Symbol.class::isInstance)
                        .map(symbol -> own.presentation().remark(own.model(), (Symbol) symbol)))
                .orElse("");
        return info.isEmpty() ? null : remark.isEmpty() ? info : info + "\n" + remark;
    }

    @Override
    @Deprecated
    public String getHoverInfo(ITextViewer viewer, IRegion region) {
        return (String) getHoverInfo2(viewer, region);
    }

    /** Without a presenter, a user's text is never read as HTML. */
    @Override
    public IInformationControlCreator getHoverControlCreator() {
        return shell -> new DefaultInformationControl(shell, (DefaultInformationControl.IInformationPresenter) null);
    }

    private static String describe(ModelSession opened, int offset) {
        Optional<Checked> checked = opened.current();
        if (checked.isEmpty()) {
            return "";
        }
        for (Diagnostic found : checked.get().diagnostics()) {
            Place place = found.place();
            if (place.file().equals(opened.file())
                    && offset >= place.offset()
                    && offset <= place.offset() + place.length()) {
                return Summary.wrapped(found.message()) + (found.replacement() == null ? "" : "\nAlt+Enter mends it.");
            }
        }
        return Occurrences.at(checked.get().model(), offset)
                .map(declaration -> Summary.of(declaration, opened.results().readings()))
                .orElse("");
    }
}
