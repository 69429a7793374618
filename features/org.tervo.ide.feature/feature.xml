<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.tervo.ide.feature" label="Tervo IDE" version="0.1.0.qualifier" provider-name="Tervo">
  <license url="https://opensource.org/license/mit">MIT License. NOTICE.md lists the terms of the libraries.</license>
  <includes id="org.tervo.core.feature" version="0.0.0"/>
  <requires>
    <import plugin="org.eclipse.swt.svg" version="3.131.0" match="compatible"/>
  </requires>
  <plugin id="org.tervo.workspace" version="0.0.0"/>
  <plugin id="org.tervo.ui" version="0.0.0"/>
</feature>
