<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application><run class="org.tervo.ui.Application"/></application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product application="org.tervo.ui.application" name="Tervo">
      <property name="appName" value="Tervo"/>
      <property name="windowImages" value="icons/tervo.svg"/>
      <property name="preferenceCustomization" value="preferences.ini"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.tervo.ui.perspective" name="Modelling" class="org.tervo.ui.Perspective" icon="icons/model.svg"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.tervo.ui.editor" name="Model Editor" extensions="tervo" default="true" icon="icons/model.svg"
        class="org.tervo.ui.editor.ModelEditor" contributorClass="org.tervo.ui.editor.EditActions">
      <contentTypeBinding contentTypeId="org.tervo.workspace.model"/>
    </editor>
    <editor id="org.tervo.ui.plain" name="Plain Text Editor" icon="icons/file.svg" class="org.tervo.ui.text.PlainEditor"
        contributorClass="org.eclipse.ui.editors.text.TextEditorActionContributor"/>
    <editor id="org.tervo.ui.welcome" name="Welcome" icon="icons/model.svg" class="org.tervo.ui.welcome.WelcomePage"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.tervo.ui.models" name="Projects" icon="icons/project.svg" class="org.tervo.ui.views.ProjectsView"/>
    <view id="org.tervo.ui.runs" name="Runs" icon="icons/run.svg" class="org.tervo.ui.views.RunsView"/>
    <view id="org.tervo.ui.properties" name="Properties" icon="icons/file.svg" class="org.tervo.ui.views.PropertiesView"/>
    <view id="org.tervo.ui.problems" name="Problems" icon="icons/table.svg" class="org.tervo.ui.views.ProblemsView"/>
    <view id="org.tervo.ui.uses" name="Uses" icon="icons/search.svg" class="org.tervo.ui.views.UsesView"/>
  </extension>
  <extension point="org.eclipse.ui.ide.markerSupport">
    <markerContentGenerator id="org.tervo.ui.problemList" name="Problems">
      <markerTypeReference id="org.tervo.workspace.problem"/>
      <markerFieldReference id="org.eclipse.ui.ide.severityAndDescriptionField"/>
      <markerFieldReference id="org.eclipse.ui.ide.resourceField"/>
      <markerFieldReference id="org.eclipse.ui.ide.locationField"/>
    </markerContentGenerator>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <category id="org.tervo.ui.commands" name="Model"/>
    <command id="org.tervo.ui.run" name="Run All" categoryId="org.tervo.ui.commands"/>
    <command id="org.tervo.ui.runSelected" name="Run Selected" categoryId="org.tervo.ui.commands"/>
    <command id="org.tervo.ui.definition" name="Go to Definition" categoryId="org.tervo.ui.commands"/>
    <command id="org.tervo.ui.uses" name="Find Uses" categoryId="org.tervo.ui.commands"/>
    <command id="org.tervo.ui.rename" name="Rename..." categoryId="org.tervo.ui.commands"/>
    <command id="org.tervo.ui.convertImports" name="Convert Import" categoryId="org.tervo.ui.commands"/>
    <command id="org.tervo.ui.exportDiagram" name="Diagram..." categoryId="org.tervo.ui.commands"/>
    <command id="org.tervo.ui.exportChart" name="Chart..." categoryId="org.tervo.ui.commands"/>
    <command id="org.tervo.ui.exportTable" name="Table..." categoryId="org.tervo.ui.commands"/>
    <command id="org.tervo.ui.pageDiagram" name="Diagram" categoryId="org.tervo.ui.commands"/>
    <command id="org.tervo.ui.pageText" name="Text" categoryId="org.tervo.ui.commands"/>
    <command id="org.tervo.ui.pageTable" name="Table" categoryId="org.tervo.ui.commands"/>
    <command id="org.tervo.ui.pageResults" name="Results" categoryId="org.tervo.ui.commands"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <scheme id="org.tervo.ui.keys" name="Tervo" parentId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+R" commandId="org.tervo.ui.run" schemeId="org.tervo.ui.keys"/>
    <key sequence="M1+M2+R" commandId="org.tervo.ui.runSelected" schemeId="org.tervo.ui.keys"/>
    <key sequence="F3" commandId="org.tervo.ui.definition" schemeId="org.tervo.ui.keys"/>
    <key sequence="M1+M2+G" commandId="org.tervo.ui.uses" schemeId="org.tervo.ui.keys"/>
    <key sequence="F2" commandId="org.tervo.ui.rename" schemeId="org.tervo.ui.keys"/>
    <key sequence="M1+2" commandId="org.tervo.ui.pageText" schemeId="org.tervo.ui.keys"/>
    <key sequence="M1+3" commandId="org.tervo.ui.pageTable" schemeId="org.tervo.ui.keys"/>
    <key sequence="M1+4" commandId="org.tervo.ui.pageResults" schemeId="org.tervo.ui.keys"/>
    <key sequence="M1+1" commandId="org.tervo.ui.pageDiagram" schemeId="org.tervo.ui.keys"/>
    <key sequence="M3+CR" commandId="org.eclipse.jdt.ui.edit.text.java.correction.assist.proposals" schemeId="org.tervo.ui.keys"/>
    <key sequence="M1+Y" commandId="org.eclipse.ui.edit.redo" schemeId="org.tervo.ui.keys"/>
    <key sequence="M1+Q" commandId="org.eclipse.ui.file.exit" schemeId="org.tervo.ui.keys"/>
    <!-- This would open the platform's own list of wizards. -->
    <key sequence="M1+N" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
</plugin>
