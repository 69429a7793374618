<?xml version="1.0" encoding="UTF-8"?>
<!-- For Tervo's own IDE only: the parts of the platform that a host would bring. -->
<feature id="org.tervo.workbench.feature" label="Tervo Workbench" version="0.1.0.qualifier" provider-name="Tervo">
  <license url="https://opensource.org/license/mit">MIT License. NOTICE.md lists the terms of the libraries.</license>
  <includes id="org.tervo.product.feature" version="0.0.0"/>
  <includes id="org.tervo.ide.feature" version="0.0.0"/>
  <plugin id="org.eclipse.ui.themes" version="0.0.0"/>
  <plugin id="org.eclipse.swt.svg" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.event" version="0.0.0"/>
  <plugin id="org.eclipse.swt.gtk.linux.x86_64" os="linux" ws="gtk" arch="x86_64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.win32.win32.x86_64" os="win32" ws="win32" arch="x86_64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.aarch64" os="macosx" ws="cocoa" arch="aarch64" version="0.0.0"/>
  <plugin id="org.eclipse.e4.ui.swt.gtk" ws="gtk" version="0.0.0"/>
  <plugin id="org.eclipse.e4.ui.swt.win32" ws="win32" version="0.0.0"/>
</feature>
