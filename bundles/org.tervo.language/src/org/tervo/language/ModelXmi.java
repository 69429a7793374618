package org.tervo.language;

import java.io.IOException;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.SourceText;
import org.tervo.language.print.ModelPrinter;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Precedence;
import org.tervo.language.xmi.Xmi;
import org.tervo.model.allocation.Participant;
import org.tervo.model.core.CorePackage;
import org.tervo.model.core.Index;
import org.tervo.model.core.Model;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.core.Statement;

/** Models as XMI. One that is read is printed and parsed, so that it passes the same checks as any text. */
final class ModelXmi {
    static final String EXTENSION = "xmi";
    static final Xmi<Model> FORMAT = new Xmi<>(Model.class, CorePackage.Literals.MODEL__FORMAT_VERSION, 1);

    private ModelXmi() {}

    static SourceText asText(SourceText xml) {
        try {
            Model model = FORMAT.read(xml);
            for (EObject object : Expressions.within(model, EObject.class)) {
                requireWhole(object);
            }
            return new SourceText(xml.path(), ModelPrinter.print(model));
        } catch (IOException fault) {
            throw new InputException(
                    Place.of(xml.path()), "Cannot read " + xml.path().getFileName() + ": " + fault.getMessage() + ".");
        }
    }

    /** Throws unless the element has what the printer needs. */
    static void requireWhole(EObject object) throws IOException {
        String what = "an element of type " + object.eClass().getName();

        for (EStructuralFeature feature : object.eClass().getEAllStructuralFeatures()) {
            if (isRequired(object, feature) && !object.eIsSet(feature)) {
                throw new IOException(what + " has no " + feature.getName());
            }
        }
        if (object.eIsProxy()
                || (object instanceof Model || object instanceof Index)
                        && object.eContainer() instanceof Statement
                        && object.eContainingFeature().getEType() != CorePackage.Literals.INDEX) {
            throw new IOException(what + " stands where it cannot");
        }
        if (object instanceof Operation operation && !isChain(operation)) {
            throw new IOException(what + " needs one operator between each two operands, all of one precedence");
        }
    }

    private static boolean isRequired(EObject object, EStructuralFeature feature) {
        boolean isPart = object.eContainingFeature() == CorePackage.Literals.INDEX__PARTS;
        return feature.isRequired()
                || feature == CorePackage.Literals.ADJUSTABLE__VALUE && !(object instanceof Participant)
                || feature == CorePackage.Literals.INDEX__SET && !isPart
                || feature == CorePackage.Literals.DECLARATION__NAME && (isPart || !(object instanceof Index));
    }

    private static boolean isChain(Operation operation) {
        List<Operator> operators = operation.getOperators();
        return operation.getOperands().size() == operators.size() + 1
                && (operators.size() == 1 || !operators.contains(Operator.POWER))
                && operators.stream().allMatch(operator -> Precedence.of(operator) == Precedence.of(operation));
    }
}
