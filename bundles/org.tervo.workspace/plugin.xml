<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="nature" name="Tervo project" point="org.eclipse.core.resources.natures">
    <runtime><run class="org.tervo.workspace.TervoNature"/></runtime>
    <builder id="org.tervo.workspace.builder"/>
  </extension>
  <extension id="builder" name="Tervo checker" point="org.eclipse.core.resources.builders">
    <builder hasNature="true" callOnEmptyDelta="true"><run class="org.tervo.workspace.ModelBuilder"/></builder>
  </extension>
  <extension id="problem" name="Model problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="true"/>
  </extension>
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="model" name="Tervo model" base-type="org.eclipse.core.runtime.text" file-extensions="tervo" default-charset="UTF-8"
        describer="org.tervo.workspace.EncodingDescriber"/>
    <!-- Tervo's own workbench gives this its extensions. -->
    <content-type id="input" name="Table or foreign model" base-type="org.eclipse.core.runtime.text"
        describer="org.tervo.workspace.EncodingDescriber"/>
  </extension>
</plugin>
