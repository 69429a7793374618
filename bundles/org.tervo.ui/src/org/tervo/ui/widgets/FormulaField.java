package org.tervo.ui.widgets;

import java.util.List;
import java.util.Optional;
import org.eclipse.jface.bindings.keys.KeyStroke;
import org.eclipse.jface.fieldassist.ContentProposal;
import org.eclipse.jface.fieldassist.ContentProposalAdapter;
import org.eclipse.jface.fieldassist.IContentProposal;
import org.eclipse.jface.fieldassist.TextContentAdapter;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.tervo.solver.assist.Completion;
import org.tervo.ui.session.Checked;
import org.tervo.ui.session.ModelSession;

/** A text field for a formula: Enter applies it, Shift+Enter breaks the line, Ctrl+Space completes a name. */
public final class FormulaField {
    private static final String STATEMENT_START = "let _ = ";

    private FormulaField() {}

    public static Text create(Composite parent, ModelSession session, Runnable apply) {
        Text field = new Text(parent, SWT.MULTI | SWT.WRAP | SWT.BORDER);
        field.setFont(JFaceResources.getTextFont());
        ContentProposalAdapter completion = new ContentProposalAdapter(
                field,
                new TextContentAdapter(),
                (text, caret) -> proposals(session, text, caret),
                KeyStroke.getInstance(SWT.CTRL, ' '),
                null);
        completion.setProposalAcceptanceStyle(ContentProposalAdapter.PROPOSAL_REPLACE);
        field.addListener(SWT.KeyDown, event -> {
            if ((event.keyCode == SWT.CR || event.keyCode == SWT.KEYPAD_CR)
                    && (event.stateMask & SWT.SHIFT) == 0
                    && event.doit
                    && !completion.isProposalPopupOpen()) {
                event.doit = false;
                apply.run();
            }
        });
        field.setData(ContentProposalAdapter.class.getName(), completion);
        return field;
    }

    /** While the list of completions is open, Escape and a loss of focus are meant for it. */
    public static boolean isCompleting(Text field) {
        return field.getData(ContentProposalAdapter.class.getName()) instanceof ContentProposalAdapter completion
                && completion.isProposalPopupOpen();
    }

    private static IContentProposal[] proposals(ModelSession session, String text, int caret) {
        String line = STATEMENT_START + text.substring(0, caret).replaceAll("[\r\n{}]", " ");
        Optional<Checked> checked = session.sound();
        if (checked.isEmpty()) {
            return new IContentProposal[0];
        }
        Completion completion = Completion.at(line, line.length(), checked.get().model(), List.of());
        String head = text.substring(0, completion.start() - STATEMENT_START.length());
        return completion.proposals().stream()
                .map(proposal -> new ContentProposal(
                        head + proposal.text() + text.substring(caret),
                        proposal.text(),
                        proposal.help().isEmpty() ? null : proposal.help(),
                        head.length() + proposal.text().length()))
                .toArray(IContentProposal[]::new);
    }
}
