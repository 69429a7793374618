<?xml version="1.0" encoding="UTF-8"?>
<!-- For Tervo's own products only: it pins Equinox, and puts the start scripts in the installation's folder. -->
<feature id="org.tervo.product.feature" label="Tervo Launchers and Runtime" version="0.1.0.qualifier" provider-name="Tervo">
  <license url="https://opensource.org/license/mit">MIT License. NOTICE.md lists the terms of the libraries.</license>
  <includes id="org.tervo.core.feature" version="0.0.0"/>
  <plugin id="org.tervo.launcher" version="0.0.0"/>
  <plugin id="org.eclipse.osgi" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.launcher" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.simpleconfigurator" version="0.0.0"/>
  <plugin id="org.eclipse.core.runtime" version="0.0.0"/>
  <plugin id="org.apache.felix.scr" version="0.0.0"/>
</feature>
