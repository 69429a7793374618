<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
   <!-- The generator keeps these entries current. -->
   <extension point="org.eclipse.emf.ecore.generated_package">
      <!-- @generated tervo -->
      <package
            uri="urn:tervo:core"
            class="org.tervo.model.core.CorePackage"
            genModel="model/tervo.genmodel"/>
   </extension>

   <extension point="org.eclipse.emf.ecore.generated_package">
      <!-- @generated tervo -->
      <package
            uri="urn:tervo:econometric"
            class="org.tervo.model.econometric.EconometricPackage"
            genModel="model/tervo.genmodel"/>
   </extension>

   <extension point="org.eclipse.emf.ecore.generated_package">
      <!-- @generated tervo -->
      <package
            uri="urn:tervo:program"
            class="org.tervo.model.program.ProgramPackage"
            genModel="model/tervo.genmodel"/>
   </extension>

   <extension point="org.eclipse.emf.ecore.generated_package">
      <!-- @generated tervo -->
      <package
            uri="urn:tervo:allocation"
            class="org.tervo.model.allocation.AllocationPackage"
            genModel="model/tervo.genmodel"/>
   </extension>

   <extension point="org.eclipse.emf.ecore.generated_package">
      <!-- @generated tervo -->
      <package
            uri="urn:tervo:investment"
            class="org.tervo.model.investment.InvestmentPackage"
            genModel="model/tervo.genmodel"/>
   </extension>

   <extension point="org.eclipse.emf.ecore.generated_package">
      <!-- @generated tervo -->
      <package
            uri="urn:tervo:fit"
            class="org.tervo.model.fit.FitPackage"
            genModel="model/tervo.genmodel"/>
   </extension>

   <extension point="org.eclipse.emf.ecore.generated_package">
      <!-- @generated tervo -->
      <package
            uri="urn:tervo:results"
            class="org.tervo.model.results.ResultsPackage"
            genModel="model/tervo.genmodel"/>
   </extension>
</plugin>
