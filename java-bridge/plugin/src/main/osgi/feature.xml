<?xml version="1.0" encoding="UTF-8"?>
<feature id="eb2jml.feature" label="Event-B to JML" version="@VERSION@" provider-name="eb2jml">
  <description>Translates Event-B machines into Java classes with JML contracts.</description>
  <license>You may use eb2jml under the MIT licence or the Apache License 2.0, as you choose. Both are in the plug-in's jar, in META-INF.</license>
  <plugin id="eb2jml.plugin" version="@VERSION@" unpack="false"/>
</feature>
