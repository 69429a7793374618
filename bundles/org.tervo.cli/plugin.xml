<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="org.tervo.cli.application" point="org.eclipse.core.runtime.applications">
    <application><run class="org.tervo.cli.Application"/></application>
  </extension>
</plugin>
