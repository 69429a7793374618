<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.tervo.core.feature"><category name="tervo"/></feature>
  <feature id="org.tervo.ide.feature"><category name="tervo"/></feature>
  <category-def name="tervo" label="Tervo"/>
</site>
