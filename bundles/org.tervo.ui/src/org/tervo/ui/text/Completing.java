package org.tervo.ui.text;

import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.CompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.tervo.solver.assist.Completion;
import org.tervo.ui.session.Checked;
import org.tervo.ui.session.ModelSession;
import org.tervo.workspace.Services;

/** Offers the completions at the cursor. */
@NonNullByDefault({})
record Completing(Supplier<Optional<ModelSession>> session) implements IContentAssistProcessor {
    @Override
    public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
        Optional<Checked> checked = session.get().flatMap(ModelSession::latest);
        if (checked.isEmpty()) {
            return new ICompletionProposal[0];
        }
        Completion completion = Completion.at(
                viewer.getDocument().get(),
                offset,
                checked.get().model(),
                Services.installation().solvers());
        return completion.proposals().stream()
                .map(proposal -> new CompletionProposal(
                        proposal.text(),
                        completion.start(),
                        offset - completion.start(),
                        proposal.text().length(),
                        null,
                        proposal.text().strip() + "  –  " + proposal.kind(),
                        null,
                        proposal.help().isEmpty() ? null : proposal.help()))
                .toArray(ICompletionProposal[]::new);
    }

    @Override
    public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
        return null;
    }

    @Override
    public char[] getCompletionProposalAutoActivationCharacters() {
        return null;
    }

    @Override
    public char[] getContextInformationAutoActivationCharacters() {
        return null;
    }

    @Override
    public String getErrorMessage() {
        return null;
    }

    @Override
    public IContextInformationValidator getContextInformationValidator() {
        return null;
    }
}
