package org.tervo.language.xmi;

import java.util.List;
import java.util.Map;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.xmi.XMLHelper;
import org.eclipse.emf.ecore.xmi.XMLLoad;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.SAXXMIHandler;
import org.eclipse.emf.ecore.xmi.impl.XMILoadImpl;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.tervo.model.allocation.AllocationPackage;
import org.tervo.model.core.CorePackage;
import org.tervo.model.econometric.EconometricPackage;
import org.tervo.model.fit.FitPackage;
import org.tervo.model.investment.InvestmentPackage;
import org.tervo.model.program.ProgramPackage;
import org.tervo.model.results.ResultsPackage;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Knows Tervo's metamodels and no others. EMF would otherwise fetch an unknown namespace as an
 * address.
 */
@NonNullByDefault({})
final class ClosedResource extends XMIResourceImpl {
    private static final List<EPackage> KNOWN =
            List.of(
                    CorePackage.eINSTANCE,
                    EconometricPackage.eINSTANCE,
                    ProgramPackage.eINSTANCE,
                    FitPackage.eINSTANCE,
                    AllocationPackage.eINSTANCE,
                    InvestmentPackage.eINSTANCE,
                    ResultsPackage.eINSTANCE);
    private static final int DEEPEST = 1000;

    ClosedResource(URI uri) {
        super(uri);
    }

    @Override
    protected XMLLoad createXMLLoad() {
        return new XMILoadImpl(createXMLHelper()) {
            @Override
            protected DefaultHandler makeDefaultHandler() {
                return new Handler(resource, helper, options);
            }
        };
    }

    private static final class Handler extends SAXXMIHandler {
        Handler(XMLResource resource, XMLHelper helper, Map<?, ?> options) {
            super(resource, helper, options);
        }

        @Override
        protected EPackage getPackageForURI(String namespace) {
            return KNOWN.stream()
                    .filter(known -> known.getNsURI().equals(namespace))
                    .findFirst()
                    .orElse(null);
        }

        @Override
        public void startElement(String uri, String localName, String name) {
            if (elements.size() > DEEPEST) {
                throw new IllegalArgumentException("its elements are nested too deeply");
            }
            super.startElement(uri, localName, name);
        }
    }
}
