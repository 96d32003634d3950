<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.startup">
    <startup class="eb2jml.driver.Driver"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="eb2jml.driver.explorer" name="Nodes" class="eb2jml.driver.NodeView"/>
  </extension>
</plugin>
