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
    <editor id="org.tervo.ui.welcome" name="Welcome" icon="icons/model.svg" class="org.tervo.ui.welcome.WelcomePage"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.tervo.ui.models" name="Projects" icon="icons/project.svg" class="org.tervo.ui.views.ProjectsView"/>
    <view id="org.tervo.ui.runs" name="Runs" icon="icons/run.svg" class="org.tervo.ui.views.RunsView"/>
    <view id="org.tervo.ui.properties" name="Properties" icon="icons/file.svg" class="org.tervo.ui.views.PropertiesView"/>
    <view id="org.tervo.ui.uses" name="Uses" icon="icons/search.svg" class="org.tervo.ui.views.UsesView"/>
  </extension>
  <extension point="org.eclipse.ui.activities">
    <!-- Never enabled: it hides what the platform would add to the menus. -->
    <activity id="org.tervo.ui.platform" name="Platform extras">
      <enabledWhen><systemTest property="tervo.platform.extras" value="true"/></enabledWhen>
    </activity>
    <activityPatternBinding activityId="org.tervo.ui.platform"
        pattern="org\.eclipse\.ui\.(editors|ide)/.*([aA]ctionSet|openLocalFile|[cC]onvertLineDelimiters|showInSystemExplorer|goto|lastEdit|nextEdit|backward|forward).*"/>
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
    <!-- These would open the platform's own dialogs. -->
    <key sequence="M1+N" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+3" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
</plugin>
