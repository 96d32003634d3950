<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.startup">
    <startup class="eb2jml.driver.Driver"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="eb2jml.driver.explorer" name="Nodes" class="eb2jml.driver.NodeView"/>
  </extension>
  <extension point="org.eclipse.core.resources.builders" id="builder" name="Builder">
    <builder><run class="eb2jml.driver.Builder"/></builder>
  </extension>
  <!-- What the plug-in knows of Rodin by name. -->
  <extension point="org.eclipse.core.resources.markers" id="org.rodinp.core.problem">
    <super type="org.eclipse.core.resources.problemmarker"/>
  </extension>
  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.eventb.ui.preferences.eventB" name="Event-B" class="eb2jml.driver.EventBPage"/>
  </extension>
</plugin>
