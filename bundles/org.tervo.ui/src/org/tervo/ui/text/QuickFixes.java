package org.tervo.ui.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.text.contentassist.CompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.tervo.base.Diagnostic;
import org.tervo.base.SourceText;
import org.tervo.language.LoadedModel;
import org.tervo.language.edit.Insertion;
import org.tervo.language.edit.TextEdit;
import org.tervo.language.syntax.ModelKind;
import org.tervo.language.syntax.Names;
import org.tervo.solver.assist.CheckedEdit;
import org.tervo.ui.session.ModelSession;

/** Offers the mends of the errors on the cursor's line. */
@NonNullByDefault({})
public record QuickFixes(Supplier<Optional<ModelSession>> session) implements IQuickAssistProcessor {
    @Override
    public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
        List<ICompletionProposal> proposals = new ArrayList<>();
        session.get().flatMap(ModelSession::current).ifPresent(checked -> {
            SourceText source = checked.model().resource().source();
            for (Diagnostic error : checked.errors()) {
                if (error.place().source() == source && error.place().line() == source.lineOf(context.getOffset())) {
                    addFixes(error, checked.model(), proposals);
                }
            }
        });
        return proposals.toArray(ICompletionProposal[]::new);
    }

    @Override
    public String getErrorMessage() {
        return null;
    }

    @Override
    public boolean canFix(org.eclipse.jface.text.source.Annotation annotation) {
        return annotation.getText() != null && annotation.getText().contains("Did you mean");
    }

    @Override
    public boolean canAssist(IQuickAssistInvocationContext context) {
        return false;
    }

    private static void addFixes(Diagnostic error, LoadedModel model, List<ICompletionProposal> proposals) {
        Set<String> unknown = CheckedEdit.unknownNames(model, List.of(error));
        String replacement = error.replacement();
        if (replacement != null) {
            String written = unknown.isEmpty() ? replacement : Names.written(replacement);
            proposals.add(proposal(
                    TextEdit.at(error.place(), written),
                    written.isEmpty() ? "Remove it" : "Change to " + written.strip()));
        }
        if (!unknown.isEmpty()) {
            proposals.add(proposal(
                    Insertion.ofUnknown(unknown).edits(model).get(0),
                    ModelKind.of(model.root()).offerToDeclare(unknown)));
        }
    }

    private static ICompletionProposal proposal(TextEdit edit, String label) {
        return new CompletionProposal(
                edit.text(),
                edit.offset(),
                edit.length(),
                edit.text().stripTrailing().length(),
                null,
                label,
                null,
                null);
    }
}
