package org.tervo.ui.text;

import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.contentassist.ContentAssistant;
import org.eclipse.jface.text.contentassist.IContentAssistant;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.jface.text.hyperlink.IHyperlinkDetector;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.jface.text.quickassist.IQuickAssistAssistant;
import org.eclipse.jface.text.quickassist.QuickAssistAssistant;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.rules.DefaultDamagerRepairer;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.ui.editors.text.TextSourceViewerConfiguration;
import org.tervo.base.Place;
import org.tervo.language.edit.Occurrences;
import org.tervo.ui.parts.Showing;
import org.tervo.ui.session.ModelSession;

/** Gives the text viewer its colours, completion, hovers, links and quick fixes. */
@NonNullByDefault({})
final class TextSupport extends TextSourceViewerConfiguration {
    private final Supplier<Optional<ModelSession>> session;

    TextSupport(IPreferenceStore preferences, Supplier<Optional<ModelSession>> session) {
        super(preferences);
        this.session = session;
    }

    @Override
    public IPresentationReconciler getPresentationReconciler(ISourceViewer viewer) {
        PresentationReconciler reconciler = new PresentationReconciler();
        DefaultDamagerRepairer byLines = new DefaultDamagerRepairer(new Colouring());
        reconciler.setDamager(byLines, IDocument.DEFAULT_CONTENT_TYPE);
        reconciler.setRepairer(byLines, IDocument.DEFAULT_CONTENT_TYPE);
        return reconciler;
    }

    @Override
    public IReconciler getReconciler(ISourceViewer viewer) {
        return null;
    }

    @Override
    public IContentAssistant getContentAssistant(ISourceViewer viewer) {
        ContentAssistant assistant = new ContentAssistant();
        assistant.setContentAssistProcessor(new Completing(session), IDocument.DEFAULT_CONTENT_TYPE);
        assistant.setInformationControlCreator(
                shell -> new DefaultInformationControl(shell, (DefaultInformationControl.IInformationPresenter) null));
        assistant.enableAutoInsert(true);
        return assistant;
    }

    @Override
    public IQuickAssistAssistant getQuickAssistAssistant(ISourceViewer viewer) {
        QuickAssistAssistant assistant = new QuickAssistAssistant();
        assistant.setQuickAssistProcessor(new QuickFixes(session));
        return assistant;
    }

    @Override
    public ITextHover getTextHover(ISourceViewer viewer, String contentType) {
        return new Hovering(session);
    }

    @Override
    public IHyperlinkDetector[] getHyperlinkDetectors(ISourceViewer viewer) {
        return new IHyperlinkDetector[] {
            (text, region, several) -> definitionAt(region.getOffset())
                    .map(target -> new IHyperlink[] {
                        new Link(Hovering.wordAt(text.getDocument().get(), region.getOffset()), target)
                    })
                    .orElse(null)
        };
    }

    private Optional<Place> definitionAt(int offset) {
        return session.get().flatMap(ModelSession::current).flatMap(checked -> Occurrences.at(checked.model(), offset)
                .flatMap(declaration -> Occurrences.definition(checked.model(), declaration)));
    }

    private record Link(IRegion getHyperlinkRegion, Place target) implements IHyperlink {
        @Override
        public String getTypeLabel() {
            return null;
        }

        @Override
        public String getHyperlinkText() {
            return "Go to Definition";
        }

        @Override
        public void open() {
            Showing.show(target);
        }
    }
}
